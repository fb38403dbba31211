/* A table of arcs that lists every combination of donor and patient is a matrix in long form, where
 * a score of 0 or an empty one means that there is no arc. That shows only after its last row, so
 * a tally is kept as it is read. The tally owns its list, and all zero is the empty one. */
#ifndef IO_FORMATS_CSV_GRID_H
#define IO_FORMATS_CSV_GRID_H

#include "io/formats/reader.h"

enum { ROLE_GIVES = 1, ROLE_RECEIVES = 2 };

typedef struct {
    unsigned char roles[MAX_VERTICES]; /* in any row, whether or not that gave an arc */
    long rows, own_rows;               /* all, and those within one pair */
    int own_negatives;                 /* rows within one pair that have a negative score */
    IntList unscored;                  /* the numbers of the arcs whose score is empty */
} Grid;

/* Counts a row. `arc.from` is negative for an NDD who has no vertex yet. */
void grid_count(Grid *grid, Arc arc);
/* Drops from the unfinished pool what such a matrix marks as impossible, with a warning. */
void grid_settle(const Grid *grid, Reader *reader);

#endif
