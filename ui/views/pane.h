/* A pane is a file and these callbacks. It either builds a sheet, and the screen pans it and moves
 * the cursor, or it draws, moves and takes clicks by itself. */
#ifndef VIEWS_PANE_H
#define VIEWS_PANE_H

#include "views/marks.h"

typedef struct {
    void (*title)(const App *app, Text *title);
    void (*build)(App *app, Sheet *sheet);
    void (*draw)(App *app, Rect box);
    void (*move)(App *app, Move move);
    void (*click)(App *app, Point point);
    int margin; /* between the frame and the sides of its window */
} Pane;

extern const Pane diagram_pane, matrix_pane, vertex_pane, plan_pane, trace_pane, bounds_pane;

/* strips.c: the diagram of a pool that is too large to draw whole. */
void strips_build(App *app, Sheet *sheet);
/* verdict.c: the top of the plan pane, and what each policy recovers after the pins. */
enum { PLAN_LABEL_CELLS = 7 };
void verdict_build(const App *app, Sheet *sheet);
void verdict_policies(const App *app, Sheet *sheet);
/* trace.c: up and down through the steps, and the most cells that a pair of bounds takes. */
void trace_move(App *app, Move move);
int widest_bounds(const App *app);

#endif
