/* The whole screen: the tabs, the way back through them, and which view gets a key, a move or a
 * click. A screen owns the state of its views; screen_forget makes a new one of all zero. */
#ifndef VIEWS_SCREEN_H
#define VIEWS_SCREEN_H

#include "views/dialogs/prompt.h"
#include "views/shared/dialog.h"
#include "views/shared/tab.h"

typedef struct {
    TabId tab;
    Layout layouts[TAB_COUNT];
    Pane panes[PANE_COUNT];
    PaneId trail[TAB_COUNT]; /* where Esc leads, the nearest last; no tab is there twice */
    int trail_length;
    bool visiting; /* a pane was called up by its own key, so q goes back too */
    Dialog dialog;
    Prompt prompt;
    Error message; /* shown until the next key, in place of the explaining sentence */
    Role message_role;
    bool message_leads; /* that sentence follows it */
} Screen;

static inline Layout *screen_layout(Screen *screen)
{
    return &screen->layouts[screen->tab];
}

static inline Pane *screen_pane(Screen *screen)
{
    return &screen->panes[screen_layout(screen)->focus];
}

/* Gives each pane its place, for the present size, focus and zoom. The rest need that done. */
void screen_arrange(Screen *screen, const Context *context);
/* The analyses that show. */
unsigned screen_needs(const Screen *screen);
void screen_draw(Screen *screen, const Context *context);

ViewRequest screen_key(Screen *screen, const Context *context, int key);
/* Pasted text is never taken for keys. It goes into the prompt, unless a dialog has a place for it.
 */
ViewRequest screen_paste(Screen *screen, const char *text);
ViewRequest screen_click(Screen *screen, const Context *context, Point point);
/* One line of the wheel, up or down. */
ViewRequest screen_scroll(Screen *screen, const Context *context, Point point, Move way);

/* Turns to the pane and its tab, so that Esc leads back. It pans to the cursor anew. */
void screen_show(Screen *screen, PaneId pane);
void screen_show_tab(Screen *screen, TabId tab);
/* To the next (+1) or the last (-1) pane of the tab. */
void screen_next_pane(Screen *screen, const Context *context, int direction);
/* Undoes a filter, a zoom, a docked pane or the last turn. Returns false if there is none. */
bool screen_go_back(Screen *screen);

/* Frees what the views know of the pool. */
void screen_forget_pool(Screen *screen);
/* Frees what they know of the study, and starts on that tab. The view of the graph stays. */
void screen_forget(Screen *screen, TabId tab);

#endif
