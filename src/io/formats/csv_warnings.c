#include "io/formats/csv_warnings.h"

#include "io/formats/csv_vertices.h"
#include "io/text/quote.h"

#include <float.h>
#include <stdio.h>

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
        reader_warn(
            reader, "%d pair%s %s ('%s'%s)%s", count, plural(count),
            listed ? "can neither give nor receive" : "can receive from nobody",
            pool_id(pool, first), count == 1 ? "" : " is one",
            listed ? "" : "; if there are non-directed donors, name them with --ndd or --vertices");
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
            reader_warn(
                reader,
                "'%s' and '%s' are read as two different ids; if they are one, spell it one way",
                pool_id(pool, spelt_first[twin]), pool_id(pool, v));
        }
    }
    free(spelt_first);
    pool_free(&seen);
}

void csv_warn_of_ids(Reader *reader)
{
    bool listed = csv_has_vertices(reader);
    if (listed || !reader->study.pool.ndds)
        warn_of_unreached(reader, listed);
    if (!listed)
        warn_of_lookalikes(reader);
}
