/* simulate: the guarantee of a plan, and then its odds. */
#include "solve/simulate.h"

#include "base/clock.h"
#include "cli/advice.h"
#include "cli/console.h"
#include "cli/watch.h"

#include <unistd.h>

static const double update_seconds = 0.2;

static bool parse_simulation(const Arguments *arguments, Simulation *simulation, Error *error)
{
    const char *rounds = arguments->values[OPTION_ROUNDS];
    *simulation = (Simulation){.rounds = ALL_ROUNDS, .threads = arguments->threads};
    const char *precision = arguments->values[OPTION_PRECISION];
    if (precision &&
        !(text_to_double(precision, &simulation->precision) && simulation->precision > 0))
        return error_set(
            error,
            "--precision cannot be '%.40s'; give a positive number of transplants, such as 0.5",
            precision);
    simulation->samples = precision ? MAX_SAMPLES : DEFAULT_SAMPLES;
    if (rounds && strcmp(rounds, "all") != 0 &&
        !arguments_number(arguments, OPTION_ROUNDS, 0, MAX_ROUNDS, &simulation->rounds, error))
        return error_set(error, "%s, or all", error->message);
    return arguments_number(arguments, OPTION_SAMPLES, 1, MAX_SAMPLES, &simulation->samples,
                            error) &&
           arguments_number(arguments, OPTION_JOBS, 1, MOST_THREADS, &simulation->threads, error);
}

static bool check_output(const Arguments *arguments, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    if (output_form(path) == FORM_DOT)
        return error_set(error, "%s: odds are no graph; end the name in .json, .csv, .html or .txt",
                         path);
    return output_check_json(arguments, error);
}

/* Other commands go on without a risk that they cannot read, but here it would change the answer.
 */
static bool check_input(const Input *input, const Arguments *arguments, Error *error)
{
    const Study *study = &input->study;
    if (!input_check_risks(input, error))
        return false;
    return !study->has_plan || input_check_plan(input, arguments, error);
}

/* It gets half of the time limit, so that some is left for the samples. A seed gives the same
 * odds on any number of threads, so the plan is sought on one. */
static bool find_guarantee(Request request, Result *result, Error *error)
{
    double time_limit = request.settings.time_limit;
    request.task = request.plan ? TASK_ATTACK : TASK_SOLVE;
    request.threads = request.plan ? request.threads : 1;
    request.settings.time_limit /= 2;
    Watch watch;
    watch_start(&watch, &request, NULL, error);
    Observer observer = watch_observer(&watch);
    bool ok = solve_run(&request, &observer, result, error);
    watch_finish(&watch, error);
    result->settings.time_limit = time_limit;
    return ok;
}

static void show_progress(void *context, const Odds *odds)
{
    double *next_update = context, now = clock_seconds();
    if (now < *next_update)
        return;
    *next_update = now + update_seconds;
    Text line = {0};
    text_printf(&line, "%.1f s  %d of %d samples", odds->seconds, odds->samples, odds->wanted);
    Estimate expected = odds_expected(odds, odds->policy);
    if (odds->samples > 1)
        text_printf(&line, "  expected %.2f +/- %.2f", expected.value, expected.error);
    text_add(&line, "  (Ctrl-C stops)");
    console_status(text_string(&line));
    text_free(&line);
}

static bool proceed(void *context, double *idle)
{
    (void)context;
    *idle = 0;
    return !console_interrupted();
}

static bool find_odds(Request request, const Result *result, Simulation simulation, Odds *odds,
                      Error *error)
{
    request.plan = &result->plan;
    request.settings.time_limit -= MIN(result->stats.seconds, request.settings.time_limit / 2);
    double next_update = clock_seconds() + update_seconds;
    OddsObserver observer = {.context = &next_update,
                             .progress = console_has_status() ? show_progress : NULL,
                             .proceed = proceed};
    bool ok = simulate_run(&request, simulation, &observer, odds, error);
    console_status("");
    return ok;
}

/* It gets the time that is left. */
static bool find_list(const Arguments *arguments, Request request, const Result *result,
                      const Odds *odds, Protection *list, Error *error)
{
    request.plan = &result->plan;
    advice_spend(&request, result->stats.seconds + odds->seconds);
    return odds_find_list(arguments, &request, list, error);
}

/* A study takes the plan and the risks but not the odds, which are then printed. So are those that
 * their file cannot take. */
static bool deliver(const Arguments *arguments, Study *study, const Result *result,
                    const Odds *odds, const Protection *list, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    bool saves = output_form(path) == FORM_YAML;
    Text text = {0};
    odds_write(&text, arguments, study, result, odds, list);
    bool ok = output_write(saves ? NULL : path, &text, error);
    if (!ok && !saves && output_is_file(path))
        output_write(NULL, &text, &(Error){0});
    text_free(&text);
    if (!ok || !saves)
        return ok;
    study_adopt(study, result);
    return output_study(path, study, error);
}

static Outcome simulate(const Arguments *arguments, Input *input, Simulation simulation,
                        Error *error)
{
    Result result;
    Odds odds = {0};
    Protection list = {0};
    Situation situation = situation_of(&input->study);
    Request request = input_request(&situation, arguments, TASK_ATTACK);
    request.threads = simulation.threads;
    bool ok = (find_guarantee(request, &result, error) &&
               find_odds(request, &result, simulation, &odds, error) &&
               find_list(arguments, request, &result, &odds, &list, error)) ||
              error_locate(error, input->name, 0);
    situation_free(&situation);
    ok = ok && deliver(arguments, &input->study, &result, &odds, &list, error);
    Status status = odds_status(&odds, &result);
    status = status == STATUS_OPTIMAL ? list.status : status;
    protection_free(&list);
    result_free(&result);
    odds_free(&odds);
    if (ok && status != STATUS_OPTIMAL && output_is_file(arguments->values[OPTION_OUTPUT]))
        console_note("stopped early (%s); the result is the estimate so far", status_names[status]);
    return !ok ? OUTCOME_FAILED : status == STATUS_OPTIMAL ? OUTCOME_DONE : OUTCOME_STOPPED;
}

Outcome command_simulate(const Arguments *arguments, Error *error)
{
    Simulation simulation;
    if (!parse_simulation(arguments, &simulation, error) || !check_output(arguments, error))
        return OUTCOME_BAD_USAGE;
    Input input;
    if (!input_open(&input, arguments, error))
        return OUTCOME_FAILED;
    Outcome outcome = OUTCOME_FAILED;
    if (check_input(&input, arguments, error)) {
        input_warn(&input);
        outcome = simulate(arguments, &input, simulation, error);
    }
    input_free(&input);
    return outcome;
}
