/* Where a compatibility matrix starts in a text, which way round it is, and what its cells mean.
 * Nothing here keeps memory. */
#ifndef IO_FORMATS_MATRIX_LAYOUT_H
#define IO_FORMATS_MATRIX_LAYOUT_H

#include "io/text/table.h"

typedef enum { CELL_NO, CELL_YES, CELL_SCORE, CELL_OTHER } MatrixCell;
typedef enum { DOWN_UNSAID, DOWN_DONORS, DOWN_PATIENTS } MatrixRows;

MatrixCell matrix_cell(const char *cell);
/* Who has the rows, by the words of the corner cell. */
MatrixRows matrix_rows(const char *corner);
/* The place of the column with the ids: the one whose head names donors and patients, or the first.
 */
int matrix_corner(const Table *header);
/* The line with the ids of the columns, and its delimiter; or NULL if the text is no matrix. */
const char *matrix_find_header(const char *text, char *delimiter);

#endif
