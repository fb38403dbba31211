/* Where a compatibility matrix starts in a text, which way round it is, and what its cells mean.
 * Nothing here keeps memory. */
#ifndef IO_FORMATS_MATRIX_LAYOUT_H
#define IO_FORMATS_MATRIX_LAYOUT_H

#include "io/text/table.h"

/* CELL_AMBIGUOUS is "negative" or "positive": a negative crossmatch is good news. */
typedef enum {
    CELL_EMPTY,
    CELL_NO,
    CELL_ZERO,
    CELL_YES,
    CELL_SCORE,
    CELL_AMBIGUOUS,
    CELL_OTHER
} MatrixCell;
typedef enum { DOWN_UNSAID, DOWN_DONORS, DOWN_PATIENTS } MatrixRows;

MatrixCell matrix_cell(const char *cell);
/* Sets the error for a CELL_AMBIGUOUS, and returns false. */
bool matrix_refuse_ambiguous(const Table *row, const char *cell);
/* Who has the rows, by the words of the corner cell. */
MatrixRows matrix_rows(const char *corner);

/* An id such as "D1" or "Patient 1", taken apart. */
typedef struct {
    MatrixRows side;  /* as if it headed a row; DOWN_UNSAID if it names no role */
    const char *rest; /* what follows the role */
} MatrixRole;

MatrixRole matrix_role(const char *id);
/* Who has the rows, by the ids of a row and a column. */
MatrixRows matrix_rows_by_roles(const char *row, const char *column);
/* Whether the two differ as D1 and P1 do. */
bool matrix_same_but_for_role(const char *row, const char *column);
/* Whether R would give the column that name: X1 or V1 for 1, and P.1 for P-1. */
bool matrix_renamed_by_r(const char *row, const char *column);

/* The place of the column with the ids: the one whose head names donors and patients, or the first.
 */
int matrix_corner(const Table *header);
/* The line with the ids of the columns, and its delimiter; or NULL if the text is no matrix. */
const char *matrix_find_header(const char *text, char *delimiter);

#endif
