/* The whole screen: where the panes go, and which of them gets a move or a click. */
#ifndef VIEWS_SCREEN_H
#define VIEWS_SCREEN_H

#include "tui/app.h"

/* Gives each pane its place, for the present size, focus and zoom. */
void screen_arrange(App *app);
void screen_draw(App *app);
void screen_move(App *app, PaneId id, Move move);
void screen_show_view(App *app, GraphView view);
/* Takes the mouse event that curses has waiting. */
void screen_mouse(App *app);

/* bars.c: each draws on one line. */
void bars_header(const App *app, Rect line);
void bars_footer(const App *app, Rect line);
/* The message, or else the explaining sentence. It grows upwards from `area` to show all of it. */
void bars_sentence(const App *app, Rect area);

#endif
