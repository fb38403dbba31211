/* A table's column of PRA values, whose unit is known only once all of it has been seen. The values
 * go into the reader's pool, and nothing here keeps memory. */
#ifndef IO_FORMATS_PRA_COLUMN_H
#define IO_FORMATS_PRA_COLUMN_H

#include "io/formats/reader.h"

/* What the cells so far say about the unit. Start with all zero. */
typedef struct {
    bool above_one, signs, ones;
    const char *decimals; /* the first row with decimals and no percent sign */
} PraClues;

/* Reads the row's cell in the unit of its heading, or else as a percentage. */
bool pra_column_read(Reader *reader, const Table *table, int column, Vertex *vertex,
                     PraClues *clues);
/* After the last row: turns the values into percent if they were fractions. */
bool pra_column_settle(Reader *reader, const Table *table, int column, const PraClues *clues);

#endif
