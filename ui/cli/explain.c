/* explain: why a patient is matched or not. */
#include "cli/advice.h"
#include "cli/console.h"
#include "cli/output.h"
#include "cli/watch.h"
#include "io/reports/advice_reports.h"
#include "io/reports/report_parts.h"

static bool find_patient(const Study *study, const char *id, int *patient, Error *error)
{
    const Pool *pool = &study->pool;
    *patient = pool_find(pool, id);
    int donor = pool_find_donor(pool, id);
    if (*patient < 0 && donor != NO_DONOR)
        return error_set(error, "'%s' is a donor, of '%s'; --patient takes a patient's id", id,
                         pool_id(pool, pool->donors.items[donor].vertex));
    if (*patient < 0)
        return error_set(error, "the pool has no patient '%.200s'; check the id", id);
    if (study_has_received(study, *patient))
        return error_set(error, "patient '%s' has had their transplant, and has left the pool", id);
    return !pool_is_ndd(pool, *patient) ||
           error_set(error, "'%s' is a non-directed donor; --patient takes a patient's id", id);
}

/* It gets half of the time limit, so that some is left for the explanation. */
static bool solve_first(Request request, Result *result, Error *error)
{
    double time_limit = request.settings.time_limit;
    request.settings.time_limit /= 2;
    Watch watch;
    watch_start(&watch, &request, NULL, error);
    Observer observer = watch_observer(&watch);
    bool ok = solve_run(&request, &observer, result, error);
    watch_finish(&watch, error);
    result->settings.time_limit = time_limit;
    return ok;
}

static Outcome explain(const Arguments *arguments, const Input *input, int patient, Error *error)
{
    const Study *study = &input->study;
    Form form = advice_form(arguments);
    Situation situation = situation_of(study);
    Request request =
        input_request(&situation, arguments, study->has_plan ? TASK_ATTACK : TASK_SOLVE);
    /* A result supplies the plan if the study has none, and the rest of an HTML report. */
    Result result = {0};
    bool ok = (study->has_plan && form != FORM_HTML) || solve_first(request, &result, error);
    advice_spend(&request, result.stats.seconds);
    request.plan = study->has_plan ? request.plan : &result.plan;
    if (ok && !study->has_plan)
        console_note("%s has no plan, so this is about the one that solve finds%s", input->name,
                     result.status == STATUS_OPTIMAL ? "" : " before it is stopped");
    AdviceObserver observer = advice_observer();
    Explanation explanation = {0};
    const Scenario *known = study->has_plan ? &study->log.known : &situation.pins;
    ok = (ok && explain_run(&request, known, patient, &observer, &explanation, error)) ||
         error_locate(error, input->name, 0);
    console_status("");
    Text text = {0};
    if (ok && form == FORM_JSON)
        explanation_json(&text, &study->pool, &situation.pins, &explanation);
    else if (ok && form == FORM_CSV)
        explanation_csv(&text, &study->pool, &explanation);
    else if (ok && form == FORM_HTML)
        report_html(&text, study, &result, &(ReportParts){.explanation = &explanation});
    else if (ok)
        explanation_section(&text, false, &study->pool, &situation.pins, &explanation);
    Status status = explanation.status == STATUS_OPTIMAL ? result.status : explanation.status;
    Outcome outcome = ok ? advice_deliver(arguments, &text, status, error) : OUTCOME_FAILED;
    text_free(&text);
    explanation_free(&explanation);
    result_free(&result);
    situation_free(&situation);
    return outcome;
}

Outcome command_explain(const Arguments *arguments, Error *error)
{
    const char *id = arguments->values[OPTION_PATIENT];
    if (!id)
        error_set(error, "explain needs a patient; add --patient ID");
    if (!id || !advice_check_output(arguments, error))
        return OUTCOME_BAD_USAGE;
    Input input;
    if (!input_open(&input, arguments, error))
        return OUTCOME_FAILED;
    Outcome outcome = OUTCOME_FAILED;
    int patient;
    if ((find_patient(&input.study, id, &patient, error) || error_locate(error, input.name, 0)) &&
        (!input.study.has_plan || input_check_plan(&input, arguments, error)) &&
        input_check_risks(&input, error)) {
        input_warn(&input);
        outcome = explain(arguments, &input, patient, error);
    }
    input_free(&input);
    return outcome;
}
