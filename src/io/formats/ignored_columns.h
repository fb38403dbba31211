/* The columns of a table that its reader has no use for. Most get a warning. One that may change
 * who is compatible, who takes part or who is an NDD refuses the file, because a plan that was made
 * without it could be wrong. Nothing here keeps memory. */
#ifndef IO_FORMATS_IGNORED_COLUMNS_H
#define IO_FORMATS_IGNORED_COLUMNS_H

#include "io/formats/reader.h"

/* A heading with one of these words is ignored whatever else it says. */
#define REMARK_WORDS "note notes comment comments remark remarks date"

/* What is suspect in one kind of table, beyond what is in every kind. */
typedef struct {
    const char *words; /* in a heading, as heading_has takes them */
    bool flags;        /* any column that holds nothing but yes and no */
    bool digits;       /* 1 and 0 count as yes and no */
    bool (*cell)(const Heading *heading, const char *cell); /* or NULL: any other kind of cell */
    const char *advice; /* how to have it read, such as "name it ndd" */
} Suspects;

/* Call on the table's header. */
bool ignored_columns_check(Reader *reader, const Table *header, const Columns *wanted,
                           const Suspects *suspects);

#endif
