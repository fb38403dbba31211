#include "views/solver/map.h"

#include "views/shared/marks.h"

static void add_heading(Sheet *sheet, const char *name, int count)
{
    sheet_end_line(sheet);
    sheet_flow(sheet, ROLE_TITLE, "%s (%d)", name, count);
    sheet_end_line(sheet);
}

/* With `close`, it is a single arrow, as in the part of the plan where nothing happens. */
static void add_arrow(Text *arrow, const ArcMark *mark, bool returns, bool close)
{
    if (!close)
        text_add(arrow, mark->sign ? mark->sign : mark->level);
    text_add(arrow, returns ? "↺" : close ? "→" : "▶");
}

static int exchange_width(const Context *context, const Exchange *exchange, bool close)
{
    int width = exchange_pairs(exchange) * (close ? 1 : 2);
    for (int i = 0; i < exchange->size; i++)
        width += draw_width(mark_box(context, exchange->vertices[i]).text);
    return width;
}

/* A transplant that the repair has too is drawn as part of whichever exchange is being shown. */
static void add_exchange(Sheet *sheet, const Context *context, const Exchange *exchange,
                         ArcState as, bool close)
{
    const Scene *scene = context->scene;
    Text arrow = {0};
    sheet_need(sheet, exchange_width(context, exchange, close));
    for (int i = 0; i < exchange->size; i++) {
        int vertex = exchange->vertices[i];
        Label box = mark_box(context, vertex);
        sheet_need(sheet, draw_width(box.text));
        Role role = close ? ROLE_TEXT : mark_role(scene, vertex);
        sheet_item(sheet, role == ROLE_REPAIR ? arc_marks[as].role : role, vertex_target(vertex),
                   true, box.text);
        if (i == exchange_pairs(exchange))
            break;
        Arc arc = exchange_arc(exchange, i);
        const ArcMark *mark =
            &arc_marks[scene_arc(scene, arc) >= ARC_SUPPOSED ? scene_arc(scene, arc) : as];
        text_clear(&arrow);
        add_arrow(&arrow, mark, i + 1 == exchange->size, close);
        sheet_item(sheet, close ? ROLE_DIM : mark->role, arc_target(arc), true,
                   text_string(&arrow));
    }
    sheet->pen.x += close ? 1 : 2;
    text_free(&arrow);
}

static bool is_affected(const Scene *scene, const Exchange *planned)
{
    const Exchange *repaired = scene->vertices[planned->vertices[0]].repaired;
    return exchange_hits(planned, &scene->failures) ||
           (scene->repair && !(repaired && exchange_equal(planned, repaired)));
}

static void add_section(Sheet *sheet, const Context *context, const char *name,
                        const Matching *exchanges, ArcState as, bool close)
{
    if (exchanges->count)
        add_heading(sheet, name, exchanges->count);
    for (int i = 0; i < exchanges->count; i++)
        add_exchange(sheet, context, &exchanges->items[i], as, close);
}

/* Those that a failure hits come first. */
static void list_affected(const Scene *scene, Matching *affected)
{
    for (int hit = 1; hit >= 0; hit--)
        for (int i = 0; scene->plan && i < scene->plan->count; i++) {
            const Exchange *exchange = &scene->plan->items[i];
            if (is_affected(scene, exchange) &&
                (exchange_hits(exchange, &scene->failures) > 0) == hit)
                PUSH(affected, *exchange);
        }
}

static void add_unmatched(Sheet *sheet, const Context *context)
{
    const Scene *scene = context->scene;
    IntList unmatched = {0};
    for (int v = 0; v < pool_size(scene->pool); v++)
        if (!scene->vertices[v].planned && !study_has_given(&context->session->study, v))
            PUSH(&unmatched, v);
    if (unmatched.count)
        add_heading(sheet, "Not in the plan", unmatched.count);
    for (int i = 0; i < unmatched.count; i++) {
        int v = unmatched.items[i];
        Label box = mark_box(context, v);
        sheet_need(sheet, draw_width(box.text));
        sheet_item(sheet,
                   scene->vertices[v].failed || scene->vertices[v].repaired ? mark_role(scene, v)
                                                                            : ROLE_DIM,
                   vertex_target(v), true, box.text);
        sheet->pen.x++;
    }
    free(unmatched.items);
}

void map_build(const Context *context, Sheet *sheet)
{
    const Scene *scene = context->scene;
    bool supposed = scenario_size(scene->scenario);
    Matching before = {0}, after = {0}, untouched = {0};
    list_affected(scene, &before);
    for (int i = 0; scene->repair && i < scene->repair->count; i++)
        if (scene_rearranged(scene, scene->repair->items[i].vertices[0]))
            PUSH(&after, scene->repair->items[i]);
    for (int i = 0; scene->plan && i < scene->plan->count; i++)
        if (!is_affected(scene, &scene->plan->items[i]))
            PUSH(&untouched, scene->plan->items[i]);
    add_section(sheet, context, supposed ? "Exchanges that would change" : "Exchanges that change",
                &before, ARC_PLANNED, false);
    add_section(sheet, context, supposed ? "The repair would make" : "The repair makes", &after,
                ARC_REPAIR, false);
    add_section(sheet, context, before.count ? "Untouched exchanges" : "Planned exchanges",
                &untouched, ARC_PLANNED, true);
    add_unmatched(sheet, context);
    matching_free(&before);
    matching_free(&after);
    matching_free(&untouched);
}
