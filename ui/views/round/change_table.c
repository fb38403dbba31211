#include "views/round/change_table.h"

enum { COLUMNS = 4, GAP_CELLS = 2 };

typedef struct {
    Text cells[COLUMNS];
} Row;

static const char *const headings[COLUMNS] = {"patient", "before", "now", "why"};

static Row row_of(const Scene *scene, const Change *change)
{
    Row row = {0};
    text_printf(&row.cells[0], "%s%s", pool_id(scene->pool, change->patient),
                scene_sensitized(scene, change->patient) ? "★" : "");
    giver_describe(scene->pool, change->was, &row.cells[1]);
    giver_describe(scene->pool, change->now, &row.cells[2]);
    text_add(&row.cells[3], change_words(change));
    return row;
}

static void row_free(Row *row)
{
    for (int column = 0; column < COLUMNS; column++)
        text_free(&row->cells[column]);
}

/* Where each column starts, and last where the table ends. */
static void measure(const Scene *scene, const Changes *changes, int starts[COLUMNS + 1])
{
    int widths[COLUMNS] = {0};
    for (int i = 0; i < changes->count; i++) {
        Row row = row_of(scene, &changes->items[i]);
        for (int column = 0; column < COLUMNS; column++)
            widths[column] = MAX(widths[column], draw_width(text_string(&row.cells[column])));
        row_free(&row);
    }
    starts[0] = 0;
    for (int column = 0; column < COLUMNS; column++)
        starts[column + 1] =
            starts[column] + MAX(widths[column], draw_width(headings[column])) + GAP_CELLS;
}

/* Without `starts` it is a sentence that wraps. */
static void add_row(Sheet *sheet, const Scene *scene, const Change *change, const int *starts)
{
    static const char *const leads[COLUMNS] = {"", ": before ", ", now ", "; "};
    Role now = change_needs_crossmatch(change) ? ROLE_REPAIR : ROLE_LOST;
    const Role roles[COLUMNS] = {ROLE_TITLE, ROLE_TEXT, now, ROLE_TEXT};
    Row row = row_of(scene, change);
    sheet_end_line(sheet);
    sheet->indent = GAP_CELLS;
    for (int column = 0; column < COLUMNS; column++) {
        if (starts)
            sheet->pen.x = starts[column];
        sheet_flow(sheet, roles[column], "%s%s", starts ? "" : leads[column],
                   text_string(&row.cells[column]));
    }
    row_free(&row);
}

void change_table(Sheet *sheet, const Scene *scene, const Changes *changes)
{
    int starts[COLUMNS + 1];
    measure(scene, changes, starts);
    bool fits = starts[COLUMNS] - GAP_CELLS <= sheet->width;
    sheet_end_line(sheet);
    if (!changes->count)
        sheet_flow(sheet, ROLE_TEXT, "No patient's transplant changes.");
    for (int column = 0; fits && changes->count && column < COLUMNS; column++) {
        sheet->pen.x = starts[column];
        sheet_put(sheet, ROLE_DIM, "%s", headings[column]);
    }
    /* By cause, so that it reads from the failure to what follows from it. */
    for (Cause cause = 0; cause < CAUSE_COUNT; cause++)
        for (int i = 0; i < changes->count; i++)
            if (changes->items[i].cause == cause)
                add_row(sheet, scene, &changes->items[i], fits ? starts : NULL);
}

void change_crossmatches(Sheet *sheet, const Scene *scene, const Changes *changes)
{
    Text donor = {0};
    for (int i = 0; i < changes->count; i++) {
        const Change *change = &changes->items[i];
        if (!change_needs_crossmatch(change))
            continue;
        text_clear(&donor);
        giver_describe(scene->pool, change->now, &donor);
        sheet_end_line(sheet);
        sheet->pen.x = sheet->indent = GAP_CELLS;
        sheet_flow(sheet, ROLE_TEXT, "patient %s with %s", pool_id(scene->pool, change->patient),
                   text_string(&donor));
    }
    text_free(&donor);
}
