/* The trace: a row per event. The selected row is the moment that every pane shows. */
#include "views/solver/panes.h"

#include <stdio.h>

enum { STEP_CELLS = 10, SHORT_NOTE_CELLS = 14 };

typedef struct {
    const char *step;
    Role role;
    Text subject, note;
} Row;

/* Where the columns start. */
typedef struct {
    int step, subject, note, first_stage, second_stage;
    bool wide;
} Columns;

static const struct {
    const char *step;
    Role role;
    const char *before, *after; /* the note, around the event's value */
} kinds[EVENT_KIND_COUNT] = {
    [EVENT_START] = {"start", ROLE_TITLE, "maximum ", ""},
    [EVENT_PLAN] = {"plan", ROLE_TITLE, "", " planned"},
    [EVENT_SCENARIO] = {NULL, ROLE_TEXT, NULL, NULL},
    [EVENT_NO_COVER] = {"heuristic", ROLE_WARNING, NULL, NULL},
    [EVENT_DOMINATED] = {"dominated", ROLE_NDD, NULL, NULL},
    [EVENT_REPAIR] = {"repair", ROLE_REPAIR, NULL, NULL},
    [EVENT_RAISED] = {"raised", ROLE_LOST, NULL, NULL},
    [EVENT_SWITCH] = {"switch", ROLE_WARNING, "SSF after ", ""},
    [EVENT_BOUND] = {NULL, ROLE_LOWER, "at least ", ""},
    [EVENT_INFEASIBLE] = {NULL, ROLE_GOOD, NULL, NULL},
    [EVENT_CUT] = {"added", ROLE_PLAN, "leaves ", ""},
    [EVENT_TARGET] = {"upper", ROLE_UPPER, "at most ", ""},
    [EVENT_BEST] = {"best", ROLE_LOWER, "guarantee ", ""},
    [EVENT_TIE] = {"tie", ROLE_PLAN, "also with ", "?"},
    [EVENT_DONE] = {"done", ROLE_TITLE, NULL, NULL},
};

static void describe_note(Text *note, const Event *event, bool wide)
{
    static const char *const proofs[PROOF_COUNT][2] = {
        {"colgen", "column generation"}, {"MIP", "MIP"}, {"local", "local search"}};
    static const char *const rules[RULE_COUNT][2] = {
        [RULE_NO_EXCHANGE] = {"in no exchange", "skipped: in no exchange that is left"},
        [RULE_ADJACENT] = {"adjacent", "skipped: its vertex fails already"},
        [RULE_ONE_REPAIR] = {"by one repair", "pruned: one repair always holds"},
        [RULE_AVERAGE] = {"by a mix", "pruned: a mix of repairs always holds"},
    };
    if (kinds[event->kind].before && event->value != UNKNOWN)
        text_printf(note, "%s%d%s", kinds[event->kind].before, event->value,
                    kinds[event->kind].after);
    if (event->kind == EVENT_PLAN && wide)
        text_printf(note, ", target %d", event->total);
    else if (event->kind == EVENT_REPAIR)
        text_printf(note, "%s%d%s by %s%s", wide ? "keeps " : "", event->value,
                    event->proof == PROOF_LOCAL_SEARCH ? "+" : "", proofs[event->proof][wide],
                    wide && event->improved ? ", worst so far" : "");
    else if (event->kind == EVENT_SCENARIO && event->total)
        text_printf(note, "%d/%d%s", event->covered, event->total,
                    wide || event->total < 100 ? " covered" : "");
    else if (event->kind == EVENT_NO_COVER)
        text_printf(note, "only %d/%d%s", event->covered, event->total, wide ? " covered" : "");
    else if (event->kind == EVENT_DOMINATED)
        text_add(note, rules[event->rule][wide]);
    else if (event->kind == EVENT_RAISED)
        text_printf(note, "%d %s%s", event->total, wide ? "right-hand side" : "row",
                    plural(event->total));
    else if (event->kind == EVENT_INFEASIBLE && wide)
        text_printf(note, "infeasible: no scenario leaves under %d", event->value);
    else if (event->kind == EVENT_INFEASIBLE)
        text_add(note, "infeasible");
    else if (event->kind == EVENT_DONE)
        text_add(note, status_names[event->status]);
    if (event->merged > 1 && wide)
        text_printf(note, " (x%ld)", event->merged);
}

static Row describe(ShortIds *ids, const Event *event, const Columns *columns)
{
    Row row = {.step = kinds[event->kind].step, .role = kinds[event->kind].role};
    const Scenario *subject =
        scenario_size(&event->candidate) ? &event->candidate : &event->scenario;
    if (!row.step || (event_names_source(event) && event->kind != EVENT_REPAIR))
        row.step = proposer_names[event->proposer];
    describe_note(&row.note, event, columns->wide);
    if (scenario_size(subject))
        words_scenario(&row.subject, ids, subject, columns->note - columns->subject - 1);
    return row;
}

/* They depend on no single row, so they stand still while the rows go by. */
static Columns columns_of(const Context *context, int width)
{
    const Timeline *timeline = &context_run(context)->timeline;
    int iteration = 1, step = 1;
    for (int i = 0; i < timeline->count; i++) {
        iteration = MAX(iteration, timeline->items[i].iteration);
        step = MAX(step, timeline->items[i].step);
    }
    int longest = MAX(5, snprintf(NULL, 0, "%d.%d", iteration, step));
    Columns columns = {
        .wide = width >= 96, .step = longest + 1, .subject = longest + 1 + STEP_CELLS};
    int bounds = MAX(widest_bounds(context) + 1, columns.wide ? 11 : 5);
    columns.second_stage = width - bounds + 1;
    columns.first_stage =
        columns.second_stage - (context_run(context)->task == TASK_SOLVE ? bounds : 0);
    int room = columns.first_stage - columns.subject;
    columns.note =
        columns.subject +
        MIN(32, columns.wide ? room * 2 / 5 : MAX(NARROWEST_ID + 1, room - SHORT_NOTE_CELLS - 1));
    return columns;
}

static void draw_row(const Context *context, Rect line, const Columns *columns, int index)
{
    const Timeline *timeline = &context_run(context)->timeline;
    const Event *event = &timeline->items[index];
    Row row = describe(context->ids, event, columns);
    bool selected = index + 1 == timeline->shown;
    Role all = selected ? ROLE_CURSOR : index >= timeline->shown ? ROLE_DIM : ROLE_COUNT;
    Role text = all < ROLE_COUNT ? all : ROLE_TEXT, dim = all < ROLE_COUNT ? all : ROLE_DIM;
    char number[32] = "";
    if (event->iteration)
        snprintf(number, sizeof number, event->step ? "%d.%d" : "%d", event->iteration,
                 event->step);
    draw_fill(line, text);
    draw_text(line, 0, 0, event->kind == EVENT_PLAN ? text : dim, number);
    draw_text(line, columns->step, 0, all < ROLE_COUNT ? all : row.role, row.step);
    int end = columns->first_stage - 1, note = columns->note;
    draw_cut(line, columns->subject, 0, note - columns->subject - 1, text,
             text_string(&row.subject));
    draw_cut(line, note, 0, end - note, text, text_string(&row.note));
    if (columns->first_stage < columns->second_stage)
        draw_text(line, columns->first_stage, 0, text,
                  label_of_bounds(event_best_bounds(event)).text);
    if (event->iteration && event->kind != EVENT_TARGET && event->kind != EVENT_TIE)
        draw_text(line, columns->second_stage, 0, dim, label_of_bounds(event->attack_bounds).text);
    text_free(&row.subject);
    text_free(&row.note);
}

/* In a low pane the headings that matter most share the frame. */
static void draw_headings(Rect line, const Columns *columns, bool all)
{
    if (all) {
        draw_text(line, 0, 0, ROLE_DIM, "iter");
        draw_text(line, columns->step, 0, ROLE_DIM, "step");
        draw_text(line, columns->subject, 0, ROLE_DIM, "scenario");
    }
    if (all)
        draw_text(line, columns->note, 0, ROLE_DIM, "cover or value");
    if (columns->first_stage < columns->second_stage)
        draw_text(line, columns->first_stage - 1, 0, ROLE_DIM,
                  columns->wide ? " best plan " : " best ");
    draw_text(line, columns->second_stage - 1, 0, ROLE_DIM,
              columns->wide ? " this plan " : " this ");
}

static Rect rows_area(const Pane *pane)
{
    Rect area = pane->window.area;
    int headed = area.height > 6;
    return (Rect){area.x, area.y + headed, area.width, area.height - headed};
}

/* The events that pass the filter. Returns the place of the selected one, or of the last before. */
static int list_rows(const Context *context, IntList *rows)
{
    const Timeline *timeline = &context_run(context)->timeline;
    int selected = -1;
    for (int i = 0; i < timeline->count; i++)
        if (playback_kinds(context->playback) & KIND(timeline->items[i].kind)) {
            selected += i < timeline->shown;
            PUSH(rows, i);
        }
    return selected;
}

static void draw(Pane *pane, const Context *context)
{
    Rect area = rows_area(pane);
    Columns columns = columns_of(context, area.width);
    IntList rows = {0};
    int selected = list_rows(context, &rows), *top = &pane->window.corner.y;
    *top =
        MAX(0, MIN(MIN(MAX(*top, selected - area.height + 1), selected), rows.count - area.height));
    if (pane->box.width >= 50)
        draw_headings((Rect){area.x, area.y - 1, area.width, 1}, &columns,
                      area.y - 1 > pane->box.y);
    for (int y = 0; y < area.height && *top + y < rows.count; y++)
        draw_row(context, (Rect){area.x, area.y + y, area.width, 1}, &columns,
                 rows.items[*top + y]);
    if (!rows.count)
        draw_text(area, 0, 0, ROLE_DIM, "Each step of the solver will appear here.");
    long dropped = context_run(context)->timeline.dropped;
    char note[64];
    snprintf(note, sizeof note, " detail of %ld old steps was dropped ", dropped);
    if (dropped)
        draw_text(rect_inset(pane->box, 1, 0), 0, pane->box.height - 1, ROLE_WARNING, note);
    draw_scrollbar(pane->box, *top, area.height, rows.count);
    free(rows.items);
}

static ViewRequest select_row(const Context *context, const IntList *rows, int row)
{
    if (!rows->count)
        return request_of(REQUEST_NOTHING);
    return (ViewRequest){.kind = REQUEST_SHOW_STEP,
                         .number = row + 1 >= rows->count ? context_run(context)->timeline.count
                                                          : rows->items[MAX(0, row)] + 1};
}

static ViewRequest move_by(const Pane *pane, const Context *context, Move move)
{
    IntList rows = {0};
    int selected = list_rows(context, &rows);
    int lines = move_lines(move, rows_area(pane).height, rows.count);
    ViewRequest request =
        select_row(context, &rows, selected + lines + (move == MOVE_RIGHT) - (move == MOVE_LEFT));
    free(rows.items);
    return request;
}

static ViewRequest click(const Pane *pane, const Context *context, Point point)
{
    IntList rows = {0};
    list_rows(context, &rows);
    ViewRequest request =
        select_row(context, &rows, pane->window.corner.y + point.y - rows_area(pane).y);
    free(rows.items);
    return request;
}

static void title(const Pane *pane, const Context *context, Text *text)
{
    (void)pane;
    const Timeline *timeline = &context_run(context)->timeline;
    text_add(text, "Trace");
    if (timeline->count)
        text_printf(text, ": step %d of %d", timeline->shown, timeline->count);
    if (!scenario_equal(session_pins(context->session), &context_run(context)->situation.pins))
        text_add(text,
                 scenario_size(&context_run(context)->situation.pins) ? ", old pins" : ", no pins");
    if (context->playback->hidden)
        text_add(text, ", filtered");
}

const PaneKind trace_pane = {
    .name = "Trace", .title = title, .draw = draw, .move = move_by, .click = click};
