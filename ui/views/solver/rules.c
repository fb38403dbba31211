#include "views/solver/rules.h"

#include "views/shared/marks.h"
#include "views/solver/verdict.h"

static void add_required(Sheet *sheet, const Context *context)
{
    const IntList *required = session_required(context->session);
    int missing = 0;
    if (required->count)
        sheet_label(sheet, ROLE_DIM, "Required", PLAN_LABEL_CELLS);
    for (int i = 0; i < required->count; i++) {
        const VertexState *state = &context->scene->vertices[required->items[i]];
        mark_flow(sheet, context, vertex_target(required->items[i]));
        missing += !state->planned && !state->pinned;
    }
    if (missing)
        sheet_flow(sheet, ROLE_WARNING, "(%d not in this plan)", missing);
}

static void add_proof(Sheet *sheet, const Result *result)
{
    const Criteria *criteria = &result->settings.criteria;
    int proved = result->levels_proved;
    if (proved >= criteria_count(criteria)) {
        sheet_need(sheet, (int)strlen("all proved best"));
        sheet_put(sheet, ROLE_GOOD, "all proved best");
        return;
    }
    sheet_end_line(sheet);
    if (proved)
        sheet_flow(sheet, ROLE_WARNING, "Proved best only as far as %s.",
                   criterion_table[criteria_at(criteria, proved - 1)].name);
    else
        sheet_flow(sheet, ROLE_WARNING, "Not proved best by any of them.");
}

/* A trace leaves out the scores, ages and risks of the pool that was solved. */
static bool lacks_data(const TracedRun *run, CriterionId id)
{
    const Criteria alone = {.count = 1, .order = {id}};
    return run->replayed && (criteria_use_scores(&alone) || criteria_use_risks(&alone));
}

/* Of the plan on the screen. Its guarantee, and what is proved, are known once the run has ended.
 */
static void add_criteria(Sheet *sheet, const Context *context)
{
    const Scene *scene = context->scene;
    const TracedRun *run = context_run(context);
    const Result *result = traced_at_end(run) ? traced_result(run) : NULL;
    const Criteria *criteria = &run->study->settings.criteria;
    Appraiser appraiser =
        settings_appraiser(&run->study->settings, scene->pool, &run->situation.pins);
    appraiser.confirmed = &run->situation.confirmed;
    appraiser.locked = &run->situation.locked;
    Text level = {0};
    sheet_label(sheet, ROLE_DIM, "Criteria", PLAN_LABEL_CELLS);
    for (int i = 0; i < criteria_count(criteria); i++) {
        CriterionId id = criteria_at(criteria, i);
        text_clear(&level);
        text_printf(&level, "%s ", criterion_table[id].name);
        if (lacks_data(run, id))
            text_add(&level, "unknown");
        else if (result || id != CRITERION_GUARANTEE)
            criterion_format_value(result ? result->values[i]
                                          : criterion_of_plan(id, &appraiser, scene->plan),
                                   &level);
        else
            text_add(&level, "…");
        sheet_need(sheet, draw_width(text_string(&level)));
        sheet_put(sheet, ROLE_TEXT, "%s", text_string(&level));
        sheet->pen.x += 2;
    }
    text_free(&level);
    if (result && result->task == TASK_SOLVE)
        add_proof(sheet, result);
    for (int i = 0; i < criteria_count(criteria); i++)
        if (!run->replayed && criterion_gap(criteria_at(criteria, i), scene->pool)) {
            sheet_end_line(sheet);
            words_flow_gap(sheet, ROLE_WARNING, criteria_at(criteria, i), scene->pool);
        }
}

void rules_build(const Context *context, Sheet *sheet)
{
    const Scene *scene = context->scene;
    if (scene->game)
        return;
    if (!scene->what_if && !criteria_are_default(&scene->settings->criteria))
        add_criteria(sheet, context);
    add_required(sheet, context);
}
