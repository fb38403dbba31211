/* From the bytes of a file to UTF-8 with LF line ends, in place in the caller's Text. */
#ifndef IO_TEXT_ENCODING_H
#define IO_TEXT_ENCODING_H

#include "base/text.h"

/* The places point into the decoded text. */
typedef struct {
    const char *complaint; /* why the bytes are not text, or NULL */
    const char *at;        /* where that shows, or NULL */
    const char *legacy;    /* the first character that was read as Windows-1252, or NULL */
} Decoding;

Decoding encoding_decode(Text *text);
/* Appends it as UTF-8. */
void encoding_add_character(Text *text, unsigned code_point);

#endif
