/* The Solver tab: how the plan is found, and what if this fails. */
#include "views/shared/tab.h"

#include "views/solver/explain.h"
#include "views/solver/guide.h"
#include "views/solver/panes.h"
#include "widgets/drawing.h"

enum { TOUR_PANE_LINES = 14, LOWEST_DOCK = 10, NEIGHBOUR_LINES = 11, MOST_BREVITY = 3 };

/* Each level of `brevity` leaves out more. */
static void add_summary(Text *text, const Context *context, int brevity)
{
    const Pool *pool = context_pool(context);
    const Settings *settings = context->scene->settings;
    int warnings = context->session->report.warnings.count;
    text_printf(text, "%s%d pair%s, %d %s%s. ", brevity ? "" : "Kidney exchange among ",
                pool->pairs, plural(pool->pairs), pool->ndds,
                brevity > 1 ? "NDD" : "non-directed donor", plural(pool->ndds));
    text_printf(text,
                brevity > 1 ? "Cycles up to %d, chains up to %d."
                            : "Cycles of up to %d, chains of up to %d.",
                settings->cycle_cap, settings->chain_cap);
    if (warnings)
        text_printf(text, " ! %d warning%s.", warnings, plural(warnings));
    text_printf(text, brevity < MOST_BREVITY ? " Policy %s, method %s." : " %s, %s.",
                policy_names[settings->policy], method_names[settings->method]);
}

static void headline(const Context *context, int width, Text *text)
{
    for (int brevity = 0;
         brevity <= MOST_BREVITY && (!brevity || draw_width(text_string(text)) > width);
         brevity++) {
        text_clear(text);
        add_summary(text, context, brevity);
    }
}

static int plan_width(Rect all)
{
    return MAX(39, MIN(all.width * 2 / 5, 70));
}

/* The guide is on top, and leaves no room for the trace. A table goes below the other panes, or if
 * it must in their place. */
static void arrange_tour(const Layout *layout, const Context *context, Rect all, Rect *boxes)
{
    boxes[PANE_GUIDE] = rect_take_top(&all, guide_height(all.width));
    int high = all.height >= 2 * TOUR_PANE_LINES ? all.height - TOUR_PANE_LINES
               : guide_shows_table(context)      ? 0
                                                 : all.height;
    Rect top = rect_take_top(&all, high);
    boxes[layout->graph] =
        rect_take_left(&top, top.width - (top.width < FULL_WIDTH ? 0 : plan_width(top)));
    boxes[PANE_PLAN] = top;
    boxes[PANE_TOUR_TABLE] = all;
}

/* The trace and the bounds would give the adversary's answer away. */
static bool hides_trace(const Context *context)
{
    return context->tour->on || (context->game->on && !context->game->supposing);
}

static void arrange(const Layout *layout, const Context *context, Rect all, Rect *boxes)
{
    if (context->tour->on) {
        arrange_tour(layout, context, all, boxes);
        return;
    }
    bool docked = layout->dock != PANE_BOUNDS;
    int low = hides_trace(context) ? 0
              : docked             ? MAX(LOWEST_DOCK, all.height * 2 / 5)
                                   : all.height * 7 / 20;
    Rect top = rect_take_top(&all, all.height - low),
         graph = rect_take_left(&top, top.width - plan_width(top));
    /* The map of a large pool has no arcs but those of the plan, so the selected pair's go below.
     */
    if (layout->graph == PANE_DIAGRAM && context->cursor.kind &&
        !drawing_suits(context_pool(context), (Point){graph.width - 2, graph.height - 2}) &&
        graph.height >= 2 * NEIGHBOUR_LINES) {
        boxes[PANE_DIAGRAM] = rect_take_top(&graph, graph.height - NEIGHBOUR_LINES);
        boxes[PANE_VERTEX] = graph;
    } else {
        boxes[layout->graph] = graph;
    }
    boxes[PANE_PLAN] = top;
    int trace = !docked                           ? all.width - MAX(25, all.width * 7 / 25)
                : all.width >= FULL_WIDTH * 7 / 4 ? all.width * 2 / 5
                : layout->focus == PANE_TRACE     ? all.width
                                                  : 0;
    boxes[PANE_TRACE] = rect_take_left(&all, trace);
    boxes[layout->dock] = all;
}

static bool offers(const Layout *layout, const Context *context, PaneId pane)
{
    return pane == layout->graph || pane == PANE_PLAN ||
           (!hides_trace(context) && (pane == PANE_TRACE || pane == layout->dock));
}

static const char *const *keys(const Context *context)
{
    static const char *const playing[] = {"x",   "fail or take back", "w", "worst case",
                                          "Esc", "end the game",      "X", "start over",
                                          "m",   "propose it",        NULL};
    static const char *const supposing[] = {
        "Esc", "back to what is real", "x", "suppose one more", "/", "find", "Tab", "pane", NULL};
    static const char *const asking[] = {
        "d", "repairs",    "A", "accept",  "u", "undo", "/", "find",   "Enter", "act",
        "w", "worst case", "r", "re-plan", "K", "keep", "e", "export", NULL};
    static const char *const starting[] = {
        "Space", "run", "n",       "step", ":tour",    "a tour", "o",         "open", "/",
        "find",  "x",   "fail it", "s",    "settings", "Y",      "adversary", NULL};
    static const char *const running[] = {
        "Space", "pause", "Esc",           "stop", "/",          "find", "x",      "fail it", "Tab",
        "pane",  "Enter", "act on a pair", "i",    "statistics", "e",    "export", NULL};
    static const char *const stepping[] = {"n",     "step",   "b", "back",       "Space", "run",
                                           "Enter", "detail", "T", "terms",      "m",     "propose",
                                           "f",     "filter", "i", "statistics", "Tab",   "pane",
                                           "v",     "view",   "x", "fail it",    NULL};
    static const char *const ended[] = {
        "/",           "find",     "Enter",  "act",     "2",          "plan", "p",
        "weak points", "e",        "export", "w",       "worst case", "b",    "step back",
        "s",           "settings", "r",      "re-plan", "v",          "view", "Tab",
        "pane",        ":tour",    "a tour", NULL};
    static const char *const drawing[] = {"E",      "arc on/off", "I",    "add a pair", "D",
                                          "delete", "u",          "undo", "v",          "view",
                                          "x",      "fail it",    "n",    "step",       NULL};
    const TracedRun *run = context_run(context);
    if (context->tour->on)
        return guide_keys(context);
    if (context->scene->game)
        return context->game->supposing ? supposing : playing;
    if (context->focus == PANE_MATRIX && !context->scene->what_if && !run->playing)
        return drawing;
    if (context->scene->what_if || context->scene->has_changes)
        return asking;
    if (traced_at_end(run) || run->playing)
        return traced_at_end(run) ? ended : running;
    return context->scene->moment.event ? stepping : starting;
}

/* The guide does the talking in the tour. */
static Role explain(Text *sentence, const Context *context)
{
    return context->tour->on && !context->scene->game ? ROLE_TEXT
                                                      : explain_scene(sentence, context);
}

const TabKind solver_tab = {.name = "Solver",
                            .about =
                                "The pool as a graph, the plan, and each step by which the solver "
                                "finds it. A failure that is only supposed is marked " SUPPOSED_SIGN
                                ", and one that you have pinned " PINNED_SIGN
                                ". Enter in the trace shows a step with its cover table.",
                            .first = PANE_DIAGRAM,
                            .last = PANE_TOUR_TABLE,
                            .panes = {[PANE_DIAGRAM] = &diagram_pane,
                                      [PANE_MATRIX] = &matrix_pane,
                                      [PANE_VERTEX] = &vertex_pane,
                                      [PANE_PLAN] = &plan_pane,
                                      [PANE_TRACE] = &trace_pane,
                                      [PANE_BOUNDS] = &bounds_pane,
                                      [PANE_DETAIL] = &detail_pane,
                                      [PANE_STATISTICS] = &statistics_pane,
                                      [PANE_GUIDE] = &guide_pane,
                                      [PANE_TOUR_TABLE] = &tour_table_pane},
                            .headline = headline,
                            .arrange = arrange,
                            .offers = offers,
                            .keys = keys,
                            .explain = explain};
