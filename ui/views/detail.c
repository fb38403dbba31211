/* One step in full, with the master's rows; and the statistics up to that step. The keys that step
 * through the trace work in both. */
#include "views/dialog.h"
#include "views/explain.h"

enum { LABEL_CELLS = 11 };

static ViewRequest step_on(Dialog *dialog, const Context *context, int key)
{
    (void)dialog;
    (void)context;
    ActionId action = action_of_key(key);
    return (ViewRequest){.kind = action <= ACTION_BACK_ITERATION ? REQUEST_ACTION : REQUEST_PASS,
                         .action = action};
}

static void add_failures(Sheet *sheet, ShortIds *ids, const char *label, const Scenario *failures)
{
    if (!scenario_size(failures))
        return;
    Text words = {0};
    words_scenario(&words, ids, failures, ANY_WIDTH);
    sheet_label(sheet, ROLE_DIM, label, LABEL_CELLS);
    sheet_flow(sheet, ROLE_TEXT, "%s", text_string(&words));
    text_free(&words);
}

static void add_matching(Sheet *sheet, ShortIds *ids, const char *label, Role role,
                         const Matching *matching)
{
    Text words = {0};
    if (matching && matching->count)
        sheet_label(sheet, ROLE_DIM, label, LABEL_CELLS);
    for (int i = 0; matching && i < matching->count; i++) {
        text_clear(&words);
        words_exchange(&words, ids, &matching->items[i]);
        sheet_need(sheet, draw_width(text_string(&words)));
        sheet_flow(sheet, role, "%s", text_string(&words));
        sheet->pen.x += 3;
    }
    text_free(&words);
}

static void add_row(Sheet *sheet, const Event *event, const RowStatus *row, bool with_hits)
{
    sheet_end_line(sheet);
    sheet_put(sheet, ROLE_TEXT, "%s",
              row->kind == ROW_EXPANDED ? "expanded repair" : row_kind_names[row->kind]);
    if (row->step > 0)
        sheet_put(sheet, ROLE_TEXT, " %d.%d", event->iteration, row->step);
    sheet->pen.x = 26;
    sheet_put(sheet, ROLE_TEXT, "%5d", row->value);
    if (row->required == UNKNOWN)
        sheet_put(sheet, ROLE_TEXT, "%10s", "never");
    else
        sheet_put(sheet, ROLE_TEXT, "%10d", row->required);
    bool covered = row->required != UNKNOWN && row->hits >= row->required;
    if (with_hits)
        sheet_put(sheet, covered ? ROLE_GOOD : ROLE_WARNING, "%8d  %s", row->hits,
                  covered ? "covered" : "not covered");
    else if (event->kind == EVENT_RAISED)
        sheet_put(sheet, ROLE_WARNING, "  raised from %d", row->before);
}

static void add_rows(Sheet *sheet, const Context *context, const Event *event)
{
    bool with_hits = event->kind == EVENT_SCENARIO || event->kind == EVENT_NO_COVER;
    if (!event->rows.count)
        return;
    sheet_gap(sheet);
    sheet_put(sheet, ROLE_TITLE, "%-26s%5s%10s%8s",
              event->kind == EVENT_REPAIR ? "New rows of the master" : "Rows of the master",
              "worth", "required", with_hits ? "hits" : "");
    for (int i = 0; i < event->rows.count; i++)
        add_row(sheet, event, &event->rows.items[i], with_hits);
    sheet_end_line(sheet);
    if (event->kind != EVENT_REPAIR && event->total > event->rows.count)
        sheet_flow(sheet, ROLE_DIM, "…and %d more. ", event->total - event->rows.count);
    sheet_flow(sheet, ROLE_DIM, "A worse scenario must %s.",
               context->scene->settings->method == METHOD_FAST
                   ? "cost each row the required number of planned pairs"
                   : "fail the required number of each row's vertices and arcs");
}

static void build_detail(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    (void)dialog;
    const Moment *moment = &context->scene->moment;
    const Event *event = moment->event;
    ShortIds *ids = context->ids;
    if (!event) {
        sheet_flow(sheet, ROLE_TEXT, "No step yet; n makes the first.");
        return;
    }
    Text words = {0};
    explain_event(&words, context, event);
    sheet_flow(sheet, ROLE_TEXT, "%s", text_string(&words));
    text_free(&words);
    add_rows(sheet, context, event);
    sheet_gap(sheet);
    add_failures(sheet, ids, "Scenario", &event->scenario);
    add_failures(sheet, ids, "Dismissed", &event->candidate);
    bool is_repair = event->kind == EVENT_REPAIR || event->kind == EVENT_CUT;
    add_matching(sheet, ids, "Plan", ROLE_PLAN, moment_plan(moment));
    add_matching(sheet, ids, "Repair", ROLE_REPAIR, is_repair ? &event->matching : &event->repair);
    add_matching(sheet, ids, "Expanded", ROLE_LOST, &event->failed);
}

const DialogKind detail_dialog = {
    .title = "Step in detail",
    .width = 76,
    .keys = {"n", "next step", "b", "back", "↑↓", "scroll", "Esc", "close"},
    .build = build_detail,
    .key = step_on};

static void add_count(Sheet *sheet, const char *name, long count)
{
    sheet_end_line(sheet);
    sheet_put(sheet, ROLE_TEXT, "%-26s%9ld", name, count);
}

static void build_statistics(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    (void)dialog;
    static const char *const names[PART_COUNT] = {
        [PART_FIRST_STAGE] = "first stage",
        [PART_HEURISTIC] = "cover heuristic",
        [PART_MASTER] = "master MS or MT",
        [PART_SSF] = "SSF",
        [PART_TREE] = "tree",
        [PART_LOCAL_SEARCH] = "repair: local search",
        [PART_COLUMN_GENERATION] = "repair: column generation",
        [PART_REPAIR_MIP] = "repair: MIP",
    };
    const Event *numbers = context->scene->moment.numbers;
    Stats stats = numbers ? numbers->stats : (Stats){0};
    add_count(sheet, "First-stage iterations", stats.first_stage_iterations);
    add_count(sheet, "Second-stage iterations", stats.second_stage_iterations);
    add_count(sheet, "Dominated candidates", stats.dominated);
    add_count(sheet, "Right-hand sides raised", stats.raised);
    add_count(sheet, "Tree nodes", stats.tree_nodes);
    sheet_end_line(sheet);
    sheet_put(sheet, ROLE_TEXT, "%-26s%9.3f", "Seconds, without pauses", stats.seconds);
    sheet_gap(sheet);
    sheet_put(sheet, ROLE_TITLE, "%-26s%9s%10s%9s  %s", "Component", "calls", "successes",
              "seconds", "share of time");
    for (Part part = 0; part < PART_COUNT; part++) {
        double share = stats.seconds > 0 ? MIN(1, stats.parts[part].seconds / stats.seconds) : 0;
        sheet_end_line(sheet);
        sheet_put(sheet, stats.parts[part].calls ? ROLE_TEXT : ROLE_DIM,
                  "%-26s%9ld%10ld%9.3f %4.0f%% ", names[part], stats.parts[part].calls,
                  stats.parts[part].successes, stats.parts[part].seconds, 100 * share);
        for (int i = 0; i < (int)(12 * share + 0.5); i++)
            sheet_put(sheet, ROLE_PLAN, "█");
    }
}

const DialogKind statistics_dialog = {
    .title = "Statistics",
    .width = 76,
    .keys = {"Space", "run or pause", "n", "next step", "b", "back", "Esc", "close"},
    .build = build_statistics,
    .key = step_on};
