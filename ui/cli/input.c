#include "cli/input.h"

#include "cli/console.h"
#include "cli/output.h"
#include "model/hazard.h"
#include "model/record.h"
#include "model/verify.h"
#include "study/element.h"
#include "study/origin.h"

bool input_read(Input *input, const Arguments *arguments, const char *path, Error *error)
{
    ReadOptions options = {.format = arguments->values[OPTION_FORMAT],
                           .sheet = arguments->values[OPTION_SHEET],
                           .vertices = arguments->values[OPTION_VERTICES],
                           .ndds = arguments->ndds.items};
    *input = (Input){.name = !path ? "example" : strcmp(path, "-") ? path : "standard input"};
    if (!origin_read(path, &options, &input->study, &input->report, error))
        return false;
    if (!options.sheet || input->report.sheet)
        return true;
    input_free(input);
    return error_set(error, "%s: --sheet is for workbooks, and this file is none; leave it out",
                     input->name);
}

static bool parse_subject(const Pool *pool, StatedFact stated, Subject *subject, Error *error)
{
    const char *option = option_at(stated.option).name;
    if (stated.option == OPTION_FAIL_DONOR || stated.option == OPTION_REINSTATE_DONOR)
        return subject_parse_donor(pool, stated.value, subject, error);
    Readings readings = element_read(pool, stated.value, false);
    Element element = readings.element;
    *subject = (Subject){element.at, NO_DONOR, element.is_arc ? element.to : NOBODY};
    if (readings.count > 1)
        return error_set(error,
                         "--%s '%s' can be read in %d ways; write a crossmatch as 'U->V', and a "
                         "colon within an id as '\\:'",
                         option, stated.value, readings.count);
    if (readings.count == 0 && readings.absent.is_arc)
        return error_set(error,
                         "--%s %s: no donor of '%s' can give to patient '%s'; name the "
                         "donor's side first",
                         option, stated.value, pool_id(pool, readings.absent.at),
                         pool_id(pool, readings.absent.to));
    return readings.count == 1 ||
           error_set(
               error,
               "the pool has no pair, non-directed donor or crossmatch '%s' for --%s; give %s",
               stated.value, option,
               strchr(option_at(stated.option).argument, ':') ? "one id, or U:V"
                                                              : "a patient's id");
}

bool input_record(Input *input, const Arguments *arguments, Error *error)
{
    static const FactKind kinds[OPTION_COUNT] = {
        [OPTION_FAIL] = FACT_FAILED,          [OPTION_FAIL_DONOR] = FACT_FAILED,
        [OPTION_CONFIRM] = FACT_CONFIRMED,    [OPTION_LOCK] = FACT_LOCKED,
        [OPTION_UNLOCK] = FACT_UNLOCKED,      [OPTION_DONE] = FACT_DONE,
        [OPTION_REINSTATE] = FACT_REINSTATED, [OPTION_REINSTATE_DONOR] = FACT_REINSTATED};
    Study *study = &input->study;
    input->facts_read = study->log.facts.count;
    for (int i = 0; i < arguments->facts.count; i++) {
        FactKind kind = kinds[arguments->facts.items[i].option];
        Stamp stamp = arguments_stamp(arguments);
        Subject subject;
        if (kind == FACT_FAILED && arguments_have(arguments, OPTION_ACCEPT))
            stamp.note = NULL; /* the round takes it */
        if (!parse_subject(study_source(study), arguments->facts.items[i], &subject, error) ||
            !study_record(study, kind, subject, stamp, &input->remarks, error))
            return error_locate(error, input->name, 0);
    }
    return true;
}

bool input_require(Input *input, const Arguments *arguments, Error *error)
{
    for (int i = 0; i < arguments->required.count; i++)
        if (!study_require(&input->study, arguments->required.items[i], true, error))
            return error_locate(error, input->name, 0);
    return true;
}

static bool take_plan(Input *input, const Arguments *arguments, Error *error)
{
    const char *path = arguments->values[OPTION_PLAN];
    Matching plan = {0};
    bool ok = read_plan(path, &input->study.pool, &plan, error) &&
              (study_set_plan(&input->study, &plan, error) || error_locate(error, path, 0));
    matching_free(&plan);
    return ok && input_check_plan(input, arguments, error);
}

static bool apply_options(Input *input, const Arguments *arguments, Error *error)
{
    Study *study = &input->study;
    /* A repair uses neither the file's method nor its first stage, so they need not suit it. */
    if (!arguments_override(arguments, &study->settings, error) ||
        (arguments->command->run != command_repair && !settings_check(&study->settings, error)))
        return error_locate(error, input->name, 0);
    if (arguments->values[OPTION_PLAN] && !take_plan(input, arguments, error))
        return false;
    return input_record(input, arguments, error) && input_require(input, arguments, error);
}

Request input_request(const Situation *situation, const Arguments *arguments, Task task)
{
    Request request = study_request(situation, task);
    request.threads = arguments->threads;
    request.has_gap = arguments_have(arguments, OPTION_GAP);
    request.gap = arguments->gap;
    request.tuning = arguments->values[OPTION_TUNE];
    return request;
}

bool input_open(Input *input, const Arguments *arguments, Error *error)
{
    const char *path = arguments->files.count ? arguments->files.items[0] : NULL;
    if (!input_read(input, arguments, path, error))
        return false;
    /* A report is handed on, and must then still say which pool it is about. */
    const char *slash = strrchr(input->name, '/');
    if (!input->study.name && output_form(arguments->values[OPTION_OUTPUT]) == FORM_HTML)
        input->study.name = memory_string(slash ? slash + 1 : input->name);
    if (apply_options(input, arguments, error))
        return true;
    input_free(input);
    return false;
}

bool input_check_plan(const Input *input, const Arguments *arguments, Error *error)
{
    const Study *study = &input->study;
    const char *source = arguments->values[OPTION_PLAN];
    return verify_matching(&study->pool, &study->settings, &study->plan, error) ||
           error_locate(error, source ? source : input->name, 0);
}

bool input_need_plan(const Input *input, const Arguments *arguments, Error *error)
{
    if (input->study.has_plan)
        return input_check_plan(input, arguments, error);
    return error_set(error,
                     "%s: it has no plan; make one with 'kepscope solve FILE -o plan.json' and add "
                     "--plan plan.json",
                     input->name);
}

bool input_check_risks(const Input *input, Error *error)
{
    const Study *study = &input->study;
    if (input->report.bad_risk)
        return error_set(error, "%s", input->report.bad_risk);
    Situation situation = situation_of(study);
    Hazard hazard = {.pool = &study->pool,
                     .pins = &situation.pins,
                     .confirmed = &situation.confirmed,
                     .locked = &situation.locked,
                     .risks = study->settings.risks};
    bool ok = hazard_check(&hazard, error) || error_locate(error, input->name, 0);
    situation_free(&situation);
    return ok;
}

void input_warn(const Input *input)
{
    for (int i = 0; i < input->report.warnings.count; i++) {
        Text line = {0};
        read_report_describe(&input->report, i, input->name, &line);
        console_note("%s", text_string(&line));
        text_free(&line);
    }
    if (input->remarks.count)
        console_note("%s", text_string(&input->remarks));
}

void input_free(Input *input)
{
    study_free(&input->study);
    read_report_free(&input->report);
    text_free(&input->remarks);
}
