#include "cli/console.h"

#include "base/memory.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

static bool silent;
static int status_length;
static atomic_long interrupted_at; /* in seconds since the epoch, or 0 */

static void add_printable_lines(Text *safe, const char *lines)
{
    char *copy = memory_string(lines);
    char *line = copy;
    for (char *end; (end = strchr(line, '\n')); line = end + 1) {
        *end = '\0';
        if (end > line && end[-1] == '\r')
            end[-1] = '\0';
        text_add_printable(safe, line);
        text_add(safe, "\n");
    }
    text_add_printable(safe, line);
    free(copy);
}

bool console_write(FILE *stream, const char *name, const Text *text, Error *error)
{
    Text safe = {0};
    if (isatty(fileno(stream))) {
        console_status("");
        add_printable_lines(&safe, text_string(text));
        text = &safe;
    }
    size_t length = (size_t)text->count;
    bool ok = fwrite(text_string(text), 1, length, stream) == length && fflush(stream) == 0;
    int fault = errno;
    if (!ok)
        error_set(error, "%s: cannot write: %s", name, strerror(fault));
    text_free(&safe);
    errno = fault;
    return ok;
}

bool console_print(const Text *text, Error *error)
{
    return console_write(stdout, "standard output", text, error);
}

void console_error(const Error *error)
{
    Text safe = {0};
    text_add_printable(&safe, error->message);
    console_status("");
    void (*usual)(int) = signal(SIGPIPE, SIG_IGN); /* a remark that nobody reads ends no work */
    fprintf(stderr, "kepscope: %s\n", text_string(&safe));
    signal(SIGPIPE, usual);
    text_free(&safe);
}

void console_note(const char *format, ...)
{
    if (silent)
        return;
    Error note;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(note.message, sizeof note.message, format, arguments);
    va_end(arguments);
    console_error(&note);
}

void console_silence(void)
{
    silent = true;
}

bool console_has_status(void)
{
    return !silent && isatty(STDERR_FILENO);
}

/* Uses no escape sequence, so any terminal will do. A line that wrapped could not be erased. */
void console_status(const char *line)
{
    if (!*line && status_length == 0)
        return;
    struct winsize size = {0};
    int room = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col - 1 : 79;
    int length = MIN((int)strlen(line), room);
    /* The terminal echoes Ctrl-C as two characters, which must go too. */
    int erased = MIN(status_length + 2, room);
    fprintf(stderr, "\r%*s\r%.*s", erased, "", length, line);
    status_length = length;
}

/* Programs such as timeout(1) send their signal twice at once; only a later one insists. */
static void on_interrupt(int number)
{
    long first = 0, now = MAX((long)time(NULL), 1);
    if (!atomic_compare_exchange_strong(&interrupted_at, &first, now) && now - first >= 2) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

void console_catch_interrupts(void)
{
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

bool console_interrupted(void)
{
    return atomic_load(&interrupted_at) != 0;
}
