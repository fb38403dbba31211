/* The part of a sheet that shows, and the cursor's way over it. A window is a plain value that
 * outlives its sheets; all zero is the top. */
#ifndef WIDGETS_WINDOW_H
#define WIDGETS_WINDOW_H

#include "widgets/sheet.h"

typedef enum {
    MOVE_LEFT,
    MOVE_DOWN,
    MOVE_UP,
    MOVE_RIGHT,
    MOVE_PAGE_UP,
    MOVE_PAGE_DOWN,
    MOVE_FIRST,
    MOVE_LAST
} Move;

typedef struct {
    Rect area;      /* on the screen */
    Point corner;   /* on the sheet */
    int span;       /* the cursor's, as a target may be on the sheet twice */
    Target brought; /* the cursor that the window last panned to */
} Window;

/* Pans to the cursor, unless it did so before and the user has scrolled away since. */
void window_follow(Window *window, const Sheet *sheet, Target cursor);
void window_draw(Window *window, const Sheet *sheet, Target cursor);
/* Moves the cursor to the nearest stop that way, or scrolls if there is none. */
void window_move(Window *window, const Sheet *sheet, Move move, Target *cursor);
/* Puts the cursor on what is at this point of the screen, if anything is. */
bool window_click(Window *window, const Sheet *sheet, Point point, Target *cursor);

/* The lines that a move passes in a list of `total` with `page` showing; negative is up. */
int move_lines(Move move, int page, int total);

#endif
