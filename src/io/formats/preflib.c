/* PrefLib's .wmd files, in the styles from before and after 2022, and the .dat table beside them.
 * Both name their vertices from 1, but the old style numbers them from 0 in its arcs. */
#include "io/formats/formats.h"

typedef struct {
    int vertices, arcs; /* as the header promises; -1 if it does not */
    int named;
    int first; /* the number of the first vertex in an arc */
} Header;

/* What follows the words of a "# WORDS" line, or NULL. */
static const char *after_heading(const char *line, const char *words)
{
    return *line == '#' ? skip_prefix(line + 1 + strspn(line + 1, " \t"), words) : NULL;
}

static bool recognise_new(const char *text)
{
    for (const char *at = skip_space(text); *at == '#'; at = skip_space(skip_line(at)))
        if (after_heading(at, "NUMBER ALTERNATIVES") || after_heading(at, "ALTERNATIVE NAME"))
            return true;
    return false;
}

static bool recognise_old(const char *text)
{
    Line line = {.next = text};
    int numbers[2];
    return line_next(&line, ",") && line.count == 2 && line_numbers(&line, 2, numbers) &&
           line.start[strcspn(line.start, ",\n")] == ',' && line_next(&line, ",") &&
           line.count >= 2 && line_numbers(&line, 1, numbers) && !line_numbers(&line, 2, numbers);
}

/* From the line "NUMBER, NAME". Whatever is not called a pair is an NDD. */
static bool read_name(Reader *reader, const Line *line, Header *header)
{
    int number;
    if (line->count < 2 || !line_numbers(line, 1, &number) || number != header->named + 1)
        return source_fail(&reader->source, line->start,
                           "the name of vertex %d is missing here; add it, or correct the header",
                           header->named + 1);
    header->named++;
    const char *name = line->words[1] + (line->words[1][0] == '"');
    return check_counts(&reader->source, line->start, header->named, 0) &&
           reader_add_numbered(reader, "", number, 1, !skip_prefix(name, "Pair"));
}

static bool read_count(const Source *source, const char *rest, int *count)
{
    Line line = {.next = rest};
    return (line_next(&line, ":") && line.count == 1 && line_numbers(&line, 1, count) &&
            *count >= 0) ||
           source_fail(source, rest, "the count is broken; write a whole number after the colon");
}

static bool read_heading(Reader *reader, const char *at, Header *header)
{
    const Source *source = &reader->source;
    const char *rest = after_heading(at, "NUMBER ALTERNATIVES");
    if (rest)
        return read_count(source, rest, &header->vertices) &&
               check_counts(source, at, header->vertices, 0);
    rest = after_heading(at, "NUMBER EDGES");
    if (rest)
        return read_count(source, rest, &header->arcs) && check_counts(source, at, 0, header->arcs);
    Line line = {.next = after_heading(at, "ALTERNATIVE NAME")};
    if (!line.next)
        return true;
    line_next(&line, ":");
    return read_name(reader, &line, header);
}

static bool read_arcs(Reader *reader, Line *line, const Header *header)
{
    const Source *source = &reader->source;
    int found = 0;
    for (int ends[2]; line_next(line, ","); found++) {
        if (line->count != 3 || !line_numbers(line, 2, ends))
            return source_fail(source, line->start, "this is no arc; write source,target,weight");
        if (!check_number(source, line->start, ends[0], header->first, header->vertices) ||
            !check_number(source, line->start, ends[1], header->first, header->vertices))
            return false;
        int from = ends[0] - header->first, to = ends[1] - header->first;
        /* Arcs into NDDs are PrefLib's way of closing chains, and are expected. */
        if (!pool_is_ndd(&reader->study.pool, to) &&
            !reader_add_arc(reader, source, line->start, (Arc){from, to}, NO_DONOR, line->words[2]))
            return false;
    }
    reader->report.had_scores = found > 0;
    return check_promise(source, line->start, "arcs", header->arcs, found);
}

enum { PAIR, PRA, PATIENT, DONOR, ALTRUIST };

static bool read_details(Reader *reader, const Table *table, bool *listed)
{
    const Source *side = table->source;
    Pool *pool = &reader->study.pool;
    const char *at = table->start, *flag = table_cell(table, ALTRUIST);
    int v = pool_find(pool, table_cell(table, PAIR));
    if (v < 0 || listed[v] || (*flag && (strcmp(flag, "0") != 0) != pool_is_ndd(pool, v)))
        return source_fail(side, at,
                           "the row of '%.60s' does not fit %s; correct or remove this file",
                           table_cell(table, PAIR), reader->source.name);
    listed[v] = true;
    Vertex *vertex = &pool->vertices.items[v];
    vertex->donor = read_blood(reader, side, at, table_cell(table, DONOR));
    if (!vertex->ndd)
        vertex->patient = read_blood(reader, side, at, table_cell(table, PATIENT));
    return read_pra(side, at, table_cell(table, PRA), PRA_FRACTION, vertex);
}

static bool read_dat(Reader *reader)
{
    static const Columns columns = {.headers = {[PAIR] = " pair ",
                                                [PRA] = " pra ",
                                                [PATIENT] = " patient ",
                                                [DONOR] = " donor ",
                                                [ALTRUIST] = " altruist "},
                                    .required = 2,
                                    .advice = "a .dat file needs the columns Pair and %Pra"};
    int size = pool_size(&reader->study.pool), rows = 0;
    Table table;
    bool ok = table_open(&table, &reader->side, &columns), *listed = NEW(bool, size);
    for (; ok && table_next(&table); rows++)
        ok = read_details(reader, &table, listed);
    free(listed);
    table_free(&table);
    return ok && !table.failed && check_promise(&reader->side, table.next, "vertices", size, rows);
}

static bool read_rest(Reader *reader, Line *line, const Header *header)
{
    if (!check_promise(&reader->source, line->next, "vertices", header->vertices, header->named) ||
        !read_arcs(reader, line, header) || !reader_load_beside(reader, ".dat") ||
        (reader->side.name && !read_dat(reader)))
        return false;
    reader_finish_pool(reader);
    return true;
}

static bool read_new(Reader *reader)
{
    Header header = {.vertices = -1, .arcs = -1, .first = 1};
    const char *at = skip_space(reader->source.text.items);
    for (; *at == '#'; at = skip_space(skip_line(at)))
        if (!read_heading(reader, at, &header))
            return false;
    if (header.vertices < 0 || header.arcs < 0)
        return source_fail(&reader->source, at,
                           "the header lacks # NUMBER %s; use a .wmd file of the kidney data",
                           header.vertices < 0 ? "ALTERNATIVES" : "EDGES");
    return read_rest(reader, &(Line){.next = at}, &header);
}

static bool read_old(Reader *reader)
{
    const Source *source = &reader->source;
    Line line = {.next = source->text.items};
    int counts[2];
    if (!line_next(&line, ",") || line.count != 2 || !line_numbers(&line, 2, counts))
        return source_fail(source, line.start, "the header is broken; write vertices,arcs");
    Header header = {.vertices = counts[0], .arcs = counts[1]};
    if (!check_counts(source, line.start, header.vertices, header.arcs))
        return false;
    while (header.named < header.vertices && line_next(&line, ",")) {
        if (line_numbers(&line, 2, counts))
            line.count = 0; /* an arc, where a name is due */
        if (!read_name(reader, &line, &header))
            return false;
    }
    return read_rest(reader, &line, &header);
}

const Format format_preflib = {.name = "preflib", .recognise = recognise_new, .read = read_new};
const Format format_preflib_old = {
    .name = "preflib-old", .recognise = recognise_old, .read = read_old};
