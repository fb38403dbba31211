/* A table with a row per arc. NDDs and PRA come from a table of vertices, or NDDs by name. */
#include "io/formats/csv_vertices.h"
#include "io/formats/formats.h"
#include "io/text/quote.h"

#include <float.h>
#include <stdio.h>

enum { FROM, TO, SCORE, WEIGHT, RISK };

static const Columns columns = {
    .headers = {[FROM] = " from donor source ",
                [TO] = " to patient recipient target ",
                [SCORE] = " score ",
                [WEIGHT] = " weight ",
                [RISK] = " risk "},
    .required = 2,
    .advice = "name one column from, donor or source, and one to, patient, recipient or target"};

static bool recognise(const char *text)
{
    return table_has_header(text, &columns);
}

/* The vertex at one end of the row's arc, or -1 with an error. */
static int end_of_arc(Reader *reader, const Table *table, int column)
{
    const char *id = table_cell(table, column);
    if (*id)
        return csv_vertex(reader, table->start, id);
    source_fail(table->source, table->start,
                "the row has no %s; fill it in, check its delimiter, or remove the row",
                column == FROM ? "donor" : "patient");
    return -1;
}

/* A line of dashes, as under a header. */
static bool is_rule(const Table *table)
{
    const char *from = table_cell(table, FROM);
    return *from == '-' && !from[strspn(from, "-")] && strcmp(from, table_cell(table, TO)) == 0;
}

static bool read_arcs(Reader *reader)
{
    Table table;
    bool ok = table_open(&table, &reader->source, &columns);
    if (ok) {
        reader_warn_of_columns(reader, &table, &columns);
        reader->report.had_scores = table.columns[SCORE] >= 0 || table.columns[WEIGHT] >= 0;
    }
    while (ok && table_next(&table)) {
        if (is_rule(&table))
            continue;
        int from = end_of_arc(reader, &table, FROM);
        int to = from < 0 ? -1 : end_of_arc(reader, &table, TO);
        int place = table.columns[table.columns[SCORE] >= 0 ? SCORE : WEIGHT];
        Risk risk = read_risk(reader, table.source, table.start, table_cell(&table, RISK));
        ok = to >= 0 &&
             reader_add_risky_arc(
                 reader, table.source, table.start, (Arc){from, to}, NO_DONOR,
                 score_in_table(reader, &table, table_cell_at(&table, place), place, place), risk);
    }
    table_free(&table);
    return ok && !table.failed;
}

/* Without NDDs such a pair may be one; in a table of vertices it may be a row of totals. */
static void warn_of_unreached(Reader *reader, bool listed)
{
    const Pool *pool = &reader->study.pool;
    int count = 0, first = 0;
    for (int v = pool_size(pool) - 1; v >= 0; v--) {
        bool gives = pool->first_out[v] < pool->first_out[v + 1];
        if (!pool_is_ndd(pool, v) && pool->first_in[v] == pool->first_in[v + 1] &&
            !(listed && gives)) {
            count++;
            first = v;
        }
    }
    if (count)
        reader_warn(reader, "%d pair%s no %sarc ('%s'%s)%s", count, count == 1 ? " has" : "s have",
                    listed ? "" : "incoming ", pool_id(pool, first), count == 1 ? "" : " is one",
                    listed ? "" : "; if there are NDDs, name them with --ndd or --vertices");
}

/* One spelling for ids that differ only in case, in blanks or in how a number is written. */
static void fold(const char *id, char folded[MAX_ID_BYTES + 1])
{
    size_t length = 0;
    for (const char *end = id + strlen(id); id < end;) {
        size_t blank = quote_leading_blank(id, (size_t)(end - id));
        if (!blank || length == 0)
            folded[length++] = (char)(*id >= 'A' && *id <= 'Z' ? *id - 'A' + 'a' : *id);
        id += MAX(blank, 1);
    }
    folded[length] = '\0';
    double number;
    if (length <= DBL_DIG && text_to_double(folded, &number))
        snprintf(folded, MAX_ID_BYTES + 1, "%.*g", DBL_DIG, number);
}

/* Without a table of vertices, nothing else would catch P1 beside p1, or 7 beside 7.0. */
static void warn_of_lookalikes(Reader *reader)
{
    const Pool *pool = &reader->study.pool;
    enum { MOST_WARNINGS = 5 };
    Pool seen = {0};
    int *spelt_first = NEW(int, pool_size(pool));
    for (int v = 0; v < pool_size(pool) && v - pool_size(&seen) < MOST_WARNINGS; v++) {
        char folded[MAX_ID_BYTES + 1];
        fold(pool_id(pool, v), folded);
        int twin = pool_find(&seen, folded);
        if (twin < 0) {
            spelt_first[pool_size(&seen)] = v;
            pool_add_vertex(&seen, folded, false, reader->source.error);
        } else {
            reader_warn(reader,
                        "'%s' and '%s' are read as two vertices; if they are one, spell it one way",
                        pool_id(pool, spelt_first[twin]), pool_id(pool, v));
        }
    }
    free(spelt_first);
    pool_free(&seen);
}

static bool read_csv(Reader *reader)
{
    const ReadOptions *options = &reader->options;
    if (!csv_read_vertices(reader) || !read_arcs(reader) || !csv_mark_ndds(reader))
        return false;
    reader_finish_pool(reader);
    if (options->vertices || !options->ndds)
        warn_of_unreached(reader, options->vertices);
    if (!options->vertices)
        warn_of_lookalikes(reader);
    return true;
}

const Format format_csv = {
    .name = "csv", .recognise = recognise, .read = read_csv, .takes_vertices = true};
