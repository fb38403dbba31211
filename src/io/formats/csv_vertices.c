#include "io/formats/csv_vertices.h"

#include "io/formats/ignored_columns.h"
#include "io/formats/pra_column.h"
#include "io/text/spelling.h"

enum { ID, TYPE, PRA, PATIENT, DONOR, AGE, RISK, NDD };

static const Columns columns = {
    .headers = {[ID] = " id pair vertex ",
                [TYPE] = " type ",
                [PRA] = " pra cpra ",
                [PATIENT] = " patient patientblood patientbloodgroup patientbloodtype ",
                [DONOR] = " donor donorblood donorbloodgroup donorbloodtype ",
                [AGE] = " donorage dage ",
                [RISK] = " risk ",
                [NDD] = NDD_HEADINGS},
    .required = 1,
    .advice = "a table of pairs needs the column id, and may have type, pra, patient, donor, "
              "donor_age and risk"};

static const Suspects suspects = {
    .words = "", .advice = "name it ndd if it marks the non-directed donors with yes and no"};

/* Under patient and donor a table of vertices has blood groups, where one of arcs has ids. */
static bool describes_vertices(Table *table)
{
    enum { ROWS_SEARCHED = 100 };
    bool sure = table_has(table, PRA) || table_has(table, AGE), groups = true;
    for (int rows = 0; groups && rows < ROWS_SEARCHED && table_next(table); rows++) {
        const char *type = table_cell(table, TYPE);
        sure |= spelling_is_one_of(type, "|pair|") || spelling_is_ndd(type);
        for (int column = PATIENT; column <= DONOR; column++) {
            const char *cell = table_cell(table, column);
            Blood blood;
            groups &= spelling_is_missing(cell) || parse_blood(cell, &blood);
            /* A, B, A1 and 0 may as well be ids. */
            sure |= spelling_is_one_of(cell, "|o|ab|");
        }
    }
    bool ends = table_has(table, PATIENT) && table_has(table, DONOR);
    return groups && (sure || (!ends && (table_has(table, NDD) || table_has(table, RISK))));
}

bool csv_is_vertex_table(const char *text)
{
    Error ignored;
    Source source = source_borrow(text, &ignored);
    Table table;
    bool found = table_open(&table, &source, &columns);
    for (int place = 0; found && place < table.width; place++) {
        Heading heading = heading_parse(table_cell_at(&table, place));
        found = !heading_is(&heading, " from to source target recipient ");
    }
    found = found && describes_vertices(&table);
    table_free(&table);
    return found;
}

static bool read_type(const Table *table, Vertex *vertex)
{
    const char *type = table_cell(table, TYPE);
    bool typed = spelling_is_ndd(type), flagged;
    if (!typed && *type && !spelling_is_one_of(type, "|pair|"))
        return source_fail(table->source, table->start,
                           "the type cannot be '%.60s'; use pair or ndd", type);
    if (!read_ndd_flag(table, NDD, &flagged))
        return false;
    vertex->ndd = typed || flagged;
    return typed == flagged || !*type || spelling_is_missing(table_cell(table, NDD)) ||
           source_fail(table->source, table->start,
                       "two columns disagree on whether '%s' is a non-directed donor; correct one",
                       vertex->id);
}

static bool read_row(Reader *reader, const Table *table, PraClues *clues)
{
    const Source *source = table->source;
    Vertex *vertex = reader_add_vertex(reader, source, table->start, table_cell(table, ID));
    if (!vertex || !read_type(table, vertex))
        return false;
    vertex->donor = read_blood(reader, source, table->start, table_cell(table, DONOR));
    vertex->donor_age = read_age(reader, source, table->start, table_cell(table, AGE));
    vertex->risk = read_risk(reader, table, RISK);
    if (!vertex->ndd)
        vertex->patient = read_blood(reader, source, table->start, table_cell(table, PATIENT));
    return pra_column_read(reader, table, PRA, vertex, clues);
}

bool csv_has_vertices(const Reader *reader)
{
    return reader->side.name != NULL;
}

bool csv_read_vertices(Reader *reader)
{
    if (!csv_has_vertices(reader))
        return true;
    Table table;
    PraClues clues = {0};
    bool ok = table_open(&table, &reader->side, &columns) &&
              ignored_columns_check(reader, &table, &columns, &suspects);
    while (ok && table_next(&table))
        ok = read_row(reader, &table, &clues);
    ok = ok && !table.failed && pra_column_settle(reader, &table, PRA, &clues);
    table_free(&table);
    return ok;
}

int csv_vertex(Reader *reader, const char *at, const char *id)
{
    const Pool *pool = &reader->study.pool;
    int vertex = pool_find(pool, id);
    if (vertex >= 0)
        return vertex;
    if (csv_has_vertices(reader))
        source_fail(&reader->source, at, "'%.200s' is not in %s; add it there", id,
                    source_label(&reader->side).message);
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
