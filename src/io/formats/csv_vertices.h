/* The table of vertices that may go with a CSV of arcs. */
#ifndef IO_FORMATS_CSV_VERTICES_H
#define IO_FORMATS_CSV_VERTICES_H

#include "io/formats/reader.h"

/* Adds the vertices of the reader's side file to its pool. */
bool csv_read_vertices(Reader *reader);

#endif
