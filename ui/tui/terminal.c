#include "tui/terminal.h"

#include "base/memory.h"
#include "views/shared/actions.h"
#include "widgets/draw.h"

#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <langinfo.h>
#include <limits.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/ioctl.h>
#include <term.h>
#include <termios.h>
#include <unistd.h>

enum { ESCAPE_MILLISECONDS = 20, CRASH_STACK_BYTES = 1 << 16, MOST_PASTED = 1 << 16 };

static const int outside_signals[] = {SIGINT,  SIGTERM, SIGHUP, SIGTSTP, SIGCONT, SIGTTIN, SIGTTOU,
#ifdef SIGWINCH /* where strict POSIX hides it, curses sees to resizing */
                                      SIGWINCH
#endif
};
/* These end the program at once. */
static const int crash_signals[] = {SIGSEGV, SIGBUS,    SIGFPE,  SIGILL,  SIGABRT,
                                    SIGQUIT, SIGXCPU,   SIGSYS,  SIGTRAP, SIGPIPE,
                                    SIGALRM, SIGVTALRM, SIGUSR1, SIGUSR2};

static const char mark_pastes[] = "\033[?2004h", unmark_pastes[] = "\033[?2004l";
static const char paste_start[] = "\033[200~", paste_end[] = "\033[201~";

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
    atomic_bool suspending, continued, resized;
} terminal;

static struct {
    bool open;   /* its end has not come yet */
    int matched; /* bytes of paste_end that came last */
    Text text;
} paste;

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
    else if (number == SIGCONT)
        terminal.continued = true;
    else if (number == SIGINT || number == SIGTERM || number == SIGHUP)
        terminal.ending = number;
    else
        terminal.resized = true;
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
    struct sigaction ignore = {.sa_handler = SIG_IGN};
    for (int i = 0; i < COUNT_OF(outside_signals); i++) {
        /* Put in the background against its will, it must still be able to restore the terminal. */
        bool stops = outside_signals[i] == SIGTTIN || outside_signals[i] == SIGTTOU;
        sigaction(outside_signals[i], stops ? &ignore : &outside, &terminal.outside[i]);
    }
    for (int i = 0; i < COUNT_OF(crash_signals); i++)
        if (sigaction(crash_signals[i], NULL, &terminal.crash[i]) == 0 &&
            terminal.crash[i].sa_handler != SIG_IGN)
            sigaction(crash_signals[i], &crash, NULL);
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
    snprintf(terminal.farewell, sizeof terminal.farewell, "%s%s%s%s%s%s", unmark_pastes,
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
#ifdef TIOCGWINSZ
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row && size.ws_col)
        resizeterm(size.ws_row, size.ws_col);
#endif
    terminal_repaint();
}

/* In the background this stops the program, until the shell brings it forward or ends it. */
static void await_foreground(void)
{
    while (tcdrain(terminal.descriptor) != 0 && errno == EINTR)
        continue;
}

static void enter_screen(void)
{
    refresh();
    put_bytes(STDOUT_FILENO, mark_pastes, strlen(mark_pastes));
    paste.open = false;
    fit_window();
}

static void leave_screen(void)
{
    put_bytes(STDOUT_FILENO, unmark_pastes, strlen(unmark_pastes));
    endwin();
}

/* Ctrl-C becomes a key, while Ctrl-Z and the other signals stay. */
static void take_interrupt_key(void)
{
    struct termios modes;
    if (tcgetattr(terminal.descriptor, &modes) != 0)
        return;
    modes.c_cc[VINTR] = _POSIX_VDISABLE;
    tcsetattr(terminal.descriptor, TCSANOW, &modes);
    def_prog_mode();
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
    await_foreground();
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
    take_interrupt_key();
    curs_set(0);
    keypad(stdscr, true);
    nodelay(stdscr, true);
    typeahead(-1);
    if (!getenv("ESCDELAY"))
        set_escdelay(ESCAPE_MILLISECONDS);
    define_key(paste_start, KEY_PASTE);
    if (mouse) {
        mousemask(BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL);
        mouseinterval(0);
    }
    enter_screen();
    return true;
}

void terminal_close(void)
{
    if (terminal.screen) {
        leave_screen();
        delscreen(terminal.screen);
        terminal.screen = NULL;
    }
    release_signals();
    text_free(&paste.text);
    if (terminal.input != stdin)
        fclose(terminal.input);
}

bool terminal_is_ending(void)
{
    return terminal.ending != 0;
}

void terminal_interrupt(void)
{
    terminal.ending = SIGINT;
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

/* Hands the terminal to the shell and takes it back. After a stop that could not be caught, this
 * sets up again whatever the shell has changed. In between there is nothing to restore, so a signal
 * may end the program as it would any other. */
static void step_aside(bool suspending)
{
    leave_screen();
    release_signals();
    terminal_pass_signal();
    if (suspending)
        raise(SIGTSTP);
    await_foreground();
    catch_signals();
    enter_screen();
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
    /* A signal's byte may have gone to terminal_wait_for_workers. */
    bool signalled =
        terminal.ending || terminal.suspending || terminal.continued || terminal.resized;
    sleep_on(watched, for_workers ? 2 : 1, signalled ? 0 : seconds);
    if (watched[0].revents & (POLLHUP | POLLERR | POLLNVAL) || terminal.ending)
        return false;
    bool suspending = atomic_exchange(&terminal.suspending, false);
    if (atomic_exchange(&terminal.continued, false) || suspending)
        step_aside(suspending);
    if (atomic_exchange(&terminal.resized, false))
        fit_window();
    return !terminal.ending;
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

/* Returns KEY_PASTE once all of it has come, and until then NO_KEY. */
static int read_paste(void)
{
    for (int byte; paste.open && (byte = getch()) != ERR;) {
        paste.matched = byte == paste_end[paste.matched] ? paste.matched + 1 : byte == paste_end[0];
        paste.open = paste_end[paste.matched] != '\0';
        if (byte > 0 && byte <= UCHAR_MAX && paste.text.count < MOST_PASTED)
            text_add_bytes(&paste.text, &(char){(char)byte}, 1);
    }
    if (paste.open)
        return NO_KEY;
    paste.text.count -= paste.matched;
    paste.text.items[paste.text.count] = '\0';
    return KEY_PASTE;
}

int terminal_key(void)
{
    if (paste.open)
        return read_paste();
    int key;
    do
        key = getch();
    while (key == KEY_RESIZE || (key == KEY_ESCAPE && skip_sequence()));
    if (key == KEY_PASTE) {
        paste.open = true;
        paste.matched = 0;
        text_clear(&paste.text);
        return read_paste();
    }
    return key == ERR ? NO_KEY : key == '\n' || key == KEY_ENTER ? KEY_RETURN : key;
}

const char *terminal_pasted(void)
{
    return text_string(&paste.text);
}

void terminal_repaint(void)
{
    clearok(curscr, true);
}
