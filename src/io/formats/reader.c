#include "io/formats/reader.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

PRINTF_LIKE(3, 0)
static void add_warning(Reader *reader, const Source *source, const char *format, va_list arguments)
{
    Error raw;
    vsnprintf(raw.message, sizeof raw.message, format, arguments);
    Text warning = {0};
    if (source == &reader->side) {
        text_add_printable(&warning, source_label(source).message);
        if (!reader->report.side)
            reader->report.side = memory_string(text_string(&warning));
        text_add(&warning, ": ");
    }
    text_add_printable(&warning, raw.message);
    PUSH(&reader->report.warnings, warning.items);
}

void reader_warn(Reader *reader, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_warning(reader, &reader->source, format, arguments);
    va_end(arguments);
}

void reader_warn_about(Reader *reader, const Source *source, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_warning(reader, source, format, arguments);
    va_end(arguments);
}

void reader_note_odd(Reader *reader, OddKind kind, const Source *source, const char *at,
                     const char *value)
{
    OddValues *odd = &reader->odd[kind];
    if (odd->count++)
        return;
    odd->source = source;
    odd->at = at;
    snprintf(odd->value, sizeof odd->value, "%.60s", value);
}

static void warn_of_odd_values(Reader *reader)
{
    static const char *const words[ODD_KINDS][3] = {
        [ODD_NEGATIVE] = {"dropped", "transplant", "with a negative score, which means impossible"},
        [ODD_SCORE] = {"ignored", "score", "that cannot be read as a finite number"},
        [ODD_MARK] = {"took the mark in", "score",
                      "for a decimal one; remove it if it parts thousands"},
        [ODD_AGE] = {"ignored", "age", "that cannot be read as years"},
        [ODD_BLOOD] = {"ignored", "blood group", "other than O, A, B or AB"},
        [ODD_RISK] = {"ignored", "risk", "other than 0% to 100% or 0 to 1"},
        [ODD_NO_SCORE] = {"dropped", "transplant", "whose score says that there is none"},
        [ODD_NO_VERDICT] = {"dropped", "transplant", "not known to be compatible"},
        [ODD_NO_PAIR] = {"dropped", "transplant", "to a patient who is in no pair"},
        [ODD_REMARK] = {"left out", "row", "with a remark or a total"},
        [ODD_NO_DONOR] = {"left out", "row", "with a patient but no donor"},
        [ODD_NO_ANTIBODIES] = {"assumed no antibodies for", "patient",
                               "with no entry for unacceptable antigens"}};
    for (int kind = 0; kind < ODD_KINDS; kind++) {
        const OddValues *odd = &reader->odd[kind];
        if (odd->count)
            reader_warn_about(reader, odd->source, "%s %d %s%s %s ('%s', line %d)", words[kind][0],
                              odd->count, words[kind][1], plural(odd->count), words[kind][2],
                              odd->value, source_line(odd->source, odd->at));
    }
}

void reader_warn_of_columns(Reader *reader, const Table *table, const Columns *wanted)
{
    text_clear(&reader->scratch);
    int count = table_list_others(table, wanted, &reader->scratch);
    if (count)
        reader_warn_about(reader, table->source, "ignored the column%s %s", plural(count),
                          text_string(&reader->scratch));
}

void reader_warn_of_fractions(Reader *reader, const Source *source)
{
    const Pool *pool = &reader->study.pool;
    double highest = 0;
    for (int v = 0; v < pool_size(pool); v++)
        highest = MAX(highest, pool->vertices.items[v].pra);
    if (highest > 0 && highest <= 1)
        reader_warn_about(reader, source,
                          "no PRA is above 1 %%; if these are fractions, write 95 for 0.95");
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

static bool check_one_line(const Source *source, const char *at, const char *id)
{
    return !strpbrk(id, "\r\n") ||
           source_fail(source, at, "an id holds a line break; remove it, or close the quote");
}

Vertex *reader_add_vertex(Reader *reader, const Source *source, const char *at, const char *id)
{
    if (!check_one_line(source, at, id))
        return NULL;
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

Donor *reader_add_donor(Reader *reader, const char *at, const char *id, int vertex)
{
    const Source *source = &reader->source;
    if (!check_one_line(source, at, id))
        return NULL;
    int donor = pool_add_donor(&reader->study.pool, id, vertex, source->error);
    if (donor != NO_DONOR)
        return &reader->study.pool.donors.items[donor];
    source_blame(source, at);
    return NULL;
}

bool reader_add_ndd(Reader *reader, const char *at, Donor *donor)
{
    const Pool *pool = &reader->study.pool;
    Text *id = &reader->scratch;
    for (int prefixes = 0; prefixes == 0 || pool_find(pool, id->items) >= 0; prefixes++) {
        text_clear(id);
        for (int i = 0; i < prefixes; i++)
            text_add(id, NDD_PREFIX);
        text_add(id, donor->id);
    }
    donor->vertex = pool_size(pool);
    Vertex *ndd = reader_add_vertex(reader, &reader->source, at, id->items);
    if (ndd)
        *ndd = (Vertex){.id = ndd->id, .ndd = true, .donor = donor->blood};
    return ndd != NULL;
}

bool reader_add_arc(Reader *reader, const Source *source, const char *at, Arc arc, int donor,
                    const char *score)
{
    return reader_add_risky_arc(reader, source, at, arc, donor, score, (Risk){0});
}

bool reader_add_risky_arc(Reader *reader, const Source *source, const char *at, Arc arc, int donor,
                          const char *score, Risk risk)
{
    Offer offer = {.donor = donor,
                   .risk = risk,
                   .score = score ? read_score(reader, source, at, score) : DEFAULT_SCORE};
    if (offer.score < 0) {
        reader_note_odd(reader, ODD_NEGATIVE, source, at, score);
        return true;
    }
    return pool_add_offer(&reader->study.pool, arc.from, arc.to, offer, source->error) ||
           source_blame(source, at);
}

static void put_pairs_first(Pool *pool, Error *error)
{
    Pool sorted = {0};
    int *place = NEW(int, pool_size(pool));
    for (int ndds = 0; ndds < 2; ndds++)
        for (int v = 0; v < pool_size(pool); v++)
            if (pool_is_ndd(pool, v) == ndds)
                place[v] = pool_copy_vertex_alone(&sorted, pool, v, NULL, ndds, error);
    sorted.donor_tissues = pool->donor_tissues;
    pool->donor_tissues = (TissueList){0};
    sorted.arcs = pool->arcs;
    sorted.offers = pool->offers;
    sorted.donors = pool->donors;
    pool->arcs = (ArcList){0};
    pool->offers = (OfferList){0};
    pool->donors = (DonorList){0};
    for (int d = 0; d < sorted.donors.count; d++)
        sorted.donors.items[d].vertex = place[sorted.donors.items[d].vertex];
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
    warn_of_odd_values(reader);
    if (dropped.loops)
        reader_warn(reader, "dropped %d transplant%s from a pair to itself", dropped.loops,
                    plural(dropped.loops));
    if (dropped.repeats)
        reader_warn(reader, "dropped %d repeated transplant%s", dropped.repeats,
                    plural(dropped.repeats));
    if (dropped.into_ndds)
        reader_warn(reader, "dropped %d transplant%s to a non-directed donor", dropped.into_ndds,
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
