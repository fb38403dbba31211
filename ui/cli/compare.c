/* compare: plans side by side. */
#include "solve/compare.h"

#include "cli/console.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/watch.h"
#include "io/write.h"

/* For the criteria after the guarantee, unless the user has set a time limit or none. */
static const double TIE_SECONDS = 10;

static bool check_usage(const Arguments *arguments, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    if (output_form(path) == FORM_YAML || output_form(path) == FORM_DOT)
        return error_set(error,
                         "%s: a comparison cannot be written under this extension; end the "
                         "name in .json, .csv, .html or .txt",
                         path);
    return output_check_json(arguments, error);
}

/* It may have taken long, so one that its file cannot take is printed instead. */
static bool deliver(const Arguments *arguments, const Study *study, const Tradeoff *tradeoff,
                    Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    Text text = {0};
    if (arguments_have(arguments, OPTION_JSON))
        write_tradeoff_json(&text, study, tradeoff);
    else
        write_tradeoff_for(&text, path ? path : "", study, tradeoff);
    bool ok = output_write(path, &text, error);
    if (!ok && output_is_file(path))
        output_write(NULL, &text, &(Error){0});
    text_free(&text);
    return ok;
}

static Outcome compare(const Arguments *arguments, const Input *input, Error *error)
{
    const Study *study = &input->study;
    Situation situation = situation_of(study);
    Request request = input_request(&situation, arguments, TASK_SOLVE);
    request.plan = situation.plan;
    request.prefer = NULL;
    bool limits_ties =
        !arguments_have(arguments, SETTING_TIME_LIMIT) && study->settings.time_limit <= 0;
    request.tie_limit = limits_ties ? TIE_SECONDS : 0;
    Watch watch;
    watch_start(&watch, &request, NULL, error);
    CompareObserver observer = {.solver = watch_observer(&watch)};
    Tradeoff tradeoff;
    bool ok =
        compare_run(&request, &observer, &tradeoff, error) || error_locate(error, input->name, 0);
    watch_finish(&watch, error);
    situation_free(&situation);
    ok = ok && deliver(arguments, study, &tradeoff, error);
    Status status = tradeoff.status;
    tradeoff_free(&tradeoff);
    bool as_asked = status == STATUS_OPTIMAL || status == STATUS_WITHIN_GAP;
    if (ok && limits_ties && status == STATUS_TIME_LIMIT) {
        console_note("a criterion after the guarantee was still open after %g s; --time-limit none "
                     "waits for it",
                     TIE_SECONDS);
        return OUTCOME_DONE;
    }
    if (ok && !as_asked && output_is_file(arguments->values[OPTION_OUTPUT]))
        console_note("stopped early (%s); the plans are the best so far", status_names[status]);
    return !ok ? OUTCOME_FAILED : as_asked ? OUTCOME_DONE : OUTCOME_STOPPED;
}

Outcome command_compare(const Arguments *arguments, Error *error)
{
    if (!check_usage(arguments, error))
        return OUTCOME_BAD_USAGE;
    Input input;
    if (!input_open(&input, arguments, error))
        return OUTCOME_FAILED;
    Outcome outcome = OUTCOME_FAILED;
    if (input_check_risks(&input, error) &&
        (!input.study.has_plan || input_check_plan(&input, arguments, error))) {
        input_warn(&input);
        outcome = compare(arguments, &input, error);
    }
    input_free(&input);
    return outcome;
}
