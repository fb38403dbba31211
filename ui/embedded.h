/* The files of data/ and themes/, compiled in so that the program needs nothing beside it.
 * The Makefile generates the tables; all of it is static. */
#ifndef EMBEDDED_H
#define EMBEDDED_H

#include <stddef.h>

typedef struct {
    const char *name;  /* the file's name without folder or extension; NULL ends a table */
    const char *bytes; /* NUL-terminated */
    size_t length;
} EmbeddedFile;

extern const EmbeddedFile embedded_pools[];  /* data/NAME.yaml; "example" is the paper's figure */
extern const EmbeddedFile embedded_themes[]; /* themes/NAME.yaml */

#endif
