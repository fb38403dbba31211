/* One vertex: who it is, how it fares, and whom it can give to and receive from. */
#include "views/pane.h"

static void add_exchange(Sheet *sheet, ShortIds *ids, const char *label, Role role,
                         const Exchange *exchange)
{
    if (!exchange)
        return;
    Text words = {0};
    words_exchange(&words, ids, exchange);
    sheet_label(sheet, ROLE_DIM, label, 7);
    sheet_flow(sheet, role, "%s", text_string(&words));
    text_free(&words);
}

static void add_donors(Sheet *sheet, const Scene *scene, int vertex)
{
    int count = pool_donor_count(scene->pool, vertex);
    if (count)
        sheet_label(sheet, ROLE_DIM, count > 1 ? "Donors" : "Donor", 7);
    for (int i = 0; i < count; i++) {
        int number = pool_donor(scene->pool, vertex, i);
        const Donor *donor = &scene->pool->donors.items[number];
        bool withdrawn = scenario_has_donor(&scene->failures, number);
        Role role = withdrawn ? ROLE_FAILED : ROLE_TEXT;
        sheet_flow(sheet, role, "%s%s", donor->id, withdrawn ? " withdrawn" : "");
        if (donor->age > 0) {
            sheet_need(sheet, (int)strlen(" (age 00),"));
            sheet_put(sheet, ROLE_DIM, " (age %g)", donor->age);
        }
        sheet_flow(sheet, ROLE_TEXT, "%s", i + 1 < count ? ", " : "");
    }
    if (count > 1)
        sheet_flow(sheet, ROLE_DIM, "; :withdraw pins one");
}

/* Each neighbour stands for the arc, and carries the arc's mark unless it is an ordinary one. */
static void add_neighbours(Sheet *sheet, const Context *context, int vertex, bool out)
{
    const Scene *scene = context->scene;
    const Pool *pool = scene->pool;
    const int *first = out ? pool->first_out : pool->first_in;
    sheet_end_line(sheet);
    sheet_put(sheet, ROLE_TITLE, "%s", out ? "Can give to" : "Can receive from");
    sheet_put(sheet, ROLE_DIM, " (%d)", first[vertex + 1] - first[vertex]);
    sheet_end_line(sheet);
    sheet->pen.x = sheet->indent = 1;
    Text name = {0};
    for (int i = first[vertex]; i < first[vertex + 1]; i++) {
        Arc arc = pool->arcs.items[out ? i : pool->in_arcs[i]];
        ArcState state = scene_arc(scene, arc);
        const char *mark = state == ARC_OTHER ? "" : arc_marks[state].cell;
        const char *head = state == ARC_OTHER ? "" : "▶";
        Label other = mark_name(context, out ? arc.to : arc.from);
        text_clear(&name);
        if (out)
            text_printf(&name, "%s%s%s", mark, head, other.text);
        else
            text_printf(&name, "%s%s%s", other.text, mark, head);
        sheet_need(sheet, draw_width(text_string(&name)));
        sheet_item(sheet, state == ARC_OTHER ? ROLE_TEXT : arc_marks[state].role, arc_target(arc),
                   true, text_string(&name));
        sheet->pen.x += 2;
    }
    text_free(&name);
}

static void build(Pane *pane, const Context *context, Sheet *sheet)
{
    (void)pane;
    const Scene *scene = context->scene;
    int vertex = context->subject;
    if (!pool_size(scene->pool))
        return;
    Text words = {0};
    sheet->target = vertex_target(vertex);
    sheet_flow(sheet, mark_role(scene, vertex), "%s", pool_id(scene->pool, vertex));
    sheet->target = (Target){0};
    words_vertex_facts(&words, scene, vertex);
    sheet_flow(sheet, ROLE_TEXT, "  %s", text_string(&words));
    text_clear(&words);
    words_vertex_state(&words, context, vertex);
    sheet_label(sheet, ROLE_DIM, "State", 7);
    sheet_flow(sheet, mark_role(scene, vertex), "%s", text_string(&words));
    text_free(&words);
    add_donors(sheet, scene, vertex);
    add_exchange(sheet, context->ids, "Plan", ROLE_PLAN, scene->vertices[vertex].planned);
    add_exchange(sheet, context->ids, "Repair", ROLE_REPAIR, scene->vertices[vertex].repaired);
    add_neighbours(sheet, context, vertex, true);
    add_neighbours(sheet, context, vertex, false);
}

static void title(const Pane *pane, const Context *context, Text *text)
{
    text_add(text, "Graph: vertex ");
    if (pool_size(context_pool(context)))
        words_target(text, context->ids, vertex_target(context->subject), title_room(pane, text));
}

const PaneKind vertex_pane = {.title = title, .build = build, .margin = 1};
