/* What the reader of each format works with. The entry points of read.h own a Reader and free all
 * that it holds, so a format may return false from anywhere. */
#ifndef IO_FORMATS_READER_H
#define IO_FORMATS_READER_H

#include "io/read_report.h"
#include "io/text/table.h"
#include "model/study.h"

typedef struct {
    Source source;
    Source side;      /* a second file that belongs to the pool */
    Text side_path;   /* its name */
    const char *path; /* NULL unless the source is a file, which others may lie beside */
    ReadOptions options;
    Study study;
    ReadReport report;
    Text scratch;
} Reader;

typedef struct {
    const char *name;
    bool (*recognise)(const char *text);
    /* Fills the study, and calls reader_finish_pool on the way. */
    bool (*read)(Reader *reader);
} Format;

/* For an NDD whose number or name a pair may have too. */
#define NDD_PREFIX "ndd-"

void reader_warn(Reader *reader, const char *format, ...) PRINTF_LIKE(2, 3);
/* Call on a table's header: warns of named columns that are not wanted. */
void reader_warn_of_columns(Reader *reader, const Table *table, const Columns *wanted);
/* Loads `path` as the side file. */
bool reader_load_side(Reader *reader, const char *path);
/* The same for the source's namesake with another extension. If there is none, that is no failure
 * and the side file stays empty. */
bool reader_load_beside(Reader *reader, const char *extension);

/* The new vertex, valid until the next is added, or NULL. A failure is blamed on `at`. */
Vertex *reader_add_vertex(Reader *reader, const Source *source, const char *at, const char *id);
/* Adds `count` vertices named by `prefix` and the numbers from `first`. */
bool reader_add_numbered(Reader *reader, const char *prefix, int first, int count, bool ndd);
bool reader_add_arc(Reader *reader, const Source *source, const char *at, int from, int to);
/* Puts the pairs before the NDDs, as a saved study has them, and warns of dropped arcs. */
void reader_finish_pool(Reader *reader);

/* Refuses counts that are negative or over the limits, before any work is spent on them. */
bool check_counts(const Source *source, const char *at, long vertices, long arcs);
/* Refuses a file that has not as many `things` as its header says. */
bool check_promise(const Source *source, const char *at, const char *things, int promised,
                   int found);
/* Refuses a vertex number that is not one of the `count` from `first`. */
bool check_number(const Source *source, const char *at, int number, int first, int count);

typedef enum { PRA_PERCENT, PRA_FRACTION } PraUnit;

double percent_of(double fraction);
/* Sets the PRA of a pair. An NDD has no patient, so its value is not looked at. */
bool read_pra(const Source *source, const char *at, const char *value, PraUnit unit,
              Vertex *vertex);
/* An empty value leaves the group unknown, and a rhesus sign is read past. */
bool read_blood(const Source *source, const char *at, const char *value, Blood *blood);

#endif
