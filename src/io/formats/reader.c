#include "io/formats/reader.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

void reader_warn(Reader *reader, const char *format, ...)
{
    Error raw;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(raw.message, sizeof raw.message, format, arguments);
    va_end(arguments);
    Text warning = {0};
    text_add_printable(&warning, raw.message);
    PUSH(&reader->report.warnings, warning.items);
}

void reader_warn_of_columns(Reader *reader, const Table *table, const Columns *wanted)
{
    text_clear(&reader->scratch);
    int count = table_list_others(table, wanted, &reader->scratch);
    if (count)
        reader_warn(reader, "ignored the column%s %s", plural(count),
                    text_string(&reader->scratch));
}

bool reader_load_side(Reader *reader, const char *path)
{
    reader->side = (Source){.name = path, .error = reader->source.error};
    return source_load(&reader->side);
}

bool reader_load_beside(Reader *reader, const char *extension)
{
    const char *path = reader->path;
    if (!path)
        return true;
    const char *dot = strrchr(path, '.');
    size_t stem = dot && !strchr(dot, '/') ? (size_t)(dot - path) : strlen(path);
    text_add_bytes(&reader->side_path, path, stem);
    text_add(&reader->side_path, extension);
    const char *side = text_string(&reader->side_path);
    if (strcmp(side, path) == 0 || (access(side, F_OK) != 0 && errno == ENOENT))
        return true;
    return reader_load_side(reader, side);
}

Vertex *reader_add_vertex(Reader *reader, const Source *source, const char *at, const char *id)
{
    if (strpbrk(id, "\r\n")) {
        source_fail(source, at, "an id holds a line break; remove it, or close the quote");
        return NULL;
    }
    int vertex = pool_add_vertex(&reader->study.pool, id, false, source->error);
    if (vertex < 0) {
        source_blame(source, at);
        return NULL;
    }
    return &reader->study.pool.vertices.items[vertex];
}

bool reader_add_numbered(Reader *reader, const char *prefix, int first, int count, bool ndd)
{
    for (int i = 0; i < count; i++) {
        char id[WORD_BYTES];
        snprintf(id, sizeof id, "%s%d", prefix, first + i);
        Vertex *vertex = reader_add_vertex(reader, &reader->source, NULL, id);
        if (!vertex)
            return false;
        vertex->ndd = ndd;
    }
    return true;
}

bool reader_add_arc(Reader *reader, const Source *source, const char *at, int from, int to)
{
    return pool_add_arc(&reader->study.pool, from, to, source->error) || source_blame(source, at);
}

static void put_pairs_first(Pool *pool, Error *error)
{
    Pool sorted = {0};
    int *place = NEW(int, pool_size(pool));
    for (int ndds = 0; ndds < 2; ndds++) {
        for (int v = 0; v < pool_size(pool); v++) {
            if (pool_is_ndd(pool, v) != ndds)
                continue;
            place[v] = pool_add_vertex(&sorted, pool_id(pool, v), ndds, error);
            Vertex *moved = &sorted.vertices.items[place[v]], old = pool->vertices.items[v];
            *moved = ndds ? (Vertex){.id = moved->id, .ndd = true, .donor = old.donor}
                          : (Vertex){.id = moved->id,
                                     .has_pra = old.has_pra,
                                     .pra = old.pra,
                                     .patient = old.patient,
                                     .donor = old.donor};
        }
    }
    sorted.arcs = pool->arcs;
    pool->arcs = (ArcList){0};
    for (int a = 0; a < sorted.arcs.count; a++) {
        Arc *arc = &sorted.arcs.items[a];
        *arc = (Arc){place[arc->from], place[arc->to]};
    }
    free(place);
    pool_free(pool);
    *pool = sorted;
}

void reader_finish_pool(Reader *reader)
{
    put_pairs_first(&reader->study.pool, reader->source.error);
    DroppedArcs dropped = pool_finish(&reader->study.pool);
    if (dropped.loops)
        reader_warn(reader, "dropped %d self-loop%s", dropped.loops, plural(dropped.loops));
    if (dropped.repeats)
        reader_warn(reader, "dropped %d repeated arc%s", dropped.repeats, plural(dropped.repeats));
    if (dropped.into_ndds)
        reader_warn(reader, "dropped %d arc%s into an NDD", dropped.into_ndds,
                    plural(dropped.into_ndds));
}

bool check_counts(const Source *source, const char *at, long vertices, long arcs)
{
    if (vertices < 0 || arcs < 0)
        return source_fail(source, at, "a count is negative; correct the header");
    if (vertices > MAX_VERTICES)
        return source_fail(source, at, "the pool is over the limit of %d vertices; split it",
                           MAX_VERTICES);
    if (arcs > MAX_ARCS)
        return source_fail(source, at, "the pool is over the limit of %d arcs; split it", MAX_ARCS);
    return true;
}

bool check_promise(const Source *source, const char *at, const char *things, int promised,
                   int found)
{
    if (found == promised)
        return true;
    return source_fail(source, at, "the header promises %d %s, but the file has %d; %s", promised,
                       things, found,
                       found < promised ? "it is truncated, so fetch it again or correct the header"
                                        : "correct the header");
}

bool check_number(const Source *source, const char *at, int number, int first, int count)
{
    if (number >= first && number - first < count)
        return true;
    return source_fail(source, at,
                       "there is no vertex %d among the %d numbered from %d; correct it or the "
                       "header",
                       number, count, first);
}

/* Rounded, or 0.28 would become 28.000000000000004. */
double percent_of(double fraction)
{
    return round(fraction * 1e11) / 1e9;
}

bool read_pra(const Source *source, const char *at, const char *value, PraUnit unit, Vertex *vertex)
{
    if (vertex->ndd)
        return true;
    char digits[WORD_BYTES];
    size_t length = strlen(value);
    if (length && value[length - 1] == '%') {
        unit = PRA_PERCENT;
        for (length--; length && value[length - 1] == ' ';)
            length--;
    }
    snprintf(digits, sizeof digits, "%.*s", (int)MIN(length, sizeof digits - 1), value);
    double pra = 0;
    bool fraction = unit == PRA_FRACTION;
    if (length >= sizeof digits || !text_to_double(digits, &pra) || pra < 0 ||
        pra > (fraction ? 1 : 100))
        return source_fail(source, at, "the PRA cannot be '%.60s'; use %s", value,
                           fraction ? "a fraction from 0 to 1" : "a percentage from 0 to 100");
    vertex->has_pra = true;
    vertex->pra = fabs(fraction ? percent_of(pra) : pra);
    return true;
}

bool read_blood(const Source *source, const char *at, const char *value, Blood *blood)
{
    char group[4] = "";
    size_t length = strlen(value);
    if (length == 0)
        return true;
    length -= value[length - 1] == '+' || value[length - 1] == '-';
    if (length < sizeof group)
        memcpy(group, value, length);
    /* Much of Europe writes group O as a zero. */
    return blood_parse(strcmp(group, "0") == 0 ? "O" : group, blood) ||
           source_fail(source, at, "the blood group cannot be '%.60s'; use O, A, B or AB", value);
}
