/* The Compare tab: what another plan or a what-if would give. */
#include "views/shared/tab.h"

#include "views/compare/panes.h"

enum { PLAN_LINES = 18, LOWEST_WHAT_IFS = 5 };

static void headline(const Context *context, int width, Text *text)
{
    (void)context;
    (void)width;
    text_add(text, "What would another plan give, and how would this one fare in each what-if?");
}

static void arrange(const Layout *layout, const Context *context, Rect all, Rect *boxes)
{
    int what_ifs = layout->focus == PANE_WHAT_IFS ? context->analyses->what_ifs.count + 3 : 0;
    boxes[PANE_PLANS] =
        rect_take_top(&all, MIN(PLAN_LINES, all.height - MAX(LOWEST_WHAT_IFS, what_ifs)));
    boxes[PANE_WHAT_IFS] = all;
}

const TabKind compare_tab = {
    .name = "Compare",
    .about = "Plans side by side, to show what safety costs. Below them are the what-ifs: sets of "
             "pinned failures that you have kept under a name.",
    .first = PANE_PLANS,
    .last = PANE_WHAT_IFS,
    .panes = {[PANE_PLANS] = &plans_pane, [PANE_WHAT_IFS] = &what_ifs_pane},
    .headline = headline,
    .arrange = arrange};
