#include "io/formats/csv_vertices.h"

#include "io/text/spelling.h"

enum { ID, TYPE, PRA, PATIENT, DONOR, AGE, RISK };

static const Columns columns = {
    .headers = {[ID] = " id pair vertex ",
                [TYPE] = " type ",
                [PRA] = " pra cpra ",
                [PATIENT] = " patient patientblood patientbloodgroup patientbloodtype ",
                [DONOR] = " donor donorblood donorbloodgroup donorbloodtype ",
                [AGE] = " donorage dage ",
                [RISK] = " risk "},
    .required = 1,
    .advice = "a table of vertices needs the column id, and may have type, pra, patient, donor, "
              "donor_age and risk"};

/* What the PRA column as a whole says about its unit. */
typedef struct {
    bool above_one, signs, ones;
    const char *decimals; /* the first row with decimals and no percent sign */
} PraClues;

static bool read_type(const Table *table, Vertex *vertex)
{
    const char *type = table_cell(table, TYPE);
    vertex->ndd = spelling_is_one_of(type, "|ndd|altruist|altruistic|altruistic donor|non-directed|"
                                           "nondirected|non-directed donor|");
    return vertex->ndd || !*type || spelling_is_one_of(type, "|pair|") ||
           source_fail(table->source, table->start, "the type cannot be '%.60s'; use pair or ndd",
                       type);
}

/* Reads it as a percentage, until the whole column has been seen. */
static bool read_pra_cell(Reader *reader, const Table *table, Vertex *vertex, PraClues *clues)
{
    const char *cell = table_cell(table, PRA);
    if (spelling_is_missing(cell) || vertex->ndd)
        return true;
    percent_in_plain(&reader->scratch, cell);
    const char *value = text_string(&reader->scratch);
    if (!read_pra(table->source, table->start, value, PRA_PERCENT, vertex))
        return false;
    bool sign = strchr(value, '%');
    clues->signs |= sign;
    clues->above_one |= !sign && vertex->pra > 1;
    clues->ones |= !sign && vertex->pra == 1;
    if (!sign && !clues->decimals && (strchr(value, '.') || (vertex->pra > 0 && vertex->pra < 1)))
        clues->decimals = table->start;
    return true;
}

static bool settle_pra_unit(Reader *reader, const PraClues *clues)
{
    Pool *pool = &reader->study.pool;
    if (clues->above_one)
        return true;
    if (clues->decimals && clues->signs)
        return source_fail(&reader->side, clues->decimals,
                           "this PRA may be a fraction, but others have a percent sign; write "
                           "them all one way");
    if (!clues->decimals && clues->ones && !clues->signs)
        reader_warn_about(reader, &reader->side,
                          "every PRA is 0 or 1, read as percent; write 100 if 1 means 100 %%");
    for (int v = 0; clues->decimals && v < pool_size(pool); v++)
        pool->vertices.items[v].pra = percent_of(pool->vertices.items[v].pra);
    return true;
}

static bool read_row(Reader *reader, const Table *table, PraClues *clues)
{
    const Source *source = table->source;
    Vertex *vertex = reader_add_vertex(reader, source, table->start, table_cell(table, ID));
    if (!vertex || !read_type(table, vertex))
        return false;
    vertex->donor = read_blood(reader, source, table->start, table_cell(table, DONOR));
    vertex->donor_age = read_age(reader, source, table->start, table_cell(table, AGE));
    vertex->risk = read_risk(reader, source, table->start, table_cell(table, RISK));
    if (!vertex->ndd)
        vertex->patient = read_blood(reader, source, table->start, table_cell(table, PATIENT));
    return read_pra_cell(reader, table, vertex, clues);
}

bool csv_read_vertices(Reader *reader)
{
    if (!reader->options.vertices)
        return true;
    if (!reader_load_side(reader, reader->options.vertices))
        return false;
    Table table;
    PraClues clues = {0};
    bool ok = table_open(&table, &reader->side, &columns);
    if (ok)
        reader_warn_of_columns(reader, &table, &columns);
    while (ok && table_next(&table))
        ok = read_row(reader, &table, &clues);
    table_free(&table);
    return ok && !table.failed && settle_pra_unit(reader, &clues);
}

int csv_vertex(Reader *reader, const char *at, const char *id)
{
    const Pool *pool = &reader->study.pool;
    int vertex = pool_find(pool, id);
    if (vertex >= 0)
        return vertex;
    if (reader->side.name)
        source_fail(&reader->source, at, "'%.200s' is not in %s; add it there", id,
                    reader->side.name);
    else if (reader_add_vertex(reader, &reader->source, at, id))
        return pool_size(pool) - 1;
    return -1;
}

/* The vertex that the longest start of a comma-separated list names, since an id may hold commas
 * too. Moves past that start, or returns -1 and leaves the list's first item in the scratch. */
static int take_listed(Reader *reader, const char **list)
{
    const char *start = skip_space(*list);
    size_t first = strcspn(start, ",");
    for (size_t end = MAX(first, strnlen(start, MAX_ID_BYTES));; end--) {
        if (start[end] && start[end] != ',')
            continue;
        size_t length = end;
        while (length && start[length - 1] == ' ')
            length--;
        text_clear(&reader->scratch);
        text_add_bytes(&reader->scratch, start, length);
        int vertex = pool_find(&reader->study.pool, text_string(&reader->scratch));
        if (vertex >= 0 || end == first) {
            *list = start + end + (start[end] == ',');
            return vertex;
        }
    }
}

bool csv_mark_ndds(Reader *reader)
{
    for (const char *list = reader->options.ndds; list && *skip_space(list);) {
        int vertex = take_listed(reader, &list);
        if (vertex < 0)
            return source_fail(&reader->source, NULL,
                               "--ndd names '%.200s', which is not in the pool; correct it",
                               text_string(&reader->scratch));
        reader->study.pool.vertices.items[vertex].ndd = true;
    }
    return true;
}
