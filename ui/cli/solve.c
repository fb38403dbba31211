/* solve, attack and repair, which differ only in the task that they give the engine. */
#include "cli/advice.h"
#include "cli/console.h"
#include "cli/output.h"
#include "cli/watch.h"
#include "io/write.h"

static bool write_report(const Arguments *arguments, const char *path, const Study *study,
                         const Result *result, const Choices *choices, Error *error)
{
    Text text = {0};
    if (choices->count)
        choices_write(&text, arguments, path, study, result, choices);
    else if (arguments_have(arguments, OPTION_JSON))
        write_report_json(&text, study, result);
    else
        write_report_for(&text, path ? path : "", study, result);
    bool ok = output_write(path, &text, error);
    text_free(&text);
    return ok;
}

/* Facts that need no repair are worth saving too, though they make no round. */
static bool accept(const Arguments *arguments, const Input *input, const Result *result,
                   Study *next, Error *error)
{
    bool repairs = result->task == TASK_REPAIR;
    Changes changes;
    study_changes(next, result, &changes);
    Scenario pending = logbook_pending(&next->log, &next->pool, &next->pins);
    bool only_facts =
        next->log.facts.count > input->facts_read && !changes.count && !scenario_size(&pending);
    changes_free(&changes);
    scenario_free(&pending);
    return only_facts ||
           study_accept_plan(next, repairs ? &result->repair : &result->plan,
                             repairs ? repair_is_proved(result) : result->status == STATUS_OPTIMAL,
                             arguments_stamp(arguments), error);
}

/* The study stays as it was, since a report compares the result with it. */
static bool write_next_study(const Arguments *arguments, const Input *input, const Result *result,
                             Error *error)
{
    Study next = study_copy(&input->study);
    /* A first plan changes nothing that was agreed, and so makes no round. */
    bool logs = arguments_have(arguments, OPTION_ACCEPT) && next.has_plan;
    if (!logs)
        study_adopt(&next, result);
    bool ok = (!logs || accept(arguments, input, result, &next, error)) &&
              output_study(arguments->values[OPTION_OUTPUT], &next, error);
    if (ok && next.log.rounds.count > input->study.log.rounds.count)
        console_note("%s: saved, with this plan agreed as round %d",
                     arguments->values[OPTION_OUTPUT], next.log.rounds.count);
    study_free(&next);
    return ok;
}

/* A saved study has only the new plan, and the agreed one must not go unnoticed. */
static void note_changes(const Study *study, const Result *result)
{
    Changes changes;
    study_changes(study, result, &changes);
    for (int i = 0; i < changes.count; i++) {
        Text line = {0};
        change_describe(&study->pool, &changes.items[i], &line);
        console_note("%s", text_string(&line));
        text_free(&line);
    }
    changes_free(&changes);
}

/* A result may have taken hours, so one that its file cannot take is printed instead. An accepted
 * repair is printed too, as its changes must go to the centres. */
static bool deliver(const Arguments *arguments, const Input *input, const Result *result,
                    const Choices *choices, Error *error)
{
    const Study *study = &input->study;
    const char *path = arguments->values[OPTION_OUTPUT];
    bool accepts = arguments_have(arguments, OPTION_ACCEPT);
    bool written = output_form(path) == FORM_YAML
                       ? write_next_study(arguments, input, result, error)
                       : write_report(arguments, path, study, result, choices, error);
    if (written && output_form(path) == FORM_YAML && result->task == TASK_SOLVE && !accepts)
        note_changes(study, result);
    if (written)
        return !accepts || write_report(arguments, NULL, study, result, choices, error);
    Error ignored;
    if (output_is_file(path) && !accepts)
        write_report(arguments, NULL, study, result, choices, &ignored);
    return false;
}

static Outcome run_engine(const Arguments *arguments, const Input *input, Request request,
                          const Choices *choices, Error *error)
{
    Watch watch;
    if (!watch_start(&watch, &request, arguments->values[OPTION_TRACE], error))
        return OUTCOME_FAILED;
    const char *slides = arguments->values[OPTION_SLIDES];
    Timeline steps = {0};
    watch.study = &input->study;
    watch.steps = slides ? &steps : NULL;
    Observer observer = watch_observer(&watch);
    Result result;
    Error solve_error;
    bool solved = solve_run(&request, &observer, &result, &solve_error);
    bool traced = watch_finish(&watch, error);
    if (solved && slides)
        traced &= output_slides(slides, &input->study, request.task, &steps, error);
    timeline_free(&steps);
    if (!solved) {
        error_set(error, "%s: %s", input->name, solve_error.message);
        return OUTCOME_FAILED;
    }
    choices_settle(arguments, input, choices, &result);
    bool delivered = deliver(arguments, input, &result, choices, error);
    Status status = result.status;
    result_free(&result);
    if (!traced || !delivered)
        return OUTCOME_FAILED;
    if (status == STATUS_OPTIMAL || status == STATUS_WITHIN_GAP)
        return OUTCOME_DONE;
    if (output_is_file(arguments->values[OPTION_OUTPUT]))
        console_note("stopped early (%s); the result is the best so far", status_names[status]);
    return OUTCOME_STOPPED;
}

static bool check_usage(const Arguments *arguments, Error *error)
{
    if (!choices_check_usage(arguments, error))
        return false;
    if (arguments_have(arguments, OPTION_ACCEPT))
        return output_form(arguments->values[OPTION_OUTPUT]) == FORM_YAML ||
               error_set(error, "--accept saves the study with its new plan; add -o NEXT.yaml");
    return output_check_json(arguments, error);
}

/* The text report says it too, so this is for one that nobody may read. */
static void warn_of_gaps(const Arguments *arguments, const Input *input)
{
    const Criteria *criteria = &input->study.settings.criteria;
    if (!arguments_have(arguments, OPTION_JSON) &&
        !output_is_file(arguments->values[OPTION_OUTPUT]))
        return;
    for (int level = 0; level < criteria_count(criteria); level++) {
        CriterionId id = criteria_at(criteria, level);
        const char *gap = criterion_gap(id, &input->study.pool);
        if (gap)
            console_note("%s: warning: for %s, %s", input->name, criterion_table[id].name, gap);
    }
}

static Outcome run_task(const Arguments *arguments, Task task, Error *error)
{
    if (!check_usage(arguments, error))
        return OUTCOME_BAD_USAGE;
    Input input;
    if (!input_open(&input, arguments, error))
        return OUTCOME_FAILED;
    input_warn(&input);
    warn_of_gaps(arguments, &input);
    Outcome outcome = OUTCOME_FAILED;
    Situation situation = situation_of(&input.study);
    Request request = input_request(&situation, arguments, task);
    Choices choices = {0};
    bool risky = criteria_use_risks(&input.study.settings.criteria);
    if ((!risky || input_check_risks(&input, error)) &&
        (task == TASK_SOLVE || input_need_plan(&input, arguments, error)) &&
        choices_find(arguments, &input, &request, &choices, error))
        outcome = run_engine(arguments, &input, request, &choices, error);
    choices_free(&choices);
    situation_free(&situation);
    input_free(&input);
    return outcome;
}

Outcome command_solve(const Arguments *arguments, Error *error)
{
    return run_task(arguments, TASK_SOLVE, error);
}

Outcome command_attack(const Arguments *arguments, Error *error)
{
    return run_task(arguments, TASK_ATTACK, error);
}

Outcome command_repair(const Arguments *arguments, Error *error)
{
    return run_task(arguments, TASK_REPAIR, error);
}
