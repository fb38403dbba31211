/* The whole screen: where the panes go, and which view gets a key, a move or a click. A screen owns
 * the state of its views; all zero is a new one. */
#ifndef VIEWS_SCREEN_H
#define VIEWS_SCREEN_H

#include "views/dialog.h"
#include "views/pane.h"
#include "views/prompt.h"

typedef enum { PANE_GRAPH, PANE_PLAN, PANE_TRACE, PANE_BOUNDS, PANE_COUNT } PaneId;
typedef enum { GRAPH_DIAGRAM, GRAPH_MATRIX, GRAPH_VERTEX, GRAPH_VIEW_COUNT } GraphView;

typedef struct {
    PaneId focus;
    GraphView view;
    bool zoomed;
    Pane graphs[GRAPH_VIEW_COUNT];
    Pane panes[PANE_COUNT]; /* all but the graph */
    Rect guide, table;      /* of the tour, or empty */
    Dialog dialog;
    Prompt prompt;
    Error message; /* shown until the next key, in place of the explaining sentence */
    Role message_role;
} Screen;

/* Gives each pane its place, for the present size, focus and zoom. */
void screen_arrange(Screen *screen, const Context *context);
void screen_draw(Screen *screen, const Context *context);

ViewRequest screen_key(Screen *screen, const Context *context, int key);
/* Pasted text is never taken for keys. It goes into the prompt, unless a dialog has a place for it.
 */
ViewRequest screen_paste(Screen *screen, const char *text);
ViewRequest screen_click(Screen *screen, const Context *context, Point point);
/* One line of the wheel, up or down. */
ViewRequest screen_scroll(Screen *screen, const Context *context, Point point, Move way);

void screen_show_view(Screen *screen, GraphView view);
/* Turns to the graph, which then pans to the cursor wherever the user had scrolled. */
void screen_show_cursor(Screen *screen);
/* Frees what the views know of the study. Focus, view and zoom stay. */
void screen_forget(Screen *screen);

#endif
