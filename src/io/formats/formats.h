/* The table of pool formats, which are constants, each in the file that reads it. */
#ifndef IO_FORMATS_FORMATS_H
#define IO_FORMATS_FORMATS_H

#include "io/formats/reader.h"

extern const Format format_nr_pairs, format_preflib, format_preflib_old, format_uk_json,
    format_bracket, format_input, format_counted_arcs, format_csv, format_matrix, format_uk_yaml;

/* In the order in which they are tried, or NULL past the last. */
const Format *format_at(int index);
/* Or NULL, with an error that lists the names. */
const Format *format_named(const char *name, Error *error);

#endif
