/* A kind of pane is a file and these callbacks. It either builds a sheet, and the screen pans it
 * and moves the cursor, or it draws, moves and takes clicks by itself. The screen owns each pane's
 * state. */
#ifndef VIEWS_PANE_H
#define VIEWS_PANE_H

#include "views/marks.h"

typedef struct {
    Rect box; /* as last arranged; empty if it does not show */
    Window window;
    void *state; /* `state_size` bytes, all zero for each new study */
} Pane;

typedef struct {
    void (*title)(const Pane *pane, const Context *context, Text *title);
    void (*build)(Pane *pane, const Context *context, Sheet *sheet);
    void (*draw)(Pane *pane, const Context *context);
    ViewRequest (*move)(const Pane *pane, const Context *context, Move move);
    ViewRequest (*click)(const Pane *pane, const Context *context, Point point);
    size_t state_size;
    void (*release)(void *state); /* frees what the state owns */
    int margin;                   /* between the frame and the sides of its window */
} PaneKind;

/* The cells that are left for a title after `start`. */
static inline int title_room(const Pane *pane, const Text *start)
{
    return pane->box.width - 4 - draw_width(text_string(start));
}

extern const PaneKind diagram_pane, matrix_pane, vertex_pane, plan_pane, trace_pane, bounds_pane;

#endif
