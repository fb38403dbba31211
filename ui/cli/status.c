/* status: where a round stands. It solves nothing. */
#include "cli/console.h"
#include "cli/input.h"
#include "cli/output.h"
#include "io/write.h"

static bool check_usage(const Arguments *arguments, Error *error)
{
    Form form = output_form(arguments->values[OPTION_OUTPUT]);
    if (form == FORM_YAML || form == FORM_DOT)
        return error_set(error, "status writes text, JSON, CSV or HTML; end the name of -o in "
                                ".txt, .json, .csv or .html");
    return output_check_json(arguments, error);
}

/* Whoever sends the file on may not read it first. */
static void warn_of_stopped(const Input *input)
{
    Situation situation = situation_of(&input->study);
    IntList stopped = situation_stopped(&situation);
    if (stopped.count)
        console_note("%s: warning: pins stop %d planned transplant%s; accept a repair before this "
                     "goes to the centres",
                     input->name, stopped.count, plural(stopped.count));
    else if (!situation.plan)
        console_note("%s: warning: it has no plan yet; make one with solve", input->name);
    free(stopped.items);
    situation_free(&situation);
}

Outcome command_status(const Arguments *arguments, Error *error)
{
    if (!check_usage(arguments, error))
        return OUTCOME_BAD_USAGE;
    Input input;
    if (!input_open(&input, arguments, error))
        return OUTCOME_FAILED;
    input_warn(&input);
    const char *path = arguments->values[OPTION_OUTPUT];
    Text text = {0};
    if (arguments_have(arguments, OPTION_JSON))
        write_status_json(&text, &input.study);
    else
        write_status_for(&text, path ? path : "", &input.study);
    bool ok = output_write(path, &text, error);
    if (ok && output_is_file(path))
        warn_of_stopped(&input);
    text_free(&text);
    input_free(&input);
    return ok ? OUTCOME_DONE : OUTCOME_FAILED;
}
