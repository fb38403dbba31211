/* Finds ways for arrows between labels on a board of cells. Arrows run level or upright, share no
 * cell unless they cross at right angles, and end straight on. A board owns its cells, and the
 * caller each path. */
#ifndef WIDGETS_ROUTER_H
#define WIDGETS_ROUTER_H

#include "widgets/canvas.h"

typedef enum { EAST, SOUTH, WEST, NORTH, HEADING_COUNT } Heading;

typedef struct {
    Point place;
    Heading in, out;
} PathCell;

typedef struct {
    PathCell *items; /* the last one holds the arrowhead */
    int count, capacity;
} Path;

typedef struct {
    Point size;
    unsigned char *cells;
} Board;

Board board_new(Point size);
/* A label is one line high, and does not touch the edge of the board. */
void board_add_label(Board *board, Rect label);
/* Lays the cheapest arrow and returns its cost. If there is no way, the path stays empty and the
 * cost is that of a very bad one. */
int board_route(Board *board, Rect from, Rect to, Path *path);
void board_free(Board *board);

#endif
