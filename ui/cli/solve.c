/* solve, attack and repair, which differ only in the task that they give the engine. */
#include "cli/console.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/watch.h"
#include "io/write.h"

static bool write_result(const Arguments *arguments, const char *path, const Study *study,
                         const Result *result, Error *error)
{
    if (output_form(path) == FORM_YAML) {
        Study planned = *study; /* borrows every part */
        planned.has_plan = true;
        planned.plan = result->plan;
        return write_study_file(path, &planned, error);
    }
    Text text = {0};
    if (arguments_have(arguments, OPTION_JSON))
        write_result_json(&text, &study->pool, result);
    else
        write_result_for(&text, path ? path : "", &study->pool, result);
    bool ok = output_write(path, &text, error);
    text_free(&text);
    return ok;
}

/* A result may have taken hours, so one that its file cannot take is printed instead. */
static bool deliver(const Arguments *arguments, const Study *study, const Result *result,
                    Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    if (write_result(arguments, path, study, result, error))
        return true;
    Error ignored;
    if (output_is_file(path))
        write_result(arguments, NULL, study, result, &ignored);
    return false;
}

static Outcome run_engine(const Arguments *arguments, const Input *input, Task task, Error *error)
{
    const Study *study = &input->study;
    Request request = {.task = task,
                       .pool = &study->pool,
                       .settings = study->settings,
                       .plan = task == TASK_SOLVE ? NULL : &study->plan,
                       .pins = &study->pins};
    Watch watch;
    if (!watch_start(&watch, &request, arguments->values[OPTION_TRACE], error))
        return OUTCOME_FAILED;
    Observer observer = watch_observer(&watch);
    Result result;
    Error solve_error;
    bool solved = solve_run(&request, &observer, &result, &solve_error);
    bool traced = watch_finish(&watch, error);
    if (!solved) {
        error_set(error, "%s: %s", input->name, solve_error.message);
        return OUTCOME_FAILED;
    }
    bool delivered = deliver(arguments, study, &result, error);
    Status status = result.status;
    result_free(&result);
    if (!traced || !delivered)
        return OUTCOME_FAILED;
    if (status == STATUS_OPTIMAL)
        return OUTCOME_DONE;
    if (output_is_file(arguments->values[OPTION_OUTPUT]))
        console_note("stopped early (%s); the result is the best so far", status_names[status]);
    return OUTCOME_STOPPED;
}

static bool has_plan(const Input *input, const Arguments *arguments, Error *error)
{
    if (input->study.has_plan)
        return input_check_plan(input, arguments, error);
    return error_set(error,
                     "%s: it has no plan; make one with 'kepscope solve FILE -o plan.json' and add "
                     "--plan plan.json",
                     input->name);
}

static Outcome run_task(const Arguments *arguments, Task task, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    Form form = output_form(path);
    if (arguments_have(arguments, OPTION_JSON) && form != FORM_JSON && form != FORM_OTHER) {
        error_set(error, "--json and the extension of %s disagree; drop one of them", path);
        return OUTCOME_BAD_USAGE;
    }
    Input input;
    if (!input_open(&input, arguments, error))
        return OUTCOME_FAILED;
    input_warn(&input);
    Outcome outcome = OUTCOME_FAILED;
    if (task == TASK_SOLVE || has_plan(&input, arguments, error))
        outcome = run_engine(arguments, &input, task, error);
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
