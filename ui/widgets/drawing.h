/* Where the labels and arrows of a small pool go. It depends on the pool and the room alone, so
 * nothing jumps while the solver works. A drawing owns its paths; all zero is none. */
#ifndef WIDGETS_DRAWING_H
#define WIDGETS_DRAWING_H

#include "model/pool.h"
#include "widgets/router.h"

enum { DRAWING_VERTICES = 22, DRAWING_ARCS = 90 };

typedef struct {
    Point room; /* what it was made for; it takes more if it must */
    Rect labels[DRAWING_VERTICES];
    Path paths[DRAWING_ARCS]; /* by arc number; empty where there was no way */
} Drawing;

/* The smallest pools suit any room, as they can be panned over. */
bool drawing_suits(const Pool *pool, Point room);
/* `widths` are those of the vertices' labels. */
Drawing drawing_make(const Pool *pool, const int *widths, Point room);
void drawing_free(Drawing *drawing);

#endif
