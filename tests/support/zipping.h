/* Workbooks made in memory, sound or forged, for the tests and fuzzers of their reader. Nothing is
 * compressed. The caller frees what is returned. */
#ifndef SUPPORT_ZIPPING_H
#define SUPPORT_ZIPPING_H

#include "base/text.h"

#include <stdint.h>

typedef struct {
    const char *name, *content;
    uint32_t declared_size; /* or 0 for the true one */
    bool encrypted;         /* only said to be */
} ZipEntry;

/* Each is the XML inside the root element of its part, or NULL to leave the part out. */
typedef struct {
    const char *sheets[3]; /* named One, Two and Three */
    const char *strings, *styles;
    bool first_is_hidden;
} Book;

Text zip_of(const ZipEntry *entries, int count);
Text workbook_of(const Book *book);
/* The XML of a sheet with an inline string for each cell of a table that has no quotes. */
Text sheet_of(const char *csv);

#endif
