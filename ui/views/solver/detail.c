/* One step in full, with the master's rows. It is docked below the graph. */
#include "views/solver/cover_table.h"
#include "views/solver/panes.h"

enum { LABEL_CELLS = 11 };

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

/* What was dismissed, beside the scenario that does at least as much harm. */
static void add_dominance(Sheet *sheet, const Context *context, const Event *event)
{
    const Event *worst = context->scene->moment.worst;
    bool branch = !scenario_size(&event->candidate);
    Scenario dismissed = {0};
    scenario_add_all(&dismissed, &event->scenario);
    scenario_add_all(&dismissed, &event->candidate);
    add_failures(sheet, context->ids, "Dominated", &dismissed);
    if (!scenario_size(&dismissed))
        sheet_label(sheet, ROLE_DIM, "Dominated", LABEL_CELLS);
    if (branch)
        sheet_flow(sheet, ROLE_DIM, "%s, which leave at least %d",
                   scenario_size(&dismissed) ? " with any more failures"
                                             : "all scenarios not yet tried",
                   event->goal);
    if (!branch) {
        add_failures(sheet, context->ids, "by", &event->scenario);
        sheet_flow(sheet, ROLE_DIM, ", which breaks the same exchanges with one failure fewer");
    } else if (worst && worst->value <= event->goal) {
        add_failures(sheet, context->ids, "by", &worst->scenario);
        sheet_flow(sheet, ROLE_DIM, ", the worst so far, which leaves %d", worst->value);
    }
    scenario_free(&dismissed);
}

static void build_detail(Pane *pane, const Context *context, Sheet *sheet)
{
    (void)pane;
    const Moment *moment = &context->scene->moment;
    const Event *event = moment->event;
    ShortIds *ids = context->ids;
    if (!event) {
        sheet_flow(sheet, ROLE_TEXT, "No step yet; n makes the first.");
        return;
    }
    cover_table(sheet, context, event);
    sheet_gap(sheet);
    if (event->kind == EVENT_DOMINATED)
        add_dominance(sheet, context, event);
    else
        add_failures(sheet, ids, "Scenario", &event->scenario);
    bool is_repair = event->kind == EVENT_REPAIR || event->kind == EVENT_CUT;
    add_matching(sheet, ids, "Plan", ROLE_PLAN,
                 context_run(context)->task == TASK_ATTACK ? &context_run(context)->study->plan
                                                           : moment_plan(moment));
    add_matching(sheet, ids, "Repair", ROLE_REPAIR, is_repair ? &event->matching : &event->repair);
    add_matching(sheet, ids, "Expanded", ROLE_LOST, &event->failed);
    if (!sheet->spans.count)
        sheet_flow(sheet, ROLE_DIM, "There is no plan at this step.");
}

const char *const docked_keys[] = {"n", "step", "b",  "back",   "T",     "terms",
                                   "z", "zoom", "↑↓", "scroll", "Space", "run or pause",
                                   NULL};

const PaneKind detail_pane = {
    .name = "Step in detail", .keys = docked_keys, .build = build_detail, .margin = 1};
