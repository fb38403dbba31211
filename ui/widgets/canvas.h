/* Lines finer than a cell, in braille: two dots across and four down. A canvas owns its cells. */
#ifndef WIDGETS_CANVAS_H
#define WIDGETS_CANVAS_H

#include "widgets/draw.h"

enum { DOTS_ACROSS = 2, DOTS_DOWN = 4 };

typedef struct {
    int x, y;
} Point;

typedef struct {
    Rect area;
    struct CanvasCell *cells;
} Canvas;

Canvas canvas_new(Rect area);
/* Points are in dots, and may lie outside. */
void canvas_line(Canvas *canvas, Point from, Point to, Role role);
/* Draws the cells that have dots, and frees the canvas. */
void canvas_flush(Canvas *canvas);

#endif
