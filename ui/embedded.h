/* The files of data/ and themes/, compiled in so that the program needs nothing beside it.
 * The Makefile generates the tables; all of it is static. */
#ifndef EMBEDDED_H
#define EMBEDDED_H

#include <string.h>

typedef struct {
    const char *name;  /* the file's name without folder or extension; NULL ends a table */
    const char *bytes; /* NUL-terminated */
    size_t length;
} EmbeddedFile;

extern const EmbeddedFile embedded_pools[];  /* data/NAME.yaml; "example" is the paper's figure */
extern const EmbeddedFile embedded_themes[]; /* themes/NAME.yaml */

/* The table's file of that name, or NULL. */
static inline const EmbeddedFile *embedded_find(const EmbeddedFile *table, const char *name)
{
    while (table->name && strcmp(table->name, name) != 0)
        table++;
    return table->name ? table : NULL;
}

#endif
