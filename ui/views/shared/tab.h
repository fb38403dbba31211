/* A kind of tab is a folder: its panes, where they go, and the headline above them. All of it is
 * static, and a layout is a plain value. */
#ifndef VIEWS_SHARED_TAB_H
#define VIEWS_SHARED_TAB_H

#include "views/shared/pane.h"

/* Below the first size only one pane shows, and from the second on there is room for more. */
enum { FULL_WIDTH = 80, FULL_HEIGHT = 24, ROOMY_WIDTH = 120 };

typedef struct {
    PaneId focus;
    bool zoomed;
    PaneId graph; /* on the Solver tab: the view of the pool */
    PaneId dock;  /* and the pane beside or in place of the trace */
} Layout;

typedef struct {
    const char *name, *about;
    PaneId first, last;
    const PaneKind *panes[PANE_COUNT];
    unsigned needs; /* the analyses that it shows, whichever panes do */
    int headline_cells;
    void (*headline)(const Context *context, int width, Text *headline);
    /* `boxes` are by PaneId and empty at first. The focused pane must get one. */
    void (*arrange)(const Layout *layout, const Context *context, Rect all, Rect *boxes);
    /* The rest may be left out. Without `offers`, every pane can have the focus. The last two stand
     * in where the focused pane has none. */
    bool (*offers)(const Layout *layout, const Context *context, PaneId pane);
    const char *const *(*keys)(const Context *context);
    Role (*explain)(Text *sentence, const Context *context);
} TabKind;

extern const TabKind solver_tab, round_tab, people_tab, risk_tab, compare_tab;

static inline const TabKind *tab_kind(TabId tab)
{
    static const TabKind *const kinds[TAB_COUNT] = {&solver_tab, &round_tab, &people_tab, &risk_tab,
                                                    &compare_tab};
    return kinds[tab];
}

static inline TabId tab_of(PaneId pane)
{
    TabId tab = TAB_SOLVER;
    while (pane > tab_kind(tab)->last)
        tab++;
    return tab;
}

#endif
