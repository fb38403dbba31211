/* kepscope: robust kidney exchange in the terminal. */
#include "base/guard.h"
#include "base/version.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/output.h"
#include "cli/parser.h"

#include <fcntl.h>
#include <locale.h>
#include <signal.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

typedef struct {
    char **words;
    Arguments arguments;
    Outcome outcome;
} Program;

static Outcome describe_program(const Arguments *arguments, Error *error)
{
    Text text = {0};
    if (arguments_have(arguments, OPTION_HELP))
        help_write(&text, arguments->command);
    else if (arguments_have(arguments, OPTION_VERSION))
        text_add(&text, "kepscope " KEPSCOPE_VERSION "\n");
    else
        completion_write(&text);
    bool ok = console_print(&text, error);
    text_free(&text);
    return ok ? OUTCOME_DONE : OUTCOME_FAILED;
}

static Outcome dispatch(Arguments *arguments, char **words, Error *error)
{
    if (!arguments_parse(arguments, words, error))
        return OUTCOME_BAD_USAGE;
    if (arguments->given &
        (OPTION(OPTION_HELP) | OPTION(OPTION_VERSION) | OPTION(OPTION_COMPLETION)))
        return describe_program(arguments, error);
    if (arguments_have(arguments, OPTION_QUIET))
        console_silence();
    Outcome outcome = output_check(arguments, error);
    return outcome == OUTCOME_DONE ? arguments->command->run(arguments, error) : outcome;
}

static bool run(void *context, Error *error)
{
    Program *program = context;
    program->outcome = dispatch(&program->arguments, program->words, error);
    return program->outcome == OUTCOME_DONE || program->outcome == OUTCOME_STOPPED;
}

/* A file that took the number of a closed standard stream would receive that stream's text. Each
 * stand-in is opened the wrong way round, so that using it still fails. */
static void hold_standard_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

/* GLPK takes and frees its arrays for every LP. By default glibc would hand those pages back to the
 * kernel each time, and fault them in again. */
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
    mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif
}

int main(int count, char **words)
{
    hold_standard_streams();
    keep_freed_memory();
    setlocale(LC_CTYPE, "");
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is then a write error like any other */
    Program program = {.words = words + (count > 0), .outcome = OUTCOME_FAILED};
    Error error;
    if (!guard_run(run, &program, &error))
        console_error(&error);
    arguments_free(&program.arguments);
    return (int)program.outcome;
}
