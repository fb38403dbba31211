/* Seats the vertices of a small pool on a grid so that arcs are short and straight and seldom
 * cross. The same pool and grid always give the same seats. Nothing is kept. */
#ifndef WIDGETS_PLACEMENT_H
#define WIDGETS_PLACEMENT_H

#include "model/pool.h"
#include "widgets/canvas.h"

/* Fills a column and a row for each vertex. `grid` has at least as many seats as there are
 * vertices. Each seed gives another good placement. */
void placement_find(const Pool *pool, Point grid, int seed, Point *seats);

#endif
