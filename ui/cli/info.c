/* info: what was read. */
#include "cli/input.h"
#include "cli/output.h"
#include "io/write.h"

Outcome command_info(const Arguments *arguments, Error *error)
{
    Input input;
    if (!input_open(&input, arguments, error))
        return OUTCOME_FAILED;
    const char *path = arguments->values[OPTION_OUTPUT];
    Text text = {0};
    if (arguments_have(arguments, OPTION_JSON) || output_form(path) == FORM_JSON)
        write_info_json(&text, &input.study, &input.report);
    else
        write_info_text(&text, &input.study, &input.report);
    bool ok = output_write(path, &text, error);
    text_free(&text);
    input_free(&input);
    return ok ? OUTCOME_DONE : OUTCOME_FAILED;
}
