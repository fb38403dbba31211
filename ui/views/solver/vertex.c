/* One vertex, drawn between those who can give to it and those to whom it can give. */
#include "views/solver/panes.h"

enum { LABEL_CELLS = 7 };

static void add_exchange(Sheet *sheet, ShortIds *ids, const char *label, Role role,
                         const Exchange *exchange)
{
    Text words = {0};
    words_exchange(&words, ids, exchange);
    sheet_label(sheet, ROLE_DIM, label, LABEL_CELLS);
    sheet_flow(sheet, role, "%s", text_string(&words));
    text_free(&words);
}

/* Each neighbour stands for the arc, and carries the arc's mark unless it is an ordinary one. Those
 * come first. */
static void add_neighbours(Sheet *sheet, const Context *context, bool out, Rect column)
{
    const Scene *scene = context->scene;
    const Pool *pool = scene->pool;
    const int *first = (out ? pool->first_out : pool->first_in) + context->subject;
    int width = sheet->width;
    sheet->pen = (Point){column.x, column.y};
    sheet_put(sheet, ROLE_TITLE, "%s (%d)", out ? "To" : "From", first[1] - first[0]);
    sheet->pen = (Point){column.x, column.y + 1};
    sheet->indent = column.x;
    sheet->width = column.x + column.width;
    Text name = {0};
    for (int ordinary = 0; ordinary <= 1; ordinary++)
        for (int i = first[0]; i < first[1]; i++) {
            Arc arc = pool->arcs.items[out ? i : pool->in_arcs[i]];
            ArcState state = scene_arc(scene, arc);
            if ((state == ARC_OTHER) != ordinary)
                continue;
            const char *mark = ordinary ? "" : arc_marks[state].cell;
            text_clear(&name);
            text_printf(&name, "%s%s%s", out ? mark : "",
                        mark_box(context, out ? arc.to : arc.from).text, out ? "" : mark);
            sheet_need(sheet, draw_width(text_string(&name)));
            sheet_item(sheet, ordinary ? ROLE_TEXT : arc_marks[state].role, arc_target(arc), true,
                       text_string(&name));
            sheet->pen.x++;
        }
    sheet->width = width;
    text_free(&name);
}

/* A rail on each side gathers the arcs, so that no line crosses a label. */
static void add_star(Sheet *sheet, const Context *context, int most_lines)
{
    Label node = mark_box(context, context->subject);
    int middle = draw_width(node.text) + 6, side = MAX(1, (sheet->width - middle) / 2),
        top = sheet->pen.y;
    add_neighbours(sheet, context, false, (Rect){0, top, side, 0});
    add_neighbours(sheet, context, true, (Rect){side + middle, top, side, 0});
    int bottom = MAX(sheet->extent.y, top + 2),
        level = top + MAX(1, MIN(bottom - top, most_lines - top) / 2);
    for (int y = top + 1; y < bottom; y++) {
        sheet->pen = (Point){side, y};
        sheet_put(sheet, ROLE_ARC, "%s", y == level ? "├─▶" : "│");
        if (y == level)
            sheet_item(sheet, mark_role(context->scene, context->subject),
                       vertex_target(context->subject), true, node.text);
        sheet->pen.x = side + middle - (y == level ? 3 : 1);
        sheet_put(sheet, ROLE_ARC, "%s", y == level ? "─▶┤" : "│");
    }
}

static void build(Pane *pane, const Context *context, Sheet *sheet)
{
    const Scene *scene = context->scene;
    int vertex = context->subject;
    if (!pool_size(scene->pool))
        return;
    Text words = {0};
    words_vertex_facts(&words, scene, vertex);
    text_add(&words, "; ");
    words_vertex_state(&words, context, vertex);
    sheet_flow(sheet, ROLE_TEXT, "%s: %s", pool_id(scene->pool, vertex), text_string(&words));
    text_free(&words);
    words_flow_donors(sheet, scene, vertex);
    if (scene->vertices[vertex].planned)
        add_exchange(sheet, context->ids, "Plan", ROLE_PLAN, scene->vertices[vertex].planned);
    if (scene_rearranged(scene, vertex))
        add_exchange(sheet, context->ids, "Repair", ROLE_REPAIR, scene->vertices[vertex].repaired);
    sheet_end_line(sheet);
    add_star(sheet, context, pane->window.area.height);
}

static void title(const Pane *pane, const Context *context, Text *text)
{
    text_add(text, "Graph: vertex ");
    if (pool_size(context_pool(context)))
        words_target(text, context->ids, vertex_target(context->subject), title_room(pane, text));
}

const PaneKind vertex_pane = {.name = "Graph: vertex",
                              .title = title,
                              .build = build,
                              .margin = 1,
                              .follows = true,
                              .legend = true};
