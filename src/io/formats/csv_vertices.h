/* The vertices of a spreadsheet's pool, which a table of their own or --ndd may describe. They go
 * into the reader's pool. */
#ifndef IO_FORMATS_CSV_VERTICES_H
#define IO_FORMATS_CSV_VERTICES_H

#include "io/formats/reader.h"

/* Whether the text is a table of vertices beyond doubt, and so no pool. */
bool csv_is_vertex_table(const char *text);
/* Whether one was loaded, as the reader's side file. */
bool csv_has_vertices(const Reader *reader);
/* Adds those of the table of vertices, if there is one. */
bool csv_read_vertices(Reader *reader);
/* The vertex that the main file names at `at`, which is added unless there is a table; or -1 with
 * an error. */
int csv_vertex(Reader *reader, const char *at, const char *id);
/* Makes NDDs of those that --ndd names. */
bool csv_mark_ndds(Reader *reader);

#endif
