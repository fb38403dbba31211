/* update: a fresh export of the pool, taken into a study. */
#include "cli/input.h"
#include "cli/output.h"
#include "io/reports/update_report.h"

static bool check_usage(const Arguments *arguments, Error *error)
{
    const char *pool = arguments->values[OPTION_POOL];
    if (!pool)
        return error_set(error, "update needs --pool NEW, the fresh export of the pool");
    if (strcmp(pool, "-") == 0 && strcmp(arguments->files.items[0], "-") == 0)
        return error_set(error, "STUDY and --pool cannot both be standard input; name one");
    return output_form(arguments->values[OPTION_OUTPUT]) == FORM_YAML ||
           error_set(error, "update saves the study with its new pool; add -o NEXT.yaml");
}

static bool update_study(const Arguments *arguments, Study *study, const Input *fresh, Error *error)
{
    PoolUpdate update;
    if (!study_update(study, study_source(&fresh->study), arguments_stamp(arguments), &update,
                      error))
        return error_locate(error, fresh->name, 0);
    Text text = {0};
    if (arguments_have(arguments, OPTION_JSON))
        update_write_json(&text, study, &update);
    else
        update_write_text(&text, study, &update);
    bool ok = output_study(arguments->values[OPTION_OUTPUT], study, error) &&
              output_write(NULL, &text, error);
    text_free(&text);
    pool_update_free(&update);
    return ok;
}

Outcome command_update(const Arguments *arguments, Error *error)
{
    if (!check_usage(arguments, error))
        return OUTCOME_BAD_USAGE;
    /* The options of reading are for the export. */
    Input input, fresh;
    if (!input_read(&input, &(Arguments){0}, arguments->files.items[0], error))
        return OUTCOME_FAILED;
    bool ok = input_read(&fresh, arguments, arguments->values[OPTION_POOL], error);
    if (ok) {
        input_warn(&input);
        input_warn(&fresh);
        ok = update_study(arguments, &input.study, &fresh, error);
        input_free(&fresh);
    }
    input_free(&input);
    return ok ? OUTCOME_DONE : OUTCOME_FAILED;
}
