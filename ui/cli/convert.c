/* convert: a pool in another format. */
#include "cli/input.h"
#include "cli/output.h"

static bool check_usage(const Arguments *arguments, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    if (!path)
        return error_set(error, "convert needs -o OUT; end the name in .yaml, .csv or .dot");
    if (output_form(path) == FORM_CSV && arguments->given & STUDY_OPTIONS)
        return error_set(error, "a CSV has no room for settings, a plan or pins; write .yaml");
    return output_check_pool(arguments, error);
}

Outcome command_convert(const Arguments *arguments, Error *error)
{
    if (!check_usage(arguments, error))
        return OUTCOME_BAD_USAGE;
    Input input;
    if (!input_open(&input, arguments, error))
        return OUTCOME_FAILED;
    input_warn(&input);
    /* Lower caps could otherwise save a study whose own plan breaks them. */
    bool ok = input_check_plan(&input, arguments, error) &&
              output_pool(arguments, &input.study, NULL, error);
    input_free(&input);
    return ok ? OUTCOME_DONE : OUTCOME_FAILED;
}
