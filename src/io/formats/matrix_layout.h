/* Where a compatibility matrix starts in a text, which way round it is, and what its cells mean.
 * Nothing here keeps memory. */
#ifndef IO_FORMATS_MATRIX_LAYOUT_H
#define IO_FORMATS_MATRIX_LAYOUT_H

#include <stdbool.h>

typedef enum { CELL_NO, CELL_YES, CELL_SCORE, CELL_OTHER } MatrixCell;
typedef enum { DOWN_UNSAID, DOWN_DONORS, DOWN_PATIENTS } MatrixRows;

MatrixCell matrix_cell(const char *cell);
/* Who has the rows, by the words of the corner cell. */
MatrixRows matrix_rows(const char *corner);
/* The line with the ids of the columns, and its delimiter; or NULL if the text is no matrix. */
const char *matrix_find_header(const char *text, char *delimiter);

#endif
