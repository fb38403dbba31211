#include "io/text/xlsx_sheet.h"

#include "io/text/source.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

enum { LAST_ROW = 1 << 20, LAST_COLUMN = 1 << 14, MOST_MERGED_CELLS = 1 << 20 };

/* Rows and columns count from 1. */
typedef struct {
    int row, column;
    int field; /* where its text starts in the fields of the Xlsx */
} Cell;

typedef struct {
    Cell *items;
    int count, capacity;
} CellList;

typedef struct {
    Xlsx *xlsx;
    Sheet *sheet;
    CellList cells;  /* those that hold something, in the order of rows and then of columns */
    CellList merged; /* copies of cells for the further rows that they span */
    Cell at;
    bool row_hidden, in_cell, phonetic, formula, has_value;
    char type[sizeof "inlineStr"];
    int style;
    Text value;
} Grid;

/* Reads a name such as B12, and returns what follows it; NULL if it is none. */
static const char *parse_reference(const char *at, Cell *cell)
{
    *cell = (Cell){0};
    for (; *at >= 'A' && *at <= 'Z' && cell->column <= LAST_COLUMN; at++)
        cell->column = 26 * cell->column + (*at - 'A' + 1);
    for (; *at >= '0' && *at <= '9' && cell->row <= LAST_ROW; at++)
        cell->row = 10 * cell->row + (*at - '0');
    bool valid = cell->column && cell->column <= LAST_COLUMN && cell->row && cell->row <= LAST_ROW;
    return valid ? at : NULL;
}

static int by_place(const void *left, const void *right)
{
    const Cell *a = left, *b = right;
    return a->row != b->row ? a->row - b->row : a->column - b->column;
}

static bool is_true(const char *flag)
{
    return strcmp(flag, "1") == 0 || strcmp(flag, "true") == 0;
}

static bool open_row(Grid *grid, const char **attributes)
{
    const char *number = xml_attribute(attributes, "r");
    int row = grid->at.row + 1;
    if ((*number && !text_to_int(number, &row)) || row <= grid->at.row || row > LAST_ROW)
        return xlsx_damaged(grid->xlsx, "a row is out of place");
    grid->at = (Cell){.row = row};
    grid->row_hidden = is_true(xml_attribute(attributes, "hidden"));
    return true;
}

static bool open_cell(Grid *grid, const char **attributes)
{
    const IntList *styles = &grid->xlsx->styles;
    const char *reference = xml_attribute(attributes, "r");
    Cell cell = {.row = grid->at.row, .column = grid->at.column + 1};
    if ((*reference && !parse_reference(reference, &cell)) || !cell.row ||
        cell.row != grid->at.row || cell.column <= grid->at.column || cell.column > LAST_COLUMN)
        return xlsx_damaged(grid->xlsx, "a cell is out of place");
    grid->at = cell;
    int style = 0;
    text_to_int(xml_attribute(attributes, "s"), &style);
    grid->style = style >= 0 && style < styles->count ? styles->items[style] : STYLE_PLAIN;
    snprintf(grid->type, sizeof grid->type, "%s", xml_attribute(attributes, "t"));
    grid->in_cell = true;
    grid->formula = grid->has_value = false;
    text_clear(&grid->value);
    return true;
}

/* A patient's cell that spans the rows of several donors belongs to each of them. */
static bool merge_down(Grid *grid, const char *range)
{
    Cell first, last;
    const char *colon = parse_reference(range, &first);
    if (!colon || *colon != ':' || !parse_reference(colon + 1, &last) || !grid->cells.count)
        return true;
    const Cell *top =
        bsearch(&first, grid->cells.items, (size_t)grid->cells.count, sizeof first, by_place);
    int end = MIN(last.row, grid->cells.items[grid->cells.count - 1].row);
    for (int row = first.row + 1; top && row <= end; row++) {
        if (grid->merged.count == MOST_MERGED_CELLS)
            return error_set(grid->xlsx->error,
                             "a sheet is over the limit of %d merged cells; unmerge them",
                             MOST_MERGED_CELLS);
        PUSH(&grid->merged, (Cell){row, first.column, top->field});
    }
    return true;
}

static bool open_element(void *context, const char *name, const char **attributes, int depth)
{
    Grid *grid = context;
    if (depth == 2 && strcmp(name, "row") == 0)
        return open_row(grid, attributes);
    if (depth == 3 && strcmp(name, "c") == 0)
        return open_cell(grid, attributes);
    if (depth == 2 && strcmp(name, "mergeCell") == 0)
        return merge_down(grid, xml_attribute(attributes, "ref"));
    grid->phonetic |= strcmp(name, "rPh") == 0;
    return true;
}

/* With the digits that a spreadsheet shows, so that 0.28 is not 0.28000000000000003, and a whole
 * number with all of its own and no ".0". */
static int add_number(Grid *grid, const char *value)
{
    const double exact_below = 0x1p53;
    char shown[WORD_BYTES];
    double number;
    bool whole = !value[strspn(value, "0123456789")];
    if ((whole && grid->style == STYLE_PLAIN) || !text_to_double(value, &number) ||
        fabs(number) >= exact_below)
        return xlsx_add_field(grid->xlsx, value);
    if (grid->style == STYLE_PERCENT)
        snprintf(shown, sizeof shown, "%.*g%%", DBL_DIG, 100 * number);
    else if (number == floor(number))
        snprintf(shown, sizeof shown, "%0*.0f", grid->style, number);
    else
        snprintf(shown, sizeof shown, "%.*g", DBL_DIG, number);
    return xlsx_add_field(grid->xlsx, shown);
}

static bool close_cell(Grid *grid)
{
    Xlsx *xlsx = grid->xlsx;
    const char *value = text_string(&grid->value), *type = grid->type;
    bool textual = strcmp(type, "str") == 0 || strcmp(type, "inlineStr") == 0;
    grid->in_cell = false;
    if (grid->formula && (textual ? !grid->has_value : !*value) && !grid->sheet->unsaved_row)
        grid->sheet->unsaved_row = grid->at.row;
    if (!*value)
        return true;
    Cell cell = grid->at;
    if (strcmp(type, "s") == 0) {
        int index;
        if (!text_to_int(value, &index) || index < 0 || index >= xlsx->shared.count)
            return xlsx_damaged(xlsx, "a cell names a text that is not there");
        cell.field = xlsx->shared.items[index];
    } else if (strcmp(type, "b") == 0) {
        cell.field = xlsx_add_field(xlsx, is_true(value) ? "TRUE" : "FALSE");
    } else {
        cell.field = !*type || *type == 'n' ? add_number(grid, value) : xlsx_add_field(xlsx, value);
    }
    if (cell.field >= 0) {
        PUSH(&grid->cells, cell);
        grid->sheet->hidden_rows += grid->row_hidden;
        grid->row_hidden = false;
    }
    return true;
}

static bool close_element(void *context, const char *name, const char *text, int depth)
{
    Grid *grid = context;
    if (!grid->in_cell)
        return true;
    if (depth == 3)
        return close_cell(grid);
    if (strcmp(name, "v") == 0 || (strcmp(name, "t") == 0 && !grid->phonetic)) {
        text_add(&grid->value, text);
        grid->has_value = true;
    }
    grid->formula |= strcmp(name, "f") == 0;
    grid->phonetic &= strcmp(name, "rPh") != 0;
    return true;
}

/* What a merged cell hides is not seen in the spreadsheet, so the copy takes its place. */
static void add_merged_cells(Grid *grid)
{
    size_t own = (size_t)grid->cells.count;
    for (int i = 0; i < grid->merged.count; i++) {
        Cell copy = grid->merged.items[i];
        Cell *hidden = bsearch(&copy, grid->cells.items, own, sizeof copy, by_place);
        if (hidden)
            *hidden = copy;
        else
            PUSH(&grid->cells, copy);
    }
    if (grid->merged.count)
        qsort(grid->cells.items, (size_t)grid->cells.count, sizeof(Cell), by_place);
}

/* Finds the columns in use, and refuses the text before it is made if it would be too long. */
static bool measure(const Grid *grid, int *first, int *last)
{
    Xlsx *xlsx = grid->xlsx;
    const Cell *cells = grid->cells.items;
    long rows = 0;
    *first = LAST_COLUMN;
    *last = 1;
    for (int i = 0; i < grid->cells.count && xlsx->allowance >= 0; i++) {
        *first = MIN(*first, cells[i].column);
        *last = MAX(*last, cells[i].column);
        rows += !i || cells[i].row != cells[i - 1].row;
        xlsx->allowance -= (long)strlen(xlsx->fields.items + cells[i].field);
    }
    xlsx->allowance -= rows * (*last - *first) + cells[grid->cells.count - 1].row;
    return xlsx->allowance >= 0 ||
           error_set(xlsx->error,
                     "the workbook's cells come to more than the limit of %d MB; save the pool's "
                     "sheet alone, without cells far outside its table",
                     MAX_FILE_MEGABYTES);
}

static void add_repeated(Text *text, char byte, int count)
{
    for (int i = 0; i < count; i++)
        text_add_bytes(text, &byte, 1);
}

static bool write_rows(const Grid *grid)
{
    const Cell *cells = grid->cells.items;
    Text *text = &grid->sheet->text;
    int first, last, line = 1;
    if (!measure(grid, &first, &last))
        return false;
    for (int i = 0; i < grid->cells.count; line++) {
        add_repeated(text, '\n', cells[i].row - line);
        line = cells[i].row;
        int column = first;
        for (int start = i; i < grid->cells.count && cells[i].row == line; i++) {
            /* Merged ranges that overlap put two cells in one place. */
            if (i > start && cells[i].column == column)
                continue;
            add_repeated(text, ',', cells[i].column - column);
            column = cells[i].column;
            text_add(text, grid->xlsx->fields.items + cells[i].field);
        }
        add_repeated(text, ',', last - column);
        text_add(text, "\n");
    }
    return true;
}

bool xlsx_read_sheet(Xlsx *xlsx, Sheet *sheet)
{
    Grid grid = {.xlsx = xlsx, .sheet = sheet};
    int shared_bytes = xlsx->fields.count;
    bool ok = xlsx_parse_part(xlsx, sheet->part, (XmlHandlers){open_element, close_element, &grid});
    if (ok && grid.cells.count) {
        add_merged_cells(&grid);
        ok = write_rows(&grid);
    }
    xlsx->fields.count = shared_bytes;
    free(grid.cells.items);
    free(grid.merged.items);
    text_free(&grid.value);
    return ok;
}
