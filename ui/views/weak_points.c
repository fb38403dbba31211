/* The planned vertices and arcs, by what the plan loses if that one alone fails. */
#include "views/dialog.h"

enum { BAR_CELLS = 8 };

static Target target_of(const WeakPoint *point)
{
    return point->is_arc ? arc_target(point->arc) : vertex_target(point->vertex);
}

static void add_point(Sheet *sheet, const Context *context, const WeakPoint *point)
{
    const Pool *pool = context_pool(context);
    Text name = {0};
    words_target(&name, context->ids, target_of(point), sheet->width - BAR_CELLS - 11);
    sheet_put(sheet, ROLE_TITLE, "%4d ", point->loss);
    for (int i = 0; i < MIN(point->loss, BAR_CELLS); i++)
        sheet_put(sheet, ROLE_LOST, "█");
    sheet->pen.x = 6 + BAR_CELLS;
    sheet_put(sheet, ROLE_DIM, "%-5s",
              point->is_arc                      ? "arc"
              : pool_is_ndd(pool, point->vertex) ? "NDD"
                                                 : "pair");
    sheet_put(sheet, ROLE_TEXT, "%s", text_string(&name));
    text_free(&name);
}

static void build(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    (void)dialog;
    const Inquiry *inquiry = &context->session->weak_points;
    const WeakPoints *points = &inquiry->reply.points;
    if (!inquiry->pool)
        sheet_flow(sheet, ROLE_TEXT, "There is no plan yet.");
    else if (inquiry->worker)
        sheet_flow(sheet, ROLE_DIM, "Failing each planned vertex and arc in turn…");
    else if (inquiry_error(inquiry))
        sheet_flow(sheet, ROLE_ERROR, "%s", inquiry_error(inquiry));
    else if (!points->count)
        sheet_flow(sheet, ROLE_TEXT, "The plan has nothing left to fail.");
    else
        sheet_put(sheet, ROLE_DIM, "%-*s%s", 6 + BAR_CELLS, "loss", "if this fails");
    for (int i = 0; i < points->count; i++) {
        dialog_row(sheet, i);
        add_point(sheet, context, &points->items[i]);
    }
}

static ViewRequest choose(Dialog *dialog, const Context *context)
{
    const WeakPoints *points = &context->session->weak_points.reply.points;
    if (dialog->cursor.at >= points->count)
        return request_of(REQUEST_NOTHING);
    return (ViewRequest){.kind = REQUEST_PIN,
                         .target = target_of(&points->items[dialog->cursor.at]),
                         .closes = true};
}

static void explain(const Dialog *dialog, const Context *context, Text *sentence)
{
    (void)dialog;
    text_printf(
        sentence,
        "The loss is the planned pairs left out by the best %s repair if that one alone fails%s.",
        policy_names[context->scene->settings->policy],
        scenario_size(session_pins(context->session)) ? ", beyond what the pins cost" : "");
}

const DialogKind weak_points_dialog = {.title = "Weak points",
                                       .width = 48,
                                       .keys = {"↑↓", "choose", "Enter", "pin it", "Esc", "close"},
                                       .build = build,
                                       .side = SIDE_WEAK_POINTS,
                                       .choose = choose,
                                       .explain = explain};
