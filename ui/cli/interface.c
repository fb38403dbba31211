/* No command: the interface where there is a terminal, and otherwise a report. */
#include "cli/console.h"
#include "cli/input.h"
#include "tui/tui.h"

#include <fcntl.h>
#include <unistd.h>

static bool has_terminal(void)
{
    if (!isatty(STDOUT_FILENO))
        return false;
    if (isatty(STDIN_FILENO))
        return true;
    int keyboard = open("/dev/tty", O_RDONLY);
    if (keyboard >= 0)
        close(keyboard);
    return keyboard >= 0;
}

static Outcome report(const Arguments *arguments, Error *error)
{
    if (arguments->files.count == 0)
        console_note("no FILE, so this is the built-in example; name - to read standard input");
    if (arguments_have(arguments, OPTION_PLAN))
        return command_attack(arguments, error);
    return command_solve(arguments, error);
}

Outcome command_interface(const Arguments *arguments, Error *error)
{
    if (arguments->given & RESULT_OPTIONS && arguments->given & SCREEN_OPTIONS) {
        error_set(error, "--json, -o and --trace give a report and not the interface; drop them, "
                         "or the interface's options");
        return OUTCOME_BAD_USAGE;
    }
    if (arguments->given & RESULT_OPTIONS || !has_terminal())
        return report(arguments, error);
    Input input;
    if (!input_open(&input, arguments, error))
        return OUTCOME_FAILED;
    const char *path = arguments->files.count ? arguments->files.items[0] : NULL;
    TuiOptions options = {.path = path,
                          .theme = arguments->values[OPTION_THEME],
                          .step = arguments_have(arguments, OPTION_STEP),
                          .ascii = arguments_have(arguments, OPTION_ASCII),
                          .mouse = arguments_have(arguments, OPTION_MOUSE)};
    return tui_run(&input.study, &input.report, &options, error) ? OUTCOME_DONE : OUTCOME_FAILED;
}
