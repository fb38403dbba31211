/* A table whose rows can be selected, sorted by any column and filtered. A table owns its cells and
 * is built anew for each frame. A ListingView is a plain value that outlives it, and remembers the
 * user's selection, order and filter. All zero is the empty table, and the view of its top. */
#ifndef WIDGETS_LISTING_H
#define WIDGETS_LISTING_H

#include "base/memory.h"
#include "widgets/window.h"

enum { MOST_COLUMNS = 16, FILTER_BYTES = 80 };

typedef struct {
    const char *heading; /* borrowed */
    bool numeric;        /* it is aligned right, and sorts from the largest down */
    int width;
    bool filled; /* one that has only empty cells does not show */
} ListingColumn;

typedef struct {
    int text; /* an offset into the table's bytes */
    Role role;
    double value;
} ListingCell;

typedef struct {
    Target target;
    int first_cell;
} ListingRow;

typedef struct {
    ListingColumn columns[MOST_COLUMNS];
    int column_count;
    Text bytes;
    struct {
        ListingCell *items;
        int count, capacity;
    } cells;
    struct {
        ListingRow *items;
        int count, capacity;
    } rows;
    IntList shown; /* the rows that pass the filter, in the view's order */
} Listing;

typedef struct {
    Rect area;       /* with the headings */
    int top;         /* the first of the shown rows that is on the screen */
    int row;         /* the selected one of them, or -1 */
    Target chosen;   /* the row that the selection stays with when rows come and go */
    Target followed; /* the cursor that it last went to */
    int sort;        /* the number of the column plus one, or 0 for the order of building */
    bool reversed;
    char filter[FILTER_BYTES];
} ListingView;

/* All columns come first. Each row must then get one cell for each of them. */
void listing_column(Listing *table, const char *heading, bool numeric);
void listing_row(Listing *table, Target target);
void listing_text(Listing *table, Role role, const char *format, ...) PRINTF_LIKE(3, 4);
/* A cell that sorts by `value`. */
void listing_number(Listing *table, Role role, double value, const char *format, ...)
    PRINTF_LIKE(4, 5);
void listing_free(Listing *table);

/* Filters and sorts the rows. If the cursor has moved, selects its row, or else a row about the
 * vertex `subject`, or else none. */
void listing_arrange(Listing *table, ListingView *view, Target cursor, int subject);
/* The target of the selected row, or TARGET_NONE. */
Target listing_selected(const Listing *table, const ListingView *view);
/* Without `focused` the selected row only has its mark, and is not lit. */
void listing_draw(const Listing *table, ListingView *view, bool focused);
/* Left and right choose the column to sort by. The other moves select a row, and return true. */
bool listing_move(const Listing *table, ListingView *view, Move move);
/* Selects the row at that point and returns true, or sorts by the heading there. */
bool listing_click(const Listing *table, ListingView *view, Point point);

#endif
