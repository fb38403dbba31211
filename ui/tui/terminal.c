#include "tui/terminal.h"

#include "base/memory.h"
#include "views/keys.h"
#include "widgets/draw.h"

#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <langinfo.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/ioctl.h>
#include <term.h>
#include <termios.h>
#include <unistd.h>

enum { ESCAPE_MILLISECONDS = 20, CRASH_STACK_BYTES = 1 << 16 };

static const int outside_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGTSTP, SIGCONT, SIGWINCH};
static const int crash_signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGQUIT};

/* Signal handlers need all this, so it cannot be passed around. */
static struct {
    SCREEN *screen;
    FILE *input;
    int descriptor;
    int wake[2];
    struct termios modes; /* as they were found */
    char farewell[256];   /* the bytes that leave the screen, for when curses cannot be called */
    struct sigaction outside[COUNT_OF(outside_signals)], crash[COUNT_OF(crash_signals)];
    atomic_int ending;
    atomic_bool suspending, changed;
} terminal;

static void put_bytes(int descriptor, const char *bytes, size_t count)
{
    ssize_t written = write(descriptor, bytes, count);
    (void)written;
}

static void on_outside_signal(int number)
{
    int saved = errno;
    if (number == SIGTSTP)
        terminal.suspending = true;
    else if (number == SIGWINCH || number == SIGCONT)
        terminal.changed = true;
    else
        terminal.ending = number;
    put_bytes(terminal.wake[1], "", 1);
    errno = saved;
}

static void on_crash(int number)
{
    put_bytes(STDOUT_FILENO, terminal.farewell, strlen(terminal.farewell));
    tcsetattr(terminal.descriptor, TCSANOW, &terminal.modes);
    for (int i = 0; i < COUNT_OF(crash_signals); i++)
        sigaction(crash_signals[i], &terminal.crash[i], NULL);
    raise(number);
}

static void catch_signals(void)
{
    static char stack[CRASH_STACK_BYTES];
    stack_t present;
    if (sigaltstack(NULL, &present) == 0 && present.ss_flags & SS_DISABLE)
        sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
    struct sigaction outside = {.sa_handler = on_outside_signal, .sa_flags = SA_RESTART};
    struct sigaction crash = {.sa_handler = on_crash, .sa_flags = SA_ONSTACK};
    for (int i = 0; i < COUNT_OF(outside_signals); i++)
        sigaction(outside_signals[i], &outside, &terminal.outside[i]);
    for (int i = 0; i < COUNT_OF(crash_signals); i++)
        sigaction(crash_signals[i], &crash, &terminal.crash[i]);
}

static void release_signals(void)
{
    for (int i = 0; i < COUNT_OF(outside_signals); i++)
        sigaction(outside_signals[i], &terminal.outside[i], NULL);
    for (int i = 0; i < COUNT_OF(crash_signals); i++)
        sigaction(crash_signals[i], &terminal.crash[i], NULL);
}

static const char *capability(const char *name)
{
    const char *bytes = tigetstr(name);
    return bytes ? bytes : "";
}

static bool can_place_text(const char *name)
{
    int status;
    if (!name || !*name || setupterm(name, STDOUT_FILENO, &status) != OK)
        return false;
    bool can = *capability("cup");
    del_curterm(cur_term);
    return can;
}

static void prepare_farewell(bool mouse)
{
    snprintf(terminal.farewell, sizeof terminal.farewell, "%s%s%s%s%s",
             mouse ? "\033[?1006;1000l" : "", capability("sgr0"), capability("cnorm"),
             capability("rmkx"), capability("rmcup"));
}

static bool open_wake_pipe(void)
{
    return pipe(terminal.wake) == 0 && fcntl(terminal.wake[0], F_SETFL, O_NONBLOCK) == 0 &&
           fcntl(terminal.wake[1], F_SETFL, O_NONBLOCK) == 0;
}

/* Curses would trust LINES and COLUMNS, which a shell may have exported long ago. */
static void fit_window(void)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row && size.ws_col)
        resizeterm(size.ws_row, size.ws_col);
    terminal_repaint();
}

bool terminal_open(bool ascii, bool mouse, Error *error)
{
    const char *name = getenv("TERM");
    /* The Linux console takes UTF-8, but its fonts lack our glyphs. */
    draw_set_charset(strcmp(nl_langinfo(CODESET), "UTF-8") == 0,
                     ascii || (name && strcmp(name, "linux") == 0));
    terminal.input = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "r");
    if (!terminal.input || !open_wake_pipe())
        return error_set(error, "cannot read keys from the terminal: %s; use `kepscope solve`",
                         strerror(errno));
    terminal.descriptor = fileno(terminal.input);
    tcgetattr(terminal.descriptor, &terminal.modes);
    catch_signals();
    terminal.screen = can_place_text(name) ? newterm(name, stdout, terminal.input) : NULL;
    if (!terminal.screen) {
        terminal_close();
        return error_set(error,
                         "TERM is '%.60s', which cannot show the interface; set TERM to your "
                         "terminal's type, such as xterm-256color, or use `kepscope solve`",
                         name ? name : "");
    }
    prepare_farewell(mouse);
    cbreak();
    noecho();
    nonl();
    curs_set(0);
    keypad(stdscr, true);
    nodelay(stdscr, true);
    typeahead(-1);
    set_escdelay(ESCAPE_MILLISECONDS);
    if (mouse) {
        mousemask(BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL);
        mouseinterval(0);
    }
    fit_window();
    return true;
}

void terminal_close(void)
{
    if (terminal.screen) {
        endwin();
        delscreen(terminal.screen);
        terminal.screen = NULL;
    }
    release_signals();
    if (terminal.input != stdin)
        fclose(terminal.input);
}

void terminal_pass_signal(void)
{
    if (terminal.ending) {
        signal(terminal.ending, SIG_DFL);
        raise(terminal.ending);
    }
}

int terminal_wake_descriptor(void)
{
    return terminal.wake[1];
}

static void suspend(void)
{
    struct sigaction ours;
    endwin();
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = SIG_DFL}, &ours);
    raise(SIGTSTP);
    sigaction(SIGTSTP, &ours, NULL);
    refresh();
    terminal.changed = true;
}

static void sleep_on(struct pollfd *watched, nfds_t count, double seconds)
{
    char bytes[256];
    poll(watched, count, seconds < 0 ? -1 : (int)ceil(seconds * 1000));
    while (read(terminal.wake[0], bytes, sizeof bytes) > 0)
        continue;
}

void terminal_wait_for_workers(double seconds)
{
    sleep_on(&(struct pollfd){.fd = terminal.wake[0], .events = POLLIN}, 1, seconds);
}

bool terminal_wait(double seconds, bool for_workers)
{
    struct pollfd watched[] = {{.fd = terminal.descriptor, .events = POLLIN},
                               {.fd = terminal.wake[0], .events = POLLIN}};
    sleep_on(watched, for_workers ? 2 : 1, seconds);
    if (watched[0].revents & (POLLHUP | POLLERR | POLLNVAL) || terminal.ending)
        return false;
    if (atomic_exchange(&terminal.suspending, false))
        suspend();
    if (atomic_exchange(&terminal.changed, false))
        fit_window();
    return true;
}

/* A sequence that the terminal's description lacks must not pass for Esc and a row of keys. */
static bool skip_sequence(void)
{
    int next = getch();
    if (next != '[' && next != 'O') {
        if (next != ERR)
            ungetch(next);
        return false;
    }
    do
        next = getch();
    while (next >= ' ' && next < '@');
    return true;
}

int terminal_key(void)
{
    int key;
    do
        key = getch();
    while (key == KEY_RESIZE || (key == KEY_ESCAPE && skip_sequence()));
    return key == ERR ? NO_KEY : key == '\n' || key == KEY_ENTER ? KEY_RETURN : key;
}

void terminal_repaint(void)
{
    clearok(curscr, true);
}
