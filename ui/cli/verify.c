/* verify: a second proof of the guarantee in a result. */
#include "base/clock.h"
#include "cli/console.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/verify_report.h"
#include "io/read_result.h"

static const double update_seconds = 0.2;

typedef struct {
    Recheck recheck;
    double started, next_update;
} Progress;

static bool proceed(void *context, double *idle)
{
    Progress *progress = context;
    const Recheck *recheck = &progress->recheck;
    double now = clock_seconds();
    *idle = 0;
    if (now >= progress->next_update && console_has_status()) {
        char line[128];
        snprintf(line, sizeof line,
                 "%.1f s  %d failure%s: branch %d of %d  %ld scenarios  (Ctrl-C stops)",
                 now - progress->started, recheck->failures + 1, plural(recheck->failures + 1),
                 recheck->branches_done, recheck->branches, recheck->scenarios);
        console_status(line);
        progress->next_update = now + update_seconds;
    }
    return !console_interrupted();
}

static Outcome report(const Arguments *arguments, const Pool *pool, const Result *claim,
                      const Recheck *recheck, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    Text text = {0};
    if (arguments_have(arguments, OPTION_JSON) || output_form(path) == FORM_JSON)
        verify_write_json(&text, pool, claim, recheck);
    else
        verify_write_text(&text, pool, claim, recheck);
    bool written = output_write(path, &text, error);
    text_free(&text);
    if (!written)
        return OUTCOME_FAILED;
    if (recheck->verdict == RECHECK_CONFIRMED)
        return OUTCOME_DONE;
    if (recheck->verdict == RECHECK_REFUTED) {
        error_set(error, "%s: refuted", arguments->values[OPTION_RESULT]);
        return OUTCOME_FAILED;
    }
    if (output_is_file(path))
        console_note("stopped early; the guarantee is neither confirmed nor refuted");
    return OUTCOME_STOPPED;
}

/* A study may have heard of failures since the result was made. */
static void note_other_pins(const Input *input, const Result *claim)
{
    Situation situation = situation_of(&input->study);
    scenario_merge(&situation.pins, situation.pool, &claim->pins, false);
    if (scenario_size(&situation.pins))
        console_note("%s: warning: it has pins that the result lacks, and they play no part",
                     input->name);
    situation_free(&situation);
}

/* Adds those of --confirm, which leave the claim as it is unless its worst case needs one to fail.
 */
static bool add_confirmations(const Input *input, const char *path, Result *claim, Error *error)
{
    const Study *study = &input->study;
    for (int i = input->facts_read; i < study->log.facts.count; i++) {
        Subject subject = study->log.facts.items[i].subject;
        subject.donor = NO_DONOR;
        if (study->log.facts.items[i].kind != FACT_CONFIRMED ||
            subject_is_in(&claim->pins, subject))
            continue;
        if (subject_is_in(&claim->scenario, subject)) {
            Text name = {0};
            subject_describe(&study->pool, subject, &name);
            error_set(error,
                      "%s: in its worst case %s fails, so it was made without that "
                      "confirmation; leave out --confirm, or make the result anew",
                      path, text_string(&name));
            text_free(&name);
            return false;
        }
        subject_set(&claim->confirmed, &study->pool, subject, true);
    }
    return true;
}

static Outcome verify(const Arguments *arguments, const Input *input, double time_limit,
                      Error *error)
{
    const Pool *pool = &input->study.pool;
    Result claim;
    Progress progress = {.started = clock_seconds()};
    progress.next_update = progress.started + update_seconds;
    ResultReading reading = read_result(arguments->values[OPTION_RESULT], pool, &claim, error);
    bool decided = reading == RESULT_MISFIT;
    if (reading == RESULT_MISFIT) {
        if (logbook_done(&input->study.log))
            console_note("%s: warning: it has transplants that are done; verify a result from "
                         "before them against the study of that time",
                         input->name);
        progress.recheck.verdict = RECHECK_REFUTED;
        /* The reader's advice is for one who edits a plan, and follows the last semicolon. */
        const char *advice = strrchr(error->message, ';');
        error_set(&progress.recheck.reason, "the result does not fit the pool (%.*s)",
                  advice ? (int)(advice - error->message) : (int)sizeof *error, error->message);
    } else if (reading == RESULT_READ &&
               add_confirmations(input, arguments->values[OPTION_RESULT], &claim, error)) {
        note_other_pins(input, &claim);
        console_catch_interrupts();
        Observer observer = {.context = &progress, .proceed = proceed};
        decided = recheck_run(pool, &claim, time_limit, &observer, &progress.recheck, error);
        console_status("");
    }
    Outcome outcome =
        decided ? report(arguments, pool, &claim, &progress.recheck, error) : OUTCOME_FAILED;
    recheck_free(&progress.recheck);
    result_free(&claim);
    return outcome;
}

static bool check_usage(const Arguments *arguments, Error *error)
{
    const char *result = arguments->values[OPTION_RESULT];
    Form form = output_form(arguments->values[OPTION_OUTPUT]);
    if (!result)
        return error_set(error, "verify needs --result R.json, the output of solve --json or "
                                "attack --json");
    if (strcmp(result, "-") == 0 && strcmp(arguments->files.items[0], "-") == 0)
        return error_set(error, "FILE and --result cannot both be standard input; name one");
    return form == FORM_JSON || form == FORM_OTHER ||
           error_set(error, "verify writes text or JSON; end the name of -o in .txt or .json");
}

Outcome command_verify(const Arguments *arguments, Error *error)
{
    Settings own = settings_default();
    if (!check_usage(arguments, error) || !arguments_override(arguments, &own, error))
        return OUTCOME_BAD_USAGE;
    Input input;
    if (!input_read(&input, arguments, arguments->files.items[0], error))
        return OUTCOME_FAILED;
    Outcome outcome = OUTCOME_FAILED;
    if (input_record(&input, arguments, error)) {
        input_warn(&input);
        outcome = verify(arguments, &input, own.time_limit, error);
    }
    input_free(&input);
    return outcome;
}
