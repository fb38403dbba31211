/* The table of pool formats, which are constants, each in the file that reads it. */
#ifndef IO_FORMATS_FORMATS_H
#define IO_FORMATS_FORMATS_H

#include "io/formats/reader.h"

extern const Format format_nr_pairs, format_preflib, format_preflib_old, format_uk_json,
    format_bracket, format_input, format_counted_arcs, format_csv, format_matrix, format_uk_yaml,
    format_people, format_uk_xml;

/* Or NULL past the last. */
const Format *format_at(int index);
/* Or NULL, with an error that lists the names. */
const Format *format_named(const char *name, Error *error);
/* The format that the text has the marks of, or NULL. */
const Format *format_recognised(const char *text, bool tables_only);
/* The same for a file or a sheet, or NULL with an error that says what it is instead. */
const Format *format_of(const Source *source);
/* For text that was refused: if a comment kept it from being taken for JSON, says that instead. */
bool format_refuse_comment(const Source *source);

#endif
