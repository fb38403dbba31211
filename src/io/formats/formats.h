/* The table of pool formats, each of which is a constant in a file of its own. */
#ifndef IO_FORMATS_FORMATS_H
#define IO_FORMATS_FORMATS_H

#include "io/formats/reader.h"

extern const Format format_nr_pairs, format_preflib, format_preflib_old, format_uk_json,
    format_bracket, format_input, format_csv;

/* In the order in which they are tried, or NULL past the last. */
const Format *format_at(int index);
/* Or NULL, with an error that lists the names. */
const Format *format_named(const char *name, Error *error);

#endif
