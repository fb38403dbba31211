/* A cursor over the rows of a table as a spreadsheet saves it: any of the usual delimiters, quotes,
 * empty rows, and perhaps a title above the header. It borrows the text and owns its cells. */
#ifndef IO_TEXT_TABLE_H
#define IO_TEXT_TABLE_H

#include "base/memory.h"
#include "io/text/heading.h"
#include "io/text/source.h"

enum { MAX_WANTED_COLUMNS = 14 };

#define TABLE_DELIMITERS ",;\t|"

typedef struct {
    /* For each, the headers that it may have, in lower case and between spaces: " from donor ". */
    const char *headers[MAX_WANTED_COLUMNS];
    int required;       /* the first so many must be there */
    const char *advice; /* for a file without them */
    /* These may be left out. */
    int (*classify)(const Heading *heading); /* in place of `headers`: a wanted column, or -1 */
    bool (*suffice)(const int *places);      /* asked, besides `required`, of Table.columns */
    unsigned repeatable; /* a bit for each wanted column of which there may be several */
} Columns;

typedef struct {
    const Source *source;
    const char *header, *start, *next; /* the header, this row, and the one after */
    char delimiter;
    int width;                       /* of the header */
    int columns[MAX_WANTED_COLUMNS]; /* the place of each wanted column, or -1 */
    Unit units[MAX_WANTED_COLUMNS];  /* that the heading of each gives */
    Text cells;                      /* of this row, each with its NUL */
    IntList offsets;
    bool wants_all; /* every column is wanted, and is known by its place */
    bool mark_sought;
    char decimal_mark;
    bool failed; /* table_next stopped at an error */
} Table;

bool table_has_header(const char *text, const Columns *wanted);
/* Finds the header, which is then the current row. Free the table either way. */
bool table_open(Table *table, const Source *source, const Columns *wanted);
/* The same with the header at `line`, and every column wanted. */
bool table_open_at(Table *table, const Source *source, const char *line, char delimiter);
/* Call on the header: appends the quoted names of the columns that are not wanted, and counts them.
 */
int table_list_others(const Table *table, const Columns *wanted, Text *names);
/* Call on the header: whether the column at that place has a heading, and is not wanted. */
bool table_ignores(const Table *table, int place, const Columns *wanted);
/* Call on the header: says that the column at that place is read, though its heading is not wanted.
 */
void table_claim(Table *table, int place);
/* Moves to the next row that has something in a wanted column. False at the end or an error. */
bool table_next(Table *table);
/* The trimmed cell of a wanted column; empty if there is none. */
const char *table_cell(const Table *table, int wanted);
/* The same by its place in the row, from 0. */
const char *table_cell_at(const Table *table, int place);
static inline bool table_has(const Table *table, int wanted)
{
    return table->columns[wanted] >= 0;
}

/* Whether the row has something in a column that `header` wants. */
bool table_has_wanted_cell(const Table *row, const Table *header);
/* Whether the row is a line of dashes, as under a header. */
bool table_is_rule(const Table *row);
/* A cursor of its own over the rows after the header. */
Table table_again(const Table *table);
/* The decimal mark that the numbers in these places of all rows agree on, or 0 if none shows. It is
 * worked out once for a table. */
char table_decimal_mark(Table *table, int first_place, int last_place);
void table_free(Table *table);

#endif
