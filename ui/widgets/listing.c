#include "widgets/listing.h"

#include "widgets/names.h"

#include <stdarg.h>
#include <stdio.h>

enum { MARK_CELLS = 1, GAP_CELLS = 2, LONGEST_CELL = 512 };

void listing_column(Listing *table, const char *heading, bool numeric)
{
    if (table->column_count < MOST_COLUMNS)
        table->columns[table->column_count++] =
            (ListingColumn){.heading = heading, .numeric = numeric, .width = draw_width(heading)};
}

void listing_row(Listing *table, Target target)
{
    PUSH(&table->rows, (ListingRow){.target = target, .first_cell = table->cells.count});
}

PRINTF_LIKE(4, 0)
static void add_cell(Listing *table, Role role, double value, const char *format, va_list arguments)
{
    char text[LONGEST_CELL];
    vsnprintf(text, sizeof text, format, arguments);
    int column = table->cells.count - table->rows.items[table->rows.count - 1].first_cell;
    if (column >= table->column_count)
        return;
    table->columns[column].width = MAX(table->columns[column].width, draw_width(text));
    table->columns[column].filled |= text[0] != '\0';
    PUSH(&table->cells, (ListingCell){.text = table->bytes.count, .role = role, .value = value});
    text_add_bytes(&table->bytes, text, strlen(text) + 1);
}

void listing_text(Listing *table, Role role, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_cell(table, role, -1, format, arguments);
    va_end(arguments);
}

void listing_number(Listing *table, Role role, double value, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_cell(table, role, value, format, arguments);
    va_end(arguments);
}

void listing_free(Listing *table)
{
    text_free(&table->bytes);
    free(table->cells.items);
    free(table->rows.items);
    free(table->shown.items);
    *table = (Listing){0};
}

static const ListingCell *cell_at(const Listing *table, int row, int column)
{
    return &table->cells.items[table->rows.items[row].first_cell + column];
}

static const char *text_at(const Listing *table, int row, int column)
{
    return table->bytes.items + cell_at(table, row, column)->text;
}

static bool passes(const Listing *table, int row, const char *filter)
{
    bool found = !*filter;
    for (int column = 0; !found && column < table->column_count; column++)
        found = name_holds(text_at(table, row, column), filter);
    return found;
}

typedef struct {
    int row;
    double value;
    const char *text; /* NULL in a numeric column */
} SortKey;

static int by_key(const void *left, const void *right)
{
    const SortKey *a = left, *b = right;
    int order =
        a->text ? name_compare(a->text, b->text) : (a->value < b->value) - (a->value > b->value);
    return order ? order : a->row - b->row;
}

static void list_shown(Listing *table, const ListingView *view)
{
    SortKey *keys = NEW(SortKey, table->rows.count);
    int count = 0, column = view->sort - 1;
    for (int row = 0; row < table->rows.count; row++) {
        if (!passes(table, row, view->filter))
            continue;
        keys[count] = (SortKey){.row = row};
        if (column >= 0 && table->columns[column].numeric)
            keys[count].value = cell_at(table, row, column)->value;
        else if (column >= 0)
            keys[count].text = text_at(table, row, column);
        count++;
    }
    if (column >= 0)
        qsort(keys, (size_t)count, sizeof *keys, by_key);
    table->shown.count = 0;
    for (int i = 0; i < count; i++)
        PUSH(&table->shown, keys[view->reversed ? count - 1 - i : i].row);
    free(keys);
}

static Target target_at(const Listing *table, int place)
{
    return table->rows.items[table->shown.items[place]].target;
}

static int find_row(const Listing *table, Target target)
{
    for (int place = 0; target.kind && place < table->shown.count; place++)
        if (target_equal(target_at(table, place), target))
            return place;
    return -1;
}

/* The row of the vertex itself, or of an arc into it. */
static int find_subject(const Listing *table, int subject)
{
    int own = find_row(table, (Target){.kind = TARGET_VERTEX, .at = subject});
    for (int place = 0; own < 0 && place < table->shown.count; place++)
        if (target_at(table, place).kind == TARGET_ARC && target_at(table, place).to == subject)
            return place;
    return own;
}

static void select_row(const Listing *table, ListingView *view, int place)
{
    view->row = place;
    view->chosen = place < 0 ? (Target){0} : target_at(table, place);
}

void listing_arrange(Listing *table, ListingView *view, Target cursor, int subject)
{
    view->sort = MIN(view->sort, table->column_count);
    list_shown(table, view);
    if (!table->shown.count)
        return;
    bool comparable = (cursor.kind == TARGET_ROW) == (target_at(table, 0).kind == TARGET_ROW);
    if (cursor.kind && comparable && (!target_equal(cursor, view->followed) || view->row < 0)) {
        int place = find_row(table, cursor);
        select_row(table, view, place < 0 ? find_subject(table, subject) : place);
        view->followed = cursor;
        return;
    }
    int kept = find_row(table, view->chosen);
    view->row = kept >= 0 ? kept : MAX(0, MIN(view->row, table->shown.count - 1));
}

Target listing_selected(const Listing *table, const ListingView *view)
{
    bool there = view->row >= 0 && view->row < table->shown.count;
    return there ? target_at(table, view->row) : (Target){0};
}

/* Where each column starts, or -1. The first always shows. Those after it give way, from the left,
 * until the sorted one is in sight. */
static void place_columns(const Listing *table, const ListingView *view, int *starts)
{
    int needed = MARK_CELLS, tight = MARK_CELLS;
    for (int column = 0; column < table->column_count; column++) {
        if (!table->columns[column].filled)
            continue;
        needed += table->columns[column].width + GAP_CELLS;
        tight += column < view->sort ? table->columns[column].width + 1 : 0;
    }
    int gap = needed - GAP_CELLS <= view->area.width ? GAP_CELLS : 1;
    for (int column = 0, x = MARK_CELLS; column < table->column_count; column++) {
        bool yields = column > 0 && column + 1 < view->sort && tight > view->area.width;
        starts[column] = yields || !table->columns[column].filled ? -1 : x;
        if (!table->columns[column].filled)
            continue;
        *(yields ? &tight : &x) += (yields ? -1 : 1) * (table->columns[column].width + gap);
    }
}

/* A number is shown whole or not at all. Returns whether the column has its full width. */
static bool draw_cell(Rect line, int x, const ListingColumn *column, Role role, const char *text)
{
    bool fits = x + column->width <= line.width;
    if (!column->numeric)
        draw_cut(line, x, 0, line.width - x, role, text);
    else if (fits)
        draw_text(line, x + column->width - draw_width(text), 0, role, text);
    return fits;
}

static void draw_headings(const Listing *table, const ListingView *view, const int *starts)
{
    Rect line = {view->area.x, view->area.y, view->area.width, MIN(1, view->area.height)};
    bool whole = true;
    for (int i = 0; i < table->column_count; i++) {
        const ListingColumn *column = &table->columns[i];
        bool sorted = i + 1 == view->sort;
        if (starts[i] < 0)
            continue;
        whole &=
            draw_cell(line, starts[i], column, sorted ? ROLE_FOCUS : ROLE_DIM, column->heading);
        int before = column->numeric ? column->width - draw_width(column->heading) : 0;
        if (sorted)
            draw_text(line, starts[i] + before - 1, 0, ROLE_FOCUS,
                      column->numeric != view->reversed ? "▼" : "▲");
    }
    if (!whole)
        draw_text(line, line.width - 1, 0, ROLE_KEY, "→");
}

void listing_draw(const Listing *table, ListingView *view, bool focused)
{
    Rect area = view->area;
    int starts[MOST_COLUMNS], lines = area.height - 1;
    place_columns(table, view, starts);
    if (view->row >= 0)
        view->top = MIN(MAX(view->top, view->row - lines + 1), view->row);
    view->top = MAX(0, MIN(view->top, table->shown.count - lines));
    draw_headings(table, view, starts);
    for (int y = 0; y < lines && view->top + y < table->shown.count; y++) {
        Rect line = {area.x, area.y + 1 + y, area.width, 1};
        int row = table->shown.items[view->top + y];
        bool selected = view->top + y == view->row, lit = selected && focused;
        if (lit)
            draw_fill(line, ROLE_CURSOR);
        if (selected)
            draw_text(line, 0, 0, lit ? ROLE_CURSOR : ROLE_FOCUS, "▸");
        for (int i = 0; i < table->column_count; i++)
            if (starts[i] >= 0)
                draw_cell(line, starts[i], &table->columns[i],
                          lit ? ROLE_CURSOR : cell_at(table, row, i)->role, text_at(table, row, i));
    }
}

bool listing_move(const Listing *table, ListingView *view, Move move)
{
    int count = table->shown.count;
    if (move == MOVE_LEFT || move == MOVE_RIGHT) {
        int sort = view->sort;
        do
            sort += move == MOVE_RIGHT ? 1 : -1;
        while (sort > 0 && sort <= table->column_count && !table->columns[sort - 1].filled);
        view->sort = sort > table->column_count ? view->sort : MAX(0, sort);
        view->reversed = false;
        return false;
    }
    if (!count)
        return false;
    int place = view->row + move_lines(move, view->area.height - 1, count);
    select_row(table, view, MAX(0, MIN(place, count - 1)));
    return true;
}

bool listing_click(const Listing *table, ListingView *view, Point point)
{
    int starts[MOST_COLUMNS], x = point.x - view->area.x, y = point.y - view->area.y;
    if (!rect_has(view->area, point.x, point.y) || view->top + y > table->shown.count)
        return false;
    if (y > 0) {
        select_row(table, view, view->top + y - 1);
        return true;
    }
    place_columns(table, view, starts);
    for (int i = 0; i < table->column_count; i++)
        if (starts[i] >= 0 && x >= starts[i] && x < starts[i] + table->columns[i].width) {
            view->reversed = view->sort == i + 1 && !view->reversed;
            view->sort = i + 1;
        }
    return false;
}
