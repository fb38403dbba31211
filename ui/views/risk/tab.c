/* The Risk tab: what will probably happen, and what to confirm first. */
#include "views/shared/tab.h"

#include "views/risk/panes.h"

enum { SIDE_BY_SIDE_WIDTH = 150, SIDE_BY_SIDE_HEIGHT = 30, LOWEST_STEPS = 7 };

static void headline(const Context *context, int width, Text *text)
{
    (void)width;
    const Result *result = analyses_guarantee(context->analyses, context->session);
    const Odds *odds = analyses_odds(context->analyses);
    if (!session_plan(context->session)) {
        text_add(text, words_no_plan(context));
        return;
    }
    if (result) {
        text_printf(text, "At least %d of %d keep their transplant if %s",
                    MAX(0, result->guarantee), result->planned,
                    result->settings.vertex_budget + result->settings.arc_budget ? "any " : "");
        budget_describe_failures(text, &result->settings);
        text_add(text, scenario_size(&result->pins) ? " beyond the pins. " : ". ");
    } else {
        text_add(text, "Working out the guarantee… ");
    }
    if (odds && likely_low(odds) != UNKNOWN)
        text_printf(text, "At the set risks, 19 of 20 samples keep at least %d%s", likely_low(odds),
                    context->analyses->odds.worker ? " so far…" : ".");
}

static void arrange(const Layout *layout, const Context *context, Rect all, Rect *boxes)
{
    (void)context;
    bool both = all.width >= SIDE_BY_SIDE_WIDTH && all.height >= SIDE_BY_SIDE_HEIGHT;
    if (!both && layout->focus > PANE_STEPS) {
        boxes[layout->focus] = all;
        return;
    }
    Rect left = rect_take_left(&all, both ? all.width / 2 : all.width);
    int steps = layout->focus == PANE_STEPS && !both ? left.height * 2 / 3
                                                     : MAX(LOWEST_STEPS, left.height * 2 / 5);
    boxes[PANE_CONFIRM_FIRST] = rect_take_top(&left, left.height - steps);
    boxes[PANE_STEPS] = left;
    if (!both)
        return;
    boxes[PANE_ODDS] = rect_take_top(&all, all.height - steps);
    boxes[layout->focus > PANE_CHANCES ? layout->focus : PANE_CHANCES] = all;
}

static const char *const *keys(const Context *context)
{
    (void)context;
    static const char *const words[] = {
        "y", "confirmed", "x",  "failed", "Enter", "act",    "Tab", "pane",   "s", "risks",
        "u", "undo",      "←→", "sort",   "/",     "filter", "e",   "export", NULL};
    return words;
}

const TabKind risk_tab = {.name = "Risk",
                          .about =
                              "Whom to phone and which crossmatch to run first, the confirmations "
                              "that raise the guarantee, and what is likely at the set risks. "
                              "Record a result from its row, and the list is renewed.",
                          .first = PANE_CONFIRM_FIRST,
                          .last = PANE_ARC_CURVE,
                          .panes = {[PANE_CONFIRM_FIRST] = &confirm_first_pane,
                                    [PANE_STEPS] = &steps_pane,
                                    [PANE_ODDS] = &odds_pane,
                                    [PANE_CHANCES] = &chances_pane,
                                    [PANE_VERTEX_CURVE] = &vertex_curve_pane,
                                    [PANE_ARC_CURVE] = &arc_curve_pane},
                          .needs = NEED_GUARANTEE | NEED_ODDS,
                          .headline_cells = 160,
                          .headline = headline,
                          .arrange = arrange,
                          .keys = keys};
