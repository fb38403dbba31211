/* Clipped drawing on the curses screen. Callers name roles, never colours, and always pass UTF-8:
 * here it is cut by display width, cleared of control characters and, if need be, made ASCII.
 * Nothing is allocated. */
#ifndef WIDGETS_DRAW_H
#define WIDGETS_DRAW_H

#include <stdbool.h>

typedef enum {
    ROLE_TEXT,
    ROLE_DIM,
    ROLE_BORDER,
    ROLE_FOCUS,
    ROLE_TITLE,
    ROLE_HEADER,
    ROLE_KEY,
    ROLE_CURSOR,
    ROLE_PLAN,
    ROLE_REPAIR,
    ROLE_ARC,
    ROLE_FAILED,
    ROLE_SUPPOSED,
    ROLE_LOST,
    ROLE_NDD,
    ROLE_SENSITIZED,
    ROLE_UPPER,
    ROLE_LOWER,
    ROLE_GOOD,
    ROLE_WARNING,
    ROLE_ERROR,
    ROLE_COUNT
} Role;

typedef struct {
    int x, y, width, height;
} Rect;

static inline bool rect_has(Rect rect, int x, int y)
{
    return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

Rect rect_inset(Rect rect, int across, int down);
/* Both cut so many cells off the rectangle, or all that it has, and return that part. */
Rect rect_take_top(Rect *rect, int height);
Rect rect_take_left(Rect *rect, int width);

/* `unicode`: the terminal takes UTF-8. `ascii`: our own glyphs are ASCII even so. */
void draw_set_charset(bool unicode, bool ascii);
bool draw_is_ascii(void);
/* Role r is drawn with these curses attributes, and colour pair r + 1 if `coloured`. */
void draw_set_style(Role role, unsigned attributes, bool coloured);

int draw_width(const char *text);
/* How many bytes of `text` fit in `width` cells. */
int draw_fit(const char *text, int width);
/* The longest end of `text` that fits in `width` cells. */
const char *draw_tail(const char *text, int width);

/* `x` and `y` count from the corner of `area` and may lie outside. Returns the x after the text. */
int draw_text(Rect area, int x, int y, Role role, const char *text);
/* The same, ending in an ellipsis if it needs more than `width` cells. It never leaves part of a
 * number, which would read as another. */
int draw_cut(Rect area, int x, int y, int width, Role role, const char *text);
void draw_fill(Rect area, Role role);
/* Clears `area` and frames it. */
void draw_box(Rect area, bool focused, const char *title);
/* On the right edge of the box `area`, if not all of `total` lines show. */
void draw_scrollbar(Rect area, int top, int shown, int total);

#endif
