/* No command: the interface where there is a terminal, and otherwise a report. */
#include "cli/console.h"
#include "cli/input.h"
#include "cli/output.h"
#include "embedded.h"
#include "tui/tui.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

typedef struct {
    const Arguments *arguments;
    bool is_read;
    Input input;   /* until the interface takes it */
    Replay replay; /* likewise */
} Opening;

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

/* Must the terminal be left alone while this is read? It may be typed there, or come from a program
 * that first asks for a password. For standard input, this waits until such a program has begun to
 * write. */
static bool shares_terminal(const char *path)
{
    if (!path || strcmp(path, "-") != 0)
        return path && strncmp(path, "/dev/", strlen("/dev/")) == 0;
    return isatty(STDIN_FILENO) ||
           poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, -1) < 0;
}

static bool load(void *context, const char *path, Study *study, ReadReport *report, Error *error)
{
    (void)path;
    Opening *opening = context;
    Input input = opening->input;
    opening->input = (Input){0};
    if (!opening->is_read && !input_open(&input, opening->arguments, error))
        return false;
    *study = input.study;
    *report = input.report;
    return true;
}

/* Whatever files there are. */
static bool load_tour(void *context, const char *path, Study *study, ReadReport *report,
                      Error *error)
{
    (void)context;
    (void)path;
    const EmbeddedFile *pool = embedded_find(embedded_pools, "tour");
    return read_study_bytes(pool->name, pool->bytes, pool->length, NULL, study, report, error);
}

static bool check_tour(const Arguments *arguments, Error *error)
{
    if (arguments->files.count || arguments->given & (~SCREEN_OPTIONS | OPTION(OPTION_STEP)))
        return error_set(error, "--tour brings its own pool and settings; give it no FILE, and no "
                                "option but --theme, --ascii or --mouse");
    return has_terminal() || error_set(error, "--tour needs a terminal; run it in one");
}

static Outcome solve_headless(const Arguments *arguments, Error *error)
{
    if (arguments->files.count == 0)
        console_note("no FILE, so this is the built-in example; name - to read standard input");
    if (arguments_have(arguments, OPTION_PLAN))
        return command_attack(arguments, error);
    return command_solve(arguments, error);
}

/* An older trace needs a FILE, to which the options then apply. */
static bool read_replay(Opening *opening, Error *error)
{
    const Arguments *arguments = opening->arguments;
    if (arguments->files.count) {
        Input input;
        if (!input_open(&input, arguments, error))
            return false;
        opening->replay.head = (TraceHead){.study = input.study, .has_study = true};
        input.study = (Study){0};
        input_free(&input);
    }
    return replay_read(&opening->replay, arguments->values[OPTION_REPLAY], error);
}

static bool load_replay(void *context, const char *path, Study *study, ReadReport *report,
                        Error *error)
{
    (void)path;
    Opening *opening = context;
    if (!opening->is_read && !read_replay(opening, error))
        return false;
    *study = opening->replay.head.study;
    *report = (ReadReport){.format = "trace"};
    opening->replay.head.study = (Study){0};
    return true;
}

static bool check_replay(const Arguments *arguments, Error *error)
{
    OptionSet allowed =
        OPTION(OPTION_REPLAY) | OPTION(OPTION_SLIDES) | OPTION(OPTION_QUIET) | SCREEN_OPTIONS;
    if (arguments->given & RESULT_OPTIONS)
        return error_set(error, "--replay solves nothing, so drop --json, -o and --trace; "
                                "--slides F.html writes its steps");
    if (!arguments->files.count && arguments->given & ~allowed)
        return error_set(error, "--replay takes the settings from the trace; give it no option but "
                                "--slides, --theme, --ascii or --mouse");
    return arguments_have(arguments, OPTION_SLIDES) || has_terminal() ||
           error_set(error, "--replay needs a terminal; run it in one, or add --slides F.html");
}

static Outcome replay_headless(const Arguments *arguments, Error *error)
{
    Opening opening = {.arguments = arguments};
    const Replay *replay = &opening.replay;
    bool ok = read_replay(&opening, error) &&
              output_slides(arguments->values[OPTION_SLIDES], &replay->head.study,
                            replay->head.task, &replay->timeline, error);
    replay_free(&opening.replay);
    return ok ? OUTCOME_DONE : OUTCOME_FAILED;
}

static Outcome open_screen(const Arguments *arguments, Error *error)
{
    const char *path = arguments->files.count ? arguments->files.items[0] : NULL,
               *trace = arguments->values[OPTION_REPLAY];
    bool tour = arguments_have(arguments, OPTION_TOUR);
    Opening opening = {.arguments = arguments,
                       .is_read = shares_terminal(path) || shares_terminal(trace) ||
                                  shares_terminal(arguments->values[OPTION_PLAN]) ||
                                  shares_terminal(arguments->values[OPTION_VERTICES])};
    if (opening.is_read &&
        !(trace ? read_replay(&opening, error) : input_open(&opening.input, arguments, error)))
        return OUTCOME_FAILED;
    TuiOptions options = {.path = trace ? trace : path,
                          .load = tour    ? load_tour
                                  : trace ? load_replay
                                          : load,
                          .replay = trace ? &opening.replay : NULL,
                          .context = &opening,
                          .theme = arguments->values[OPTION_THEME],
                          .threads = arguments->threads,
                          .tour = tour,
                          .step = arguments_have(arguments, OPTION_STEP),
                          .ascii = arguments_have(arguments, OPTION_ASCII),
                          .mouse = arguments_have(arguments, OPTION_MOUSE)};
    bool ok = tui_run(&options, error);
    input_free(&opening.input);
    replay_free(&opening.replay);
    return ok ? OUTCOME_DONE : OUTCOME_FAILED;
}

Outcome command_interface(const Arguments *arguments, Error *error)
{
    bool tour = arguments_have(arguments, OPTION_TOUR);
    if (tour && !check_tour(arguments, error))
        return OUTCOME_BAD_USAGE;
    bool replays = arguments_have(arguments, OPTION_REPLAY);
    bool reports = arguments->given & (RESULT_OPTIONS | OPTION(OPTION_SLIDES));
    if (replays && !check_replay(arguments, error))
        return OUTCOME_BAD_USAGE;
    if (reports && arguments->given & SCREEN_OPTIONS) {
        error_set(error, "--slides, --json, -o and --trace give a report and not the interface; "
                         "drop them, or the interface's options");
        return OUTCOME_BAD_USAGE;
    }
    if (reports || !has_terminal())
        return replays ? replay_headless(arguments, error) : solve_headless(arguments, error);
    return open_screen(arguments, error);
}
