/* A compatibility matrix from a spreadsheet: ids in the first row and column, and a mark or a score
 * wherever a donor can give to a patient. A donor who is no patient is an NDD. */
#include "io/formats/csv_vertices.h"
#include "io/formats/formats.h"
#include "io/formats/matrix_layout.h"
#include "io/text/spelling.h"

#include <strings.h>

enum { IN_ROW = 1, IN_COLUMN = 2, NO_VERTEX = -1, IGNORED = -2 };

enum { ARC_KINDS = 1 << CELL_YES | 1 << CELL_SCORE };

typedef struct {
    Reader *reader;
    Table table;
    int corner; /* the place of the ids in a row */
    MatrixRows rows;
    IntList columns; /* the vertex of each place in a row, NO_VERTEX or IGNORED */
    unsigned char seen[MAX_VERTICES];
    IntList row_vertices; /* of each row in turn, or IGNORED */
    unsigned *kinds;      /* for each place, a bit for each MatrixCell that is found there */
    const char *remark;   /* the first line that is no row, or NULL */
} Matrix;

static bool recognise(const char *text)
{
    char delimiter;
    return matrix_find_header(text, &delimiter) != NULL;
}

/* As a row, it would be an NDD who can give to everyone. */
static bool is_total(const char *id)
{
    return spelling_is_one_of(id, "|total|totals|grand total|total:|sum|count|");
}

/* A note under the table, or the dashes under its header, would pass for an NDD without arcs. */
static bool is_remark(const Matrix *matrix, const Table *row, const char *id)
{
    bool rule = *id == '-' && !id[strspn(id, "-")];
    for (int place = 0; row->offsets.count == 1 && place < row->width; place++)
        if (strcasecmp(table_cell_at(&matrix->table, place), id) == 0)
            return false;
    return rule || row->offsets.count == 1;
}

/* The vertex that heads a row or a column, or NO_VERTEX with an error. */
static int read_heading(Matrix *matrix, const char *at, const char *id, unsigned char side)
{
    int vertex = csv_vertex(matrix->reader, at, id);
    if (vertex < 0)
        return NO_VERTEX;
    if (matrix->seen[vertex] & side) {
        source_fail(matrix->table.source, at, "'%s' has two %s; keep one", id,
                    side == IN_ROW ? "rows" : "columns");
        return NO_VERTEX;
    }
    matrix->seen[vertex] |= side;
    return vertex;
}

static bool survey_row(Matrix *matrix, const Table *row)
{
    const char *id = table_cell_at(row, matrix->corner);
    if (is_total(id) || is_remark(matrix, row, id)) {
        matrix->remark = matrix->remark ? matrix->remark : row->start;
        PUSH(&matrix->row_vertices, IGNORED);
        return true;
    }
    int vertex = read_heading(matrix, row->start, id, IN_ROW);
    PUSH(&matrix->row_vertices, vertex);
    /* Only a column without a row needs to be told from one of remarks. */
    for (int place = 0; place < row->width; place++)
        if (!(matrix->kinds[place] & ARC_KINDS))
            matrix->kinds[place] |= 1U << matrix_cell(table_cell_at(row, place));
    return vertex != NO_VERTEX;
}

/* The rows come first, since they tell what the columns are. */
static bool survey_rows(Matrix *matrix)
{
    Table rows = table_again(&matrix->table);
    bool ok = true;
    while (ok && table_next(&rows))
        ok = survey_row(matrix, &rows);
    table_free(&rows);
    return ok && !rows.failed;
}

/* The id as its row spells it, where a header has been put in capitals. */
static const char *row_spelling(const Matrix *matrix, const char *id)
{
    const Pool *pool = &matrix->reader->study.pool;
    if (pool_find(pool, id) >= 0)
        return id;
    for (int v = 0; v < pool_size(pool); v++)
        if (matrix->seen[v] == IN_ROW && strcasecmp(pool_id(pool, v), id) == 0)
            return pool_id(pool, v);
    return id;
}

/* The column's vertex, IGNORED, or NO_VERTEX with an error. */
static int read_column(Matrix *matrix, int place)
{
    Reader *reader = matrix->reader;
    const char *id = row_spelling(matrix, table_cell_at(&matrix->table, place));
    bool words = matrix->kinds[place] & 1U << CELL_OTHER && !(matrix->kinds[place] & ARC_KINDS);
    if (!is_total(id) && (!words || pool_find(&reader->study.pool, id) >= 0))
        return read_heading(matrix, matrix->table.header, id, IN_COLUMN);
    reader_warn(reader, "ignored the column '%.60s'", id);
    return IGNORED;
}

static bool read_header(Matrix *matrix)
{
    for (int place = 0; place < matrix->table.width; place++) {
        bool named = place != matrix->corner && *table_cell_at(&matrix->table, place);
        int vertex = named                     ? read_column(matrix, place)
                     : place == matrix->corner ? IGNORED
                                               : NO_VERTEX;
        if (named && vertex == NO_VERTEX)
            return false;
        PUSH(&matrix->columns, vertex);
    }
    return true;
}

static bool read_cell(Matrix *matrix, int row, int place)
{
    Table *table = &matrix->table;
    const char *cell = table_cell_at(table, place);
    int column = matrix->columns.items[place];
    /* 1.000 may be a thousand. */
    MatrixCell kind = spelling_doubtful_mark(cell) ? CELL_SCORE : matrix_cell(cell);
    if (kind == CELL_NO || column == IGNORED || (kind == CELL_OTHER && row == column))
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
    return reader_add_arc(
        matrix->reader, table->source, table->start, arc, NO_DONOR,
        kind == CELL_YES ? NULL : score_in_table(matrix->reader, table, cell, 0, table->width - 1));
}

static bool read_cells(Matrix *matrix)
{
    for (int i = 0; table_next(&matrix->table); i++) {
        int row = matrix->row_vertices.items[i];
        for (int place = 0; row != IGNORED && place < matrix->table.width; place++)
            if (!read_cell(matrix, row, place))
                return false;
    }
    return true;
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
    if (!table_open_at(&matrix->table, source, header, delimiter))
        return false;
    matrix->corner = matrix_corner(&matrix->table);
    matrix->rows = matrix_rows(table_cell_at(&matrix->table, matrix->corner));
    matrix->kinds = NEW(unsigned, matrix->table.width);
    return survey_rows(matrix) && read_header(matrix) && read_cells(matrix) &&
           settle_vertices(matrix);
}

/* A spreadsheet pads a remark with empty cells, and then it looks like a row. */
static void warn_of_idle_ndd(Reader *reader)
{
    const Pool *pool = &reader->study.pool;
    for (int v = pool->pairs; v < pool_size(pool); v++) {
        if (pool->first_out[v] == pool->first_out[v + 1]) {
            reader_warn(reader, "'%s' is read as an NDD who can give to nobody", pool_id(pool, v));
            return;
        }
    }
}

static bool read_matrix(Reader *reader)
{
    Matrix matrix = {.reader = reader};
    bool ok = csv_read_vertices(reader) && read_table(&matrix);
    table_free(&matrix.table);
    free(matrix.columns.items);
    free(matrix.row_vertices.items);
    free(matrix.kinds);
    if (!ok)
        return false;
    if (matrix.rows == DOWN_UNSAID)
        reader_warn(reader, "assumed that donors go down and patients across; say so with Donor \\ "
                            "Patient in the corner, or turn it round with Patient \\ Donor");
    if (matrix.remark)
        reader_warn(reader, "ignored totals or remarks, first on line %d",
                    source_line(&reader->source, matrix.remark));
    reader_finish_pool(reader);
    warn_of_idle_ndd(reader);
    return true;
}

const Format format_matrix = {
    .name = "matrix", .recognise = recognise, .read = read_matrix, .takes_vertices = true};
