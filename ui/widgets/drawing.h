/* Where the labels and arrows of a small pool go. It depends on the pool and the room alone, so
 * nothing jumps while the solver works. A drawing owns its paths; all zero is none. */
#ifndef WIDGETS_DRAWING_H
#define WIDGETS_DRAWING_H

#include "model/pool.h"
#include "widgets/router.h"

enum { DRAWING_VERTICES = 22, DRAWING_ARCS = 160 };

typedef struct {
    Point room; /* what it was made for; it takes more if it must */
    Point size; /* what it takes */
    Point seats[DRAWING_VERTICES];
    Rect labels[DRAWING_VERTICES];
    Path paths[DRAWING_ARCS];          /* by arc number; empty where there was no way */
    unsigned char ranks[DRAWING_ARCS]; /* as in drawing_choose; an arc of rank 0 is left out */
} Drawing;

/* The smallest pools suit any room, as they can be panned over. */
bool drawing_suits(const Pool *pool, Point room);
/* `widths` are those of the vertices' labels. */
Drawing drawing_make(const Pool *pool, const int *widths, Point room);
/* Would all its arcs together be a tangle? Then the drawing has none until some are chosen. */
bool drawing_is_crowded(const Pool *pool);
/* Lays the arcs of rank 1 and then of rank 2, in place of any others. The labels stay. */
void drawing_choose(Drawing *drawing, const Pool *pool, const unsigned char *ranks);
void drawing_free(Drawing *drawing);

#endif
