/* Which row of a matrix goes with which column, where the two are not spelt alike: in another case,
 * as D1 and P1, or as R renames a column. A list of headings owns its strings. */
#ifndef IO_FORMATS_MATRIX_IDS_H
#define IO_FORMATS_MATRIX_IDS_H

#include "io/formats/matrix_layout.h"

typedef struct {
    char *text;
    const char *at; /* its line */
    const char *id; /* of its vertex: its own text, or that of its partner on the other side */
} MatrixId;

typedef struct {
    MatrixId *items;
    int count, capacity;
} MatrixIds;

typedef struct {
    const MatrixId *row, *column; /* the first two that differ in more than case, or NULL */
    bool by_role;                 /* as D1 and P1 do, so that the donors have ids of their own */
} Pairing;

void matrix_ids_add(MatrixIds *ids, const char *text, const char *at);
void matrix_ids_free(MatrixIds *ids);
/* Sets the id of each heading. Settles `*down` if it was unsaid and the headings tell. */
bool matrix_ids_pair(const Source *source, MatrixIds *rows, MatrixIds *columns, MatrixRows *down,
                     Pairing *pairing);

#endif
