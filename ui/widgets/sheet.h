/* A page of styled text, as large as it needs to be, that a window pans over. Text either flows and
 * wraps or is put at a place. A piece may stand for a vertex, an arc or a row of a list; the cursor
 * moves among those, and a click finds them. A sheet owns its text, and is built for each use. */
#ifndef WIDGETS_SHEET_H
#define WIDGETS_SHEET_H

#include "base/text.h"
#include "widgets/canvas.h"

typedef enum { TARGET_NONE, TARGET_VERTEX, TARGET_ARC, TARGET_ROW } TargetKind;

typedef struct {
    TargetKind kind;
    int at; /* the vertex, the row, or where the arc starts */
    int to; /* where the arc ends */
} Target;

static inline bool target_equal(Target a, Target b)
{
    return a.kind == b.kind && a.at == b.at && a.to == b.to;
}

typedef struct {
    Point place;
    int width, text; /* `text` is an offset into the sheet's bytes */
    Role role;
    Target target;
    bool stop; /* the cursor may rest here; other pieces of the target only light up with it */
} Span;

typedef struct {
    Point from, to; /* cells */
    Role role;
} Ray;

typedef struct {
    int width;     /* where flowing text wraps */
    int indent;    /* where it goes on after wrapping */
    Point pen;     /* where it goes next */
    Point extent;  /* of all that is on the sheet */
    Target target; /* what the next pieces stand for */
    int most_rays; /* if positive, rays are left out when more than this end in the window */
    Text bytes;
    struct {
        Span *items;
        int count, capacity;
    } spans;
    struct {
        Ray *items;
        int count, capacity;
    } rays; /* braille lines under the text */
} Sheet;

/* Words that wrap at spaces. */
void sheet_flow(Sheet *sheet, Role role, const char *format, ...) PRINTF_LIKE(3, 4);
/* One piece at the pen, which never wraps. */
void sheet_put(Sheet *sheet, Role role, const char *format, ...) PRINTF_LIKE(3, 4);
/* One piece at the pen that stands for `target`. */
void sheet_item(Sheet *sheet, Role role, Target target, bool stop, const char *text);
/* Wraps unless `width` more cells fit. */
void sheet_need(Sheet *sheet, int width);
/* Ends the line, if one was begun. */
void sheet_end_line(Sheet *sheet);
/* Ends the line and leaves one empty. */
void sheet_gap(Sheet *sheet);
/* Starts a line with a label; what follows wraps under itself from `indent`. */
void sheet_label(Sheet *sheet, Role role, const char *label, int indent);
void sheet_free(Sheet *sheet);

#endif
