/* The Nr_Pairs text of the robust kidney exchange benchmarks: three counts, a line per vertex and
 * a line per arc. Vertices are numbered from 0. */
#include "io/formats/formats.h"

typedef struct {
    int pairs, ndds, arcs;
} Counts;

static bool recognise(const char *text)
{
    return skip_prefix(skip_space(text), "Nr_Pairs") != NULL;
}

static bool read_count(const Source *source, Line *line, const char *name, int *count)
{
    if (line_next(line, "=") && line->count == 2 && skip_prefix(line->words[0], name) &&
        text_to_int(line->words[1], count) && *count >= 0)
        return true;
    return source_fail(source, line->start, "a count is missing or broken; write %s = N", name);
}

/* The line is `id,is_ndd,donor_blood,patient_blood,pra_band`. A band is no PRA. */
static bool read_flagged(const Source *source, const Line *line, const int *numbers, Vertex *vertex)
{
    if ((unsigned)numbers[1] > 1 || (unsigned)numbers[2] > 3 ||
        (!numbers[1] && (unsigned)numbers[3] > 3))
        return source_fail(source, line->start,
                           "a value is out of range; the NDD flag is 0 or 1, a blood group 0 to 3");
    vertex->ndd = numbers[1];
    vertex->donor = (Blood)(BLOOD_O + numbers[2]);
    vertex->patient = vertex->ndd ? BLOOD_UNKNOWN : (Blood)(BLOOD_O + numbers[3]);
    return true;
}

static bool read_vertex(Reader *reader, const Line *line, bool *listed)
{
    const Source *source = &reader->source;
    Pool *pool = &reader->study.pool;
    int numbers[5];
    bool flagged = line->count == 5 && line_numbers(line, 5, numbers);
    if (!flagged && (line->count != 2 || !line_numbers(line, 1, numbers)))
        return source_fail(source, line->start,
                           "this is no vertex; write its number and PRA, as in 0 0.05");
    if (!check_number(source, line->start, numbers[0], 0, pool_size(pool)))
        return false;
    if (listed[numbers[0]])
        return source_fail(source, line->start, "vertex %d is listed twice; keep one", numbers[0]);
    listed[numbers[0]] = true;
    Vertex *vertex = &pool->vertices.items[numbers[0]];
    return flagged ? read_flagged(source, line, numbers, vertex)
                   : read_pra(source, line->start, line->words[1], PRA_FRACTION, vertex);
}

static bool read_vertices(Reader *reader, Line *line, const Counts *counts)
{
    const Pool *pool = &reader->study.pool;
    bool ok = true, *listed = NEW(bool, pool_size(pool));
    int found = 0, ndds = 0;
    for (; ok && *skip_space(line->next) != '(' && line_next(line, ","); found++)
        ok = read_vertex(reader, line, listed);
    free(listed);
    for (int v = 0; v < pool_size(pool); v++)
        ndds += pool_is_ndd(pool, v);
    return ok && check_promise(&reader->source, line->start, "vertices", pool_size(pool), found) &&
           check_promise(&reader->source, line->start, "NDDs", counts->ndds, ndds);
}

static bool read_arcs(Reader *reader, Line *line, const Counts *counts)
{
    const Source *source = &reader->source;
    int found = 0, size = pool_size(&reader->study.pool);
    for (int ends[2]; line_next(line, "(),"); found++) {
        if (*line->start != '(' || line->start[strcspn(line->start, ")\n")] != ')' ||
            line->count > 4 || !line_numbers(line, 2, ends))
            return source_fail(source, line->start, "this is no arc; write it as in (0,1), 0, 1");
        const char *weight = line->count > 2 ? line->words[line->count - 1] : NULL;
        if (!check_number(source, line->start, ends[0], 0, size) ||
            !check_number(source, line->start, ends[1], 0, size) ||
            !reader_add_arc(reader, source, line->start, (Arc){ends[0], ends[1]}, NO_DONOR, weight))
            return false;
    }
    return check_promise(source, line->start, "arcs", counts->arcs, found);
}

static bool read_nr_pairs(Reader *reader)
{
    const Source *source = &reader->source;
    Line line = {.next = source->text.items};
    Counts counts = {0};
    if (!read_count(source, &line, "Nr_Pairs", &counts.pairs) ||
        !read_count(source, &line, "Nr_NDD", &counts.ndds) ||
        !check_counts(source, line.start, (long)counts.pairs + counts.ndds, 0) ||
        !read_count(source, &line, "Nr_Arcs", &counts.arcs) ||
        !check_counts(source, line.start, 0, counts.arcs) ||
        !reader_add_numbered(reader, "", 0, counts.pairs, false) ||
        !reader_add_numbered(reader, "", counts.pairs, counts.ndds, true) ||
        !read_vertices(reader, &line, &counts) || !read_arcs(reader, &line, &counts))
        return false;
    reader_finish_pool(reader);
    return true;
}

const Format format_nr_pairs = {.name = "nr-pairs", .recognise = recognise, .read = read_nr_pairs};
