/* Warnings about the ids of a table of arcs, which go into the reader's report. */
#ifndef IO_FORMATS_CSV_WARNINGS_H
#define IO_FORMATS_CSV_WARNINGS_H

#include "io/formats/reader.h"

/* Of pairs that may be NDDs, and of one id spelt in two ways. The pool must be finished. */
void csv_warn_of_ids(Reader *reader);

#endif
