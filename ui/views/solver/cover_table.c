#include "views/solver/cover_table.h"

#include "views/shared/words.h"

/* The cells after the columns: "pairs needs hit miss". */
enum { NUMBER_CELLS = 6, HIT_CELLS = 4, VERDICT_CELLS = 5, RAISED_CELLS = 8 };

typedef struct {
    Target target;
    int rows; /* that hold it */
    bool fails, left_out;
    int width;
} Column;

typedef struct {
    const Context *context;
    const Event *event;
    bool with_hits;
    bool with_pairs; /* the rows' values have a column */
    bool two_lines;  /* of headings, for the ends of arcs */
    int left_out;
    int first, end; /* where the columns start and end */
    struct {
        Column *items;
        int count, capacity;
    } columns;
} Table;

static bool holds(const RowStatus *row, Target target)
{
    return row_holds(row, (Arc){target.at, target.kind == TARGET_ARC ? target.to : target.at});
}

/* And not failures, as the paper's methods do. */
static bool counts_pairs(const Table *table)
{
    return table->context->scene->settings->method == METHOD_FAST;
}

static const char *end_of(const Table *table, int vertex)
{
    return short_id(table->context->ids, vertex, NARROWEST_ID);
}

static void add_column(Table *table, Target target)
{
    const Event *event = table->event;
    Column column = {.target = target,
                     .fails =
                         table->with_hits && element_in(&event->scenario, target_element(target)),
                     .width = 1 + draw_width(end_of(table, target.at))};
    if (target.kind == TARGET_ARC)
        column.width = MAX(column.width, 1 + draw_width(end_of(table, target.to)));
    for (int i = 0; i < event->rows.count; i++)
        column.rows += holds(&event->rows.items[i], target);
    if (column.rows || column.fails)
        PUSH(&table->columns, column);
}

static void list_columns(Table *table)
{
    Story story = words_story(table->context);
    Scenario shown = story_columns(&story, table->event);
    for (int i = 0; i < shown.vertices.count; i++)
        add_column(table, vertex_target(shown.vertices.items[i]));
    for (int i = 0; i < shown.arcs.count; i++)
        add_column(table, arc_target(shown.arcs.items[i]));
    table->two_lines = shown.arcs.count > 0;
    scenario_free(&shown);
}

/* Leaves out the columns in fewest rows, and those of the scenario last. */
static void fit_columns(Table *table, int width)
{
    int room = width - table->first - NUMBER_CELLS -
               (table->with_hits ? HIT_CELLS + VERDICT_CELLS : 0),
        used = 0;
    for (int i = 0; i < table->columns.count; i++)
        used += table->columns.items[i].width;
    table->with_pairs = used + NUMBER_CELLS <= room;
    bool roomy = used + NUMBER_CELLS + table->columns.count <= room;
    for (int i = 0; roomy && i < table->columns.count; i++, used++)
        table->columns.items[i].width++;
    for (; used > MAX(room, 0); table->left_out++) {
        Column *least = NULL;
        for (int i = 0; i < table->columns.count; i++) {
            Column *column = &table->columns.items[i];
            if (!column->left_out &&
                (!least ||
                 (column->fails == least->fails ? column->rows <= least->rows : least->fails)))
                least = column;
        }
        if (!least)
            break;
        least->left_out = true;
        used -= least->width;
    }
    table->end = table->first + used;
}

typedef enum { LINE_FROM, LINE_TO, LINE_ROW } LineKind;

static void add_cells(Sheet *sheet, const Table *table, LineKind line, const RowStatus *row)
{
    int right = table->first;
    for (int i = 0; i < table->columns.count; i++) {
        const Column *column = &table->columns.items[i];
        Target target = column->target;
        if (column->left_out)
            continue;
        right += column->width;
        const char *cell = target.kind == TARGET_ARC ? end_of(table, target.at) : "";
        Role role = column->fails ? ROLE_SUPPOSED : ROLE_TITLE;
        if (line == LINE_TO)
            cell = end_of(table, target.kind == TARGET_ARC ? target.to : target.at);
        if (line == LINE_ROW) {
            bool held = holds(row, target);
            cell = !held ? "·" : column->fails ? SUPPOSED_SIGN : "●";
            role = !held ? ROLE_DIM : column->fails ? ROLE_SUPPOSED : ROLE_PLAN;
        }
        sheet->pen.x = right - draw_width(cell);
        sheet_put(sheet, role, "%s", cell);
    }
    sheet->pen.x = table->end;
}

static void add_headings(Sheet *sheet, const Table *table)
{
    if (table->two_lines) {
        sheet_end_line(sheet);
        sheet_put(sheet, ROLE_DIM, "arc from");
        add_cells(sheet, table, LINE_FROM, NULL);
    }
    sheet_end_line(sheet);
    sheet_put(sheet, ROLE_DIM, "%s",
              table->two_lines       ? "vertex / to"
              : table->columns.count ? "vertex"
                                     : "");
    add_cells(sheet, table, LINE_TO, NULL);
    sheet_put(sheet, ROLE_DIM, "%s needs%s", table->with_pairs ? " pairs" : "",
              !table->with_hits     ? ""
              : counts_pairs(table) ? " lost"
                                    : " hit");
}

static void add_row(Sheet *sheet, const Table *table, const RowStatus *row)
{
    bool missed = table->with_hits && !row_is_covered(row);
    sheet_end_line(sheet);
    sheet_put(sheet, missed ? ROLE_WARNING : ROLE_TEXT, "%s", label_of_row(table->event, row).text);
    add_cells(sheet, table, LINE_ROW, row);
    if (table->with_pairs)
        sheet_put(sheet, ROLE_DIM, "%*d", NUMBER_CELLS, row->value);
    if (row->required == UNKNOWN)
        sheet_put(sheet, ROLE_WARNING, "%*s", NUMBER_CELLS, "never");
    else
        sheet_put(sheet, ROLE_TEXT, "%*d", NUMBER_CELLS, row->required);
    if (table->with_hits)
        sheet_put(sheet, missed ? ROLE_WARNING : ROLE_GOOD, "%*d %s", HIT_CELLS, row->hits,
                  !missed     ? "ok"
                  : row->hits ? "FEW"
                              : "MISS");
    else if (table->event->kind == EVENT_RAISED)
        sheet_flow(sheet, ROLE_WARNING, ", was %d", row->before);
}

static void add_note(Sheet *sheet, const Table *table)
{
    const Event *event = table->event;
    int more = event->kind == EVENT_REPAIR ? 0 : event->total - event->rows.count;
    sheet_end_line(sheet);
    if (event->kind == EVENT_REPAIR)
        sheet_flow(sheet, ROLE_DIM, "This step adds to the rows that a scenario must cover. ");
    if (more > 0)
        sheet_flow(sheet, ROLE_DIM, "%d more row%s not shown. ", more, more == 1 ? " is" : "s are");
    if (table->left_out)
        sheet_flow(sheet, ROLE_DIM, "%d more column%s not fit. ", table->left_out,
                   table->left_out == 1 ? " does" : "s do");
    if (table->columns.count)
        sheet_flow(sheet, ROLE_DIM, "● in the row%s. ",
                   table->with_hits ? "; " SUPPOSED_SIGN " in the row, and hit by the scenario"
                                    : "");
    sheet_flow(sheet, ROLE_DIM, "%s",
               counts_pairs(table)
                   ? "A worse scenario must cost each row as many planned pairs as it needs."
                   : "A worse scenario must hit each row as often as it needs.");
}

void cover_table(Sheet *sheet, const Context *context, const Event *event)
{
    if (!event->rows.count)
        return;
    Table table = {.context = context,
                   .event = event,
                   .with_hits = event_shows_hits(event),
                   .first = (int)strlen("vertex / to")};
    for (int i = 0; i < event->rows.count; i++)
        table.first = MAX(table.first, draw_width(label_of_row(event, &event->rows.items[i]).text));
    list_columns(&table);
    fit_columns(&table, sheet->width - (event->kind == EVENT_RAISED ? RAISED_CELLS : 0));
    add_headings(sheet, &table);
    for (int i = 0; i < event->rows.count; i++)
        add_row(sheet, &table, &event->rows.items[i]);
    add_note(sheet, &table);
    free(table.columns.items);
}
