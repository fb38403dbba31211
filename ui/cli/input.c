#include "cli/input.h"

#include "cli/console.h"
#include "model/hazard.h"
#include "model/verify.h"
#include "study/element.h"
#include "study/origin.h"

bool input_read(Input *input, const Arguments *arguments, const char *path, Error *error)
{
    ReadOptions options = {.format = arguments->values[OPTION_FORMAT],
                           .vertices = arguments->values[OPTION_VERTICES],
                           .ndds = arguments->ndds.items};
    *input = (Input){.name = !path ? "example" : strcmp(path, "-") ? path : "standard input"};
    return origin_read(path, &options, &input->study, &input->report, error);
}

static bool withdraw_donor(Study *study, const char *id, Error *error)
{
    const Pool *pool = &study->pool;
    int donor = pool_find_donor(pool, id), vertex = pool_find(pool, id);
    if (donor != NO_DONOR) {
        scenario_set_donor(&study->pins, pool, donor, true);
        return true;
    }
    if (!pool->donors.count)
        return error_set(error, "the pool names no donors; pin the pair or NDD with --fail");
    if (vertex >= 0 && pool_donor_count(pool, vertex))
        return error_set(error,
                         "'%s' is no donor's id; name one of its donors, such as '%s', or pin "
                         "them all with --fail",
                         id, pool->donors.items[pool_donor(pool, vertex, 0)].id);
    return error_set(error, "the pool has no donor '%.200s'; check the id", id);
}

bool input_require(Input *input, const Arguments *arguments, Error *error)
{
    for (int i = 0; i < arguments->required.count; i++)
        if (!study_require(&input->study, arguments->required.items[i], true, error))
            return error_locate(error, input->name, 0);
    return true;
}

static bool apply_options(Input *input, const Arguments *arguments, Error *error)
{
    Study *study = &input->study;
    /* A repair uses neither the file's method nor its first stage, so they need not suit it. */
    if (!arguments_override(arguments, &study->settings, error) ||
        (arguments->command->run != command_repair && !settings_check(&study->settings, error)))
        return error_locate(error, input->name, 0);
    for (int i = 0; i < arguments->fails.count; i++) {
        Element element;
        if (!element_parse(&study->pool, arguments->fails.items[i], &element, error))
            return error_locate(error, input->name, 0);
        element_set(&study->pins, element, true);
    }
    for (int i = 0; i < arguments->failed_donors.count; i++)
        if (!withdraw_donor(study, arguments->failed_donors.items[i], error))
            return error_locate(error, input->name, 0);
    if (!input_require(input, arguments, error))
        return false;
    if (!arguments->values[OPTION_PLAN])
        return true;
    logbook_note_plan(&study->log, &study->pool, NULL);
    matching_free(&study->plan);
    study->has_plan = true;
    return read_plan(arguments->values[OPTION_PLAN], &study->pool, &study->plan, error) &&
           input_check_plan(input, arguments, error);
}

bool input_open(Input *input, const Arguments *arguments, Error *error)
{
    const char *path = arguments->files.count ? arguments->files.items[0] : NULL;
    if (!input_read(input, arguments, path, error))
        return false;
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

bool input_check_risks(const Input *input, Error *error)
{
    const Study *study = &input->study;
    if (input->report.bad_risk)
        return error_set(error, "%s", input->report.bad_risk);
    return hazard_check(&(Hazard){&study->pool, &study->pins, study->settings.risks}, error) ||
           error_locate(error, input->name, 0);
}

void input_warn(const Input *input)
{
    for (int i = 0; i < input->report.warnings.count; i++) {
        Text line = {0};
        read_report_describe(&input->report, i, input->name, &line);
        console_note("%s", text_string(&line));
        text_free(&line);
    }
}

void input_free(Input *input)
{
    study_free(&input->study);
    read_report_free(&input->report);
}
