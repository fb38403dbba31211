/* A compatibility matrix from a spreadsheet: ids in the first row and column, and a mark or a score
 * wherever a donor can give to a patient. A donor who is no patient is an NDD. */
#include "io/formats/csv_vertices.h"
#include "io/formats/formats.h"
#include "io/formats/matrix_layout.h"
#include "io/text/spelling.h"

enum { IN_ROW = 1, IN_COLUMN = 2, NO_VERTEX = -1, TOTALS = -2 };

typedef struct {
    Reader *reader;
    Table table;
    MatrixRows rows;
    IntList columns; /* the vertex of each place in a row, NO_VERTEX or TOTALS */
    unsigned char seen[MAX_VERTICES];
    bool totals;
    const char *remark; /* the first line that is no row, or NULL */
} Matrix;

static bool recognise(const char *text)
{
    char delimiter;
    return matrix_find_header(text, &delimiter) != NULL;
}

/* As a row, it would be an NDD who can give to everyone. */
static bool is_total(Matrix *matrix, const char *id)
{
    bool total = spelling_is_one_of(id, "|total|totals|grand total|total:|sum|count|");
    matrix->totals |= total;
    return total;
}

/* The vertex that heads a row or a column, or NO_VERTEX with an error. */
static int read_heading(Matrix *matrix, const char *id, unsigned char side)
{
    int vertex = csv_vertex(matrix->reader, matrix->table.start, id);
    if (vertex < 0)
        return NO_VERTEX;
    if (matrix->seen[vertex] & side) {
        source_fail(matrix->table.source, matrix->table.start, "'%s' has two %s; keep one", id,
                    side == IN_ROW ? "rows" : "columns");
        return NO_VERTEX;
    }
    matrix->seen[vertex] |= side;
    return vertex;
}

static bool read_header(Matrix *matrix)
{
    matrix->rows = matrix_rows(table_cell_at(&matrix->table, 0));
    for (int place = 0; place < matrix->table.width; place++) {
        const char *id = table_cell_at(&matrix->table, place);
        int vertex = NO_VERTEX;
        if (place && *id)
            vertex = is_total(matrix, id) ? TOTALS : read_heading(matrix, id, IN_COLUMN);
        PUSH(&matrix->columns, vertex);
        if (place && *id && vertex == NO_VERTEX)
            return false;
    }
    return true;
}

static bool read_cell(Matrix *matrix, int row, int place)
{
    const Table *table = &matrix->table;
    const char *cell = table_cell_at(table, place);
    int column = matrix->columns.items[place];
    MatrixCell kind = matrix_cell(cell);
    if (kind == CELL_NO || column == TOTALS || (kind == CELL_OTHER && row == column))
        return true;
    if (column == NO_VERTEX)
        return source_fail(table->source, table->start,
                           "'%.60s' is in a column without an id; name the column, or empty it",
                           cell);
    if (kind == CELL_OTHER)
        return source_fail(table->source, table->start,
                           "the cell under '%s' cannot be '%.60s'; use 1, x, yes or a score for an "
                           "arc, and 0, no or nothing for none",
                           pool_id(&matrix->reader->study.pool, column), cell);
    Arc arc = matrix->rows == DOWN_PATIENTS ? (Arc){column, row} : (Arc){row, column};
    return reader_add_arc(matrix->reader, table->source, table->start, arc, NO_DONOR,
                          kind == CELL_SCORE ? cell : NULL);
}

/* A note under the table, or the dashes under its header, would pass for an NDD without arcs. */
static bool is_remark(const Matrix *matrix, const char *id)
{
    const Table *table = &matrix->table;
    if (pool_find(&matrix->reader->study.pool, id) >= 0)
        return false;
    return table->offsets.count == 1 || (*id == '-' && !id[strspn(id, "-")]);
}

static bool read_row(Matrix *matrix)
{
    const Table *table = &matrix->table;
    const char *id = table_cell_at(table, 0);
    if (is_total(matrix, id))
        return true;
    if (is_remark(matrix, id)) {
        matrix->remark = matrix->remark ? matrix->remark : table->start;
        return true;
    }
    int row = read_heading(matrix, id, IN_ROW);
    bool ok = row != NO_VERTEX;
    for (int place = 1; ok && place < table->width; place++)
        ok = read_cell(matrix, row, place);
    return ok;
}

/* A table of vertices, if there is one, has said who is an NDD. */
static bool settle_vertices(Matrix *matrix)
{
    Reader *reader = matrix->reader;
    Pool *pool = &reader->study.pool;
    bool turned = matrix->rows == DOWN_PATIENTS;
    int as_donor = turned ? IN_COLUMN : IN_ROW, as_patient = turned ? IN_ROW : IN_COLUMN;
    for (int v = 0; v < pool_size(pool); v++) {
        if (matrix->seen[v] == as_patient)
            return source_fail(
                &reader->source, matrix->table.header,
                "'%s' is a patient without a donor's %s; add it, or if the donors are "
                "in the %s write %s in the corner",
                pool_id(pool, v), turned ? "column" : "row", turned ? "rows" : "columns",
                turned ? "Donor \\ Patient" : "Patient \\ Donor");
        if (matrix->seen[v] == as_donor && !reader->options.vertices)
            pool->vertices.items[v].ndd = true;
    }
    return csv_mark_ndds(reader);
}

static bool read_table(Matrix *matrix)
{
    const Source *source = &matrix->reader->source;
    char delimiter;
    const char *header = matrix_find_header(source->text.items, &delimiter);
    if (!header)
        return source_fail(
            source, skip_space(source->text.items),
            "no matrix was found; put the same ids in the first row and the first column");
    bool ok = table_open_at(&matrix->table, source, header, delimiter) && read_header(matrix);
    while (ok && table_next(&matrix->table))
        ok = read_row(matrix);
    return ok && !matrix->table.failed && settle_vertices(matrix);
}

static bool read_matrix(Reader *reader)
{
    Matrix matrix = {.reader = reader};
    bool ok = csv_read_vertices(reader) && read_table(&matrix);
    table_free(&matrix.table);
    free(matrix.columns.items);
    if (!ok)
        return false;
    if (matrix.rows == DOWN_UNSAID)
        reader_warn(reader, "assumed that donors go down and patients across; say so with Donor \\ "
                            "Patient in the corner, or turn it round with Patient \\ Donor");
    if (matrix.remark)
        reader_warn(reader, "ignored what is no row of the matrix, first on line %d",
                    source_line(&reader->source, matrix.remark));
    if (matrix.totals)
        reader_warn(reader, "ignored the totals");
    reader_finish_pool(reader);
    return true;
}

const Format format_matrix = {
    .name = "matrix", .recognise = recognise, .read = read_matrix, .takes_vertices = true};
