/* A compatibility matrix from a spreadsheet: ids in the first row and column, and a mark or a score
 * wherever a donor can give to a patient. A donor who is no patient is an NDD. */
#include "io/formats/csv_vertices.h"
#include "io/formats/formats.h"
#include "io/formats/matrix_ids.h"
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
    MatrixIds row_ids, column_ids;
    Pairing pairing;
    bool zeros, negatives, denials; /* cells outside the diagonal: 0, below 0, and words for no */
    IntList row_vertices;           /* of each row in turn, or IGNORED */
    unsigned *kinds;    /* for each place, a bit for each MatrixCell that is found there */
    const char *remark; /* the first line that is no row, or NULL */
} Matrix;

static bool recognise(const char *text)
{
    char delimiter;
    return matrix_find_header(text, &delimiter) != NULL;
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
static int read_heading(Matrix *matrix, const MatrixId *heading, unsigned char side)
{
    int vertex = csv_vertex(matrix->reader, heading->at, heading->id);
    if (vertex < 0)
        return NO_VERTEX;
    if (matrix->seen[vertex] & side) {
        source_fail(matrix->table.source, heading->at, "'%s' has two %s; keep one", heading->id,
                    side == IN_ROW ? "rows" : "columns");
        return NO_VERTEX;
    }
    matrix->seen[vertex] |= side;
    bool gives = (side == IN_ROW) == (matrix->rows != DOWN_PATIENTS);
    if (gives && matrix->pairing.by_role &&
        !reader_add_donor(matrix->reader, heading->at, heading->text, vertex))
        return NO_VERTEX;
    return vertex;
}

/* Until the ids are paired, `row_vertices` and `columns` hold places in the lists of ids. */
static bool survey_row(Matrix *matrix, const Table *row)
{
    const char *id = table_cell_at(row, matrix->corner);
    if (spelling_is_total(id) || is_remark(matrix, row, id)) {
        matrix->remark = matrix->remark ? matrix->remark : row->start;
        PUSH(&matrix->row_vertices, IGNORED);
        return true;
    }
    PUSH(&matrix->row_vertices, matrix->row_ids.count);
    matrix_ids_add(&matrix->row_ids, id, row->start);
    /* Only a column without a row needs to be told from one of remarks. */
    for (int place = 0; place < row->width; place++)
        if (!(matrix->kinds[place] & ARC_KINDS))
            matrix->kinds[place] |= 1U << matrix_cell(table_cell_at(row, place));
    return check_counts(row->source, row->start, matrix->row_ids.count, 0);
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

static void survey_columns(Matrix *matrix)
{
    for (int place = 0; place < matrix->table.width; place++) {
        const char *id = table_cell_at(&matrix->table, place);
        bool named = place != matrix->corner && *id;
        PUSH(&matrix->columns, named                     ? matrix->column_ids.count
                               : place == matrix->corner ? IGNORED
                                                         : NO_VERTEX);
        if (named)
            matrix_ids_add(&matrix->column_ids, id, matrix->table.header);
    }
}

/* The column's vertex, IGNORED, or NO_VERTEX with an error. */
static int read_column(Matrix *matrix, int place, const MatrixId *heading)
{
    Reader *reader = matrix->reader;
    bool words = matrix->kinds[place] & 1U << CELL_OTHER && !(matrix->kinds[place] & ARC_KINDS);
    if (!spelling_is_total(heading->id) &&
        (!words || pool_find(&reader->study.pool, heading->id) >= 0))
        return read_heading(matrix, heading, IN_COLUMN);
    reader_warn(reader, "ignored the column '%.60s'", heading->id);
    return IGNORED;
}

static bool read_headings(Matrix *matrix)
{
    survey_columns(matrix);
    if (!matrix_ids_pair(matrix->table.source, &matrix->row_ids, &matrix->column_ids, &matrix->rows,
                         &matrix->pairing))
        return false;
    for (int i = 0; i < matrix->row_vertices.count; i++) {
        int *row = &matrix->row_vertices.items[i];
        if (*row == IGNORED)
            continue;
        *row = read_heading(matrix, &matrix->row_ids.items[*row], IN_ROW);
        if (*row == NO_VERTEX)
            return false;
    }
    for (int place = 0; place < matrix->columns.count; place++) {
        int *column = &matrix->columns.items[place];
        if (*column < 0)
            continue;
        *column = read_column(matrix, place, &matrix->column_ids.items[*column]);
        if (*column == NO_VERTEX)
            return false;
    }
    return true;
}

static bool refuse_cell(const Matrix *matrix, const Table *table, int place, MatrixCell kind)
{
    const char *cell = table_cell_at(table, place);
    int column = matrix->columns.items[place];
    if (column == NO_VERTEX)
        return source_fail(table->source, table->start,
                           "'%.60s' is in a column without an id; name the column, or empty it",
                           cell);
    if (kind == CELL_AMBIGUOUS)
        return matrix_refuse_ambiguous(table, cell);
    return source_fail(table->source, table->start,
                       "the cell under '%s' cannot be '%.60s'; use 1, x, yes or a score for a "
                       "possible transplant, and 0, no or nothing for none",
                       pool_id(&matrix->reader->study.pool, column), cell);
}

static bool add_arc(Matrix *matrix, const Table *table, int row, int column, const char *score)
{
    Arc arc = matrix->rows == DOWN_PATIENTS ? (Arc){column, row} : (Arc){row, column};
    return reader_add_arc(matrix->reader, table->source, table->start, arc, NO_DONOR, score);
}

typedef bool ReadCell(Matrix *matrix, Table *table, int row, int place);

/* All but 0, whose meaning the other cells decide. */
static bool read_cell(Matrix *matrix, Table *table, int row, int place)
{
    Reader *reader = matrix->reader;
    const char *cell = table_cell_at(table, place);
    int column = matrix->columns.items[place];
    if (column == IGNORED)
        return true;
    /* 1.000 may be a thousand. */
    MatrixCell kind = spelling_doubtful_mark(cell) ? CELL_SCORE : matrix_cell(cell);
    bool outside = column >= 0 && row != column, marked = ARC_KINDS >> kind & 1;
    matrix->zeros |= outside && kind == CELL_ZERO;
    matrix->denials |= outside && kind == CELL_NO;
    if (kind < CELL_YES || (!marked && row == column))
        return true;
    if (!marked || column == NO_VERTEX)
        return refuse_cell(matrix, table, place, kind);
    int negatives = reader->odd[ODD_NEGATIVE].count;
    bool ok =
        add_arc(matrix, table, row, column,
                kind == CELL_YES ? NULL : score_in_table(reader, table, cell, 0, table->width - 1));
    matrix->negatives |= outside && reader->odd[ODD_NEGATIVE].count > negatives;
    return ok;
}

static bool read_zero(Matrix *matrix, Table *table, int row, int place)
{
    int column = matrix->columns.items[place];
    return column < 0 || column == row || matrix_cell(table_cell_at(table, place)) != CELL_ZERO ||
           add_arc(matrix, table, row, column, "0");
}

static bool read_cells(Matrix *matrix, ReadCell *read)
{
    Table rows = table_again(&matrix->table);
    bool ok = true;
    for (int i = 0; ok && table_next(&rows); i++) {
        int row = matrix->row_vertices.items[i];
        for (int place = 0; ok && row != IGNORED && place < rows.width; place++)
            ok = read(matrix, &rows, row, place);
    }
    table_free(&rows);
    return ok;
}

/* Where negative cells mark the impossible, 0 is a score like any other. */
static bool settle_zeros(Matrix *matrix)
{
    if (!matrix->zeros || !matrix->negatives)
        return true;
    reader_warn(matrix->reader, "%s",
                matrix->denials ? "the matrix has words for no beside negative scores, so a cell "
                                  "of 0 is read as impossible too"
                                : "negative cells mark the impossible here, so a cell of 0 is read "
                                  "as a possible transplant with the score 0");
    return matrix->denials || read_cells(matrix, read_zero);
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
        if (matrix->seen[v] == as_donor && !csv_has_vertices(reader))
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
    return survey_rows(matrix) && read_headings(matrix) && read_cells(matrix, read_cell) &&
           settle_zeros(matrix) && settle_vertices(matrix);
}

/* A spreadsheet pads a remark with empty cells, and then it looks like a row. */
static void warn_of_idle_ndd(Reader *reader)
{
    const Pool *pool = &reader->study.pool;
    for (int v = pool->pairs; v < pool_size(pool); v++) {
        if (pool->first_out[v] == pool->first_out[v + 1]) {
            reader_warn(reader, "'%s' is read as a non-directed donor who can give to nobody",
                        pool_id(pool, v));
            return;
        }
    }
}

static bool read_matrix(Reader *reader)
{
    Matrix matrix = {.reader = reader};
    bool ok = csv_read_vertices(reader) && read_table(&matrix);
    if (ok && matrix.pairing.row)
        reader_warn(reader,
                    "took the row '%s' and the column '%s' for one pair, and the others likewise",
                    matrix.pairing.row->text, matrix.pairing.column->text);
    table_free(&matrix.table);
    matrix_ids_free(&matrix.row_ids);
    matrix_ids_free(&matrix.column_ids);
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

const Format format_matrix = {.name = "matrix",
                              .recognise = recognise,
                              .read = read_matrix,
                              .takes_vertices = true,
                              .is_table = true};
