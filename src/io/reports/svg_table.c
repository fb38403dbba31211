#include "io/reports/svg_table.h"

#include "io/reports/svg_graph.h"

enum { TABLE_WIDTH = 620, NAME_WIDTH = 104, NUMBERS_WIDTH = 136, ROWS_TOP = 84, ROWS_HEIGHT = 280 };
enum { MOST_ROWS = 18, MOST_COLUMNS = 27, WIDEST_PITCH = 26, ID_LETTERS = 4, LIST_LETTERS = 60 };

const char svg_table_style[] =
    ".cell{font-size:14px}.turned{font-size:12px}.number{font-size:14px;text-anchor:end}"
    ".short{font-size:14px;font-weight:bold;fill:#c44a00}.heading{font-weight:bold}"
    ".hit{text-anchor:middle;font-size:15px;font-weight:bold;fill:#c44a00}";

typedef struct {
    Text *out;
    const Story *story;
    const Event *event;
    ArcList columns; /* vertex v stands as (v, v) */
    int left_out;
    double pitch, line; /* of a column and a row */
} Table;

static bool fails(const Table *table, Arc column)
{
    const Scenario *scenario = &table->event->scenario;
    return event_shows_hits(table->event) &&
           (column.from == column.to ? scenario_has_vertex(scenario, column.to)
                                     : scenario_has_arc(scenario, column));
}

/* Of too many, those of the scenario stay. */
static void choose_columns(Table *table)
{
    Scenario all = story_columns(table->story, table->event);
    int spare = MOST_COLUMNS;
    spare -= event_shows_hits(table->event) ? scenario_size(&table->event->scenario) : 0;
    for (int i = 0; i < scenario_size(&all); i++) {
        Arc column = i < all.vertices.count ? (Arc){all.vertices.items[i], all.vertices.items[i]}
                                            : all.arcs.items[i - all.vertices.count];
        if (table->columns.count < MOST_COLUMNS && (fails(table, column) || spare-- > 0))
            PUSH(&table->columns, column);
        else
            table->left_out++;
    }
    table->pitch = MIN(WIDEST_PITCH, (double)(TABLE_WIDTH - NAME_WIDTH - NUMBERS_WIDTH) /
                                         MAX(1, table->columns.count));
    scenario_free(&all);
}

static double column_x(const Table *table, int column)
{
    return NAME_WIDTH + (column + 0.5) * table->pitch;
}

static void add_headings(const Table *table, int rows)
{
    const Pool *pool = &table->story->study->pool;
    Text label = {0};
    for (int i = 0; i < table->columns.count; i++) {
        Arc column = table->columns.items[i];
        if (fails(table, column))
            text_printf(table->out,
                        "<path d=\"M%.0f 30V%.0f\" stroke=\"#fde6d6\" stroke-width=\"%.0f\"/>",
                        column_x(table, i), ROWS_TOP + rows * table->line, table->pitch - 1);
        text_clear(&label);
        svg_short_id(&label, pool, column.from, ID_LETTERS);
        if (column.from != column.to) {
            text_add(&label, "→");
            svg_short_id(&label, pool, column.to, ID_LETTERS);
        }
        text_printf(table->out, "<g transform=\"translate(%.0f %d) rotate(-90)\">",
                    column_x(table, i) + 4, ROWS_TOP - 4);
        svg_text(table->out, (Spot){0, 0}, "turned", text_string(&label));
        text_add(table->out, "</g>");
    }
    text_free(&label);
    double x = column_x(table, table->columns.count);
    svg_text(table->out, (Spot){x + 36, ROWS_TOP - 6}, "number", "needs");
    if (event_shows_hits(table->event))
        svg_text(table->out, (Spot){x + 72, ROWS_TOP - 6}, "number",
                 table->story->study->settings.method == METHOD_FAST ? "lost" : "hits");
}

static void add_row(const Table *table, const RowStatus *row, double top)
{
    Text *out = table->out, words = {0};
    double y = top + table->line / 2 + 5, x = column_x(table, table->columns.count);
    bool missed = event_shows_hits(table->event) && !row_is_covered(row);
    text_printf(out, "<path d=\"M0 %.0fH%.0f\" stroke=\"#ddd\"/>", top, x + 124);
    story_name_row(&words, table->event, row);
    svg_text(out, (Spot){0, y}, missed ? "short" : "cell", text_string(&words));
    for (int i = 0; i < table->columns.count; i++) {
        if (!row_holds(row, table->columns.items[i]))
            continue;
        if (fails(table, table->columns.items[i]))
            svg_text(out, (Spot){column_x(table, i), y}, "hit", "✕");
        else
            text_printf(out, "<circle cx=\"%.0f\" cy=\"%.0f\" r=\"4\" fill=\"#0072b2\"/>",
                        column_x(table, i), y - 5);
    }
    text_clear(&words);
    text_printf(&words, "%d", row->required);
    svg_text(out, (Spot){x + 36, y}, "number", row->required == UNKNOWN ? "never" : words.items);
    text_clear(&words);
    if (event_shows_hits(table->event)) {
        text_printf(&words, "%d", row->hits);
        svg_text(out, (Spot){x + 72, y}, "number", text_string(&words));
        svg_text(out, (Spot){x + 82, y}, missed ? "short" : "cell", missed ? "short" : "ok");
    } else if (table->event->kind == EVENT_RAISED) {
        text_printf(&words, "was %d", row->before);
        svg_text(out, (Spot){x + 50, y}, "short", text_string(&words));
    }
    text_free(&words);
}

static void add_table(Text *out, const Story *story, const Event *event)
{
    int rows = MIN(event->rows.count, MOST_ROWS), spare = rows, shown = 0;
    Table table = {.out = out, .story = story, .event = event};
    table.line = MIN(28, (double)ROWS_HEIGHT / rows);
    choose_columns(&table);
    svg_text(out, (Spot){0, 14}, "heading",
             event->kind == EVENT_REPAIR   ? "New rows, which a worse scenario must cover too"
             : event->kind == EVENT_RAISED ? "The rows that now need more"
                                           : "The rows that a worse scenario must cover");
    add_headings(&table, rows);
    for (int i = 0; event_shows_hits(event) && i < event->rows.count; i++)
        spare -= !row_is_covered(&event->rows.items[i]);
    for (int i = 0; i < event->rows.count && shown < rows; i++)
        if ((event_shows_hits(event) && !row_is_covered(&event->rows.items[i])) || spare-- > 0)
            add_row(&table, &event->rows.items[i], ROWS_TOP + shown++ * table.line);
    Text note = {0};
    int more = MAX(event->kind == EVENT_REPAIR ? 0 : event->total, event->rows.count) - rows;
    if (table.columns.count)
        text_printf(&note, "● in the row%s. ", event_shows_hits(event) ? "; ✕ and it fails" : "");
    if (more > 0)
        text_printf(&note, "%d more row%s not shown. ", more, more == 1 ? " is" : "s are");
    if (table.left_out)
        text_printf(&note, "%d more column%s not fit.", table.left_out,
                    table.left_out == 1 ? " does" : "s do");
    svg_text(out, (Spot){0, ROWS_TOP + rows * table.line + 22}, "note", text_string(&note));
    text_free(&note);
    free(table.columns.items);
}

/* Returns the y below it. */
static int add_list(Text *out, const Pool *pool, const char *name, const Matching *matching,
                    int planned, int y)
{
    enum { MOST_LINES = 6, PITCH = 24 };
    Text line = {0};
    text_printf(&line, "%s: %d transplant%s", name, matching_pairs(matching),
                plural(matching_pairs(matching)));
    if (planned != UNKNOWN)
        text_printf(&line, ", %d of them to planned pairs", planned);
    svg_text(out, (Spot){0, y}, "heading", text_string(&line));
    for (int i = 0; i < MIN(matching->count, MOST_LINES); i++) {
        const Exchange *exchange = &matching->items[i];
        text_clear(&line);
        if (i + 1 == MOST_LINES && matching->count > MOST_LINES) {
            text_printf(&line, "and %d more exchanges", matching->count - i);
        } else {
            text_add(&line, exchange->chain ? "chain " : "cycle ");
            for (int j = 0; j < exchange->size; j++) {
                text_add(&line, j ? " → " : "");
                svg_short_id(&line, pool, exchange->vertices[j],
                             MAX(3, LIST_LETTERS / exchange->size - 3));
            }
        }
        svg_text(out, (Spot){16, y += PITCH}, "list", text_string(&line));
    }
    text_free(&line);
    return y + 2 * PITCH;
}

void svg_table(Text *out, const Story *story, const Event *event)
{
    if (event->rows.count) {
        add_table(out, story, event);
        return;
    }
    const Pool *pool = &story->study->pool;
    int y = add_list(out, pool, "Plan", story_plan(story, event), UNKNOWN, 14);
    if (event->kind == EVENT_REPAIR || event->kind == EVENT_CUT || event->kind == EVENT_DONE)
        add_list(out, pool, "Repair", event->kind == EVENT_DONE ? &event->repair : &event->matching,
                 event->value, y);
}
