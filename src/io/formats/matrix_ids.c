#include "io/formats/matrix_ids.h"

#include <ctype.h>
#include <strings.h>

void matrix_ids_add(MatrixIds *ids, const char *text, const char *at)
{
    char *copy = memory_string(text);
    PUSH(ids, (MatrixId){.text = copy, .at = at, .id = copy});
}

void matrix_ids_free(MatrixIds *ids)
{
    for (int i = 0; i < ids->count; i++)
        free(ids->items[i].text);
    free(ids->items);
}

typedef bool Likeness(const char *row, const char *column);

static bool is_same(const char *row, const char *column)
{
    return strcmp(row, column) == 0;
}

static bool is_same_but_for_case(const char *row, const char *column)
{
    return strcasecmp(row, column) == 0;
}

/* The columns that have found their row, and for each row its column's number plus one. */
typedef struct {
    MatrixIds *rows, *columns;
    bool *placed;
    int *partners;
} Search;

/* Gives each column that has no row yet the first free one that is alike, and counts them. */
static int pair_by(Search *search, Likeness *alike)
{
    int count = 0, rows = search->rows->count;
    for (int c = 0; c < search->columns->count; c++) {
        /* Rows and columns are mostly in the same order. */
        for (int tried = 0; !search->placed[c] && tried < rows; tried++) {
            int r = (c + tried) % rows;
            if (search->partners[r] ||
                !alike(search->rows->items[r].text, search->columns->items[c].text))
                continue;
            search->placed[c] = true;
            search->partners[r] = c + 1;
            count++;
        }
    }
    return count;
}

/* D1b beside D1 and P1 is probably a second donor, and must not pass for an NDD. */
static bool check_lone_donors(const Source *source, const MatrixIds *donors,
                              const MatrixIds *patients)
{
    for (int d = 0; d < donors->count; d++) {
        const MatrixId *donor = &donors->items[d];
        for (int p = 0; donor->id == donor->text && p < patients->count; p++) {
            const char *stem = matrix_role(patients->items[p].text).rest;
            const char *rest = *stem ? skip_prefix(matrix_role(donor->text).rest, stem) : NULL;
            if (rest && *rest && !isdigit((unsigned char)*rest) && isdigit((unsigned char)rest[-1]))
                return source_fail(
                    source, donor->at,
                    "'%.60s' may be a second donor of '%.60s', which a matrix "
                    "cannot say; use a table of transplants with a column 'donor pair'",
                    donor->text, patients->items[p].text);
        }
    }
    return true;
}

static void name_vertices(const Search *search, MatrixRows *down, Pairing *pairing)
{
    for (int r = 0; r < search->rows->count; r++) {
        if (!search->partners[r])
            continue;
        MatrixId *row = &search->rows->items[r];
        MatrixId *column = &search->columns->items[search->partners[r] - 1];
        if (!pairing->row && !is_same_but_for_case(row->text, column->text)) {
            pairing->row = row;
            pairing->column = column;
        }
        if (pairing->by_role && *down == DOWN_UNSAID)
            *down = matrix_rows_by_roles(row->text, column->text);
        if (pairing->by_role && *down != DOWN_PATIENTS)
            row->id = column->text;
        else
            column->id = row->text;
    }
}

bool matrix_ids_pair(const Source *source, MatrixIds *rows, MatrixIds *columns, MatrixRows *down,
                     Pairing *pairing)
{
    Search search = {rows, columns, NEW(bool, columns->count), NEW(int, rows->count)};
    int alike = pair_by(&search, is_same);
    alike += pair_by(&search, is_same_but_for_case);
    alike += pair_by(&search, matrix_renamed_by_r);
    /* Where other pairs have one id, D1 beside P1 is more likely an NDD. */
    *pairing = (Pairing){.by_role = !alike && pair_by(&search, matrix_same_but_for_role)};
    name_vertices(&search, down, pairing);
    free(search.placed);
    free(search.partners);
    if (!pairing->by_role)
        return true;
    if (matrix_rows_by_roles(pairing->row->text, pairing->column->text) != *down)
        return source_fail(source, pairing->column->at,
                           "the corner and the ids '%.60s' and '%.60s' disagree on whether the "
                           "rows are donors; correct the corner",
                           pairing->row->text, pairing->column->text);
    return *down == DOWN_PATIENTS ? check_lone_donors(source, columns, rows)
                                  : check_lone_donors(source, rows, columns);
}
