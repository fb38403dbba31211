/* The terminal: curses, keys, signals and sleep. There is one, and it is restored however the
 * program ends. */
#ifndef TUI_TERMINAL_H
#define TUI_TERMINAL_H

#include "base/error.h"

enum { NO_KEY = -1, KEY_PASTE = 0x7000 /* beyond the codes of curses */ };

bool terminal_open(bool ascii, bool mouse, Error *error);
/* The wake-up descriptor stays open, as a worker may be late to end. */
void terminal_close(void);
/* Has a signal asked for the end? */
bool terminal_is_ending(void);
/* Asks for the end as SIGINT does. Ctrl-C itself comes as a key. */
void terminal_interrupt(void);
/* If a signal ended the interface, now lets it end the program. */
void terminal_pass_signal(void);

/* A byte written here ends terminal_wait or terminal_wait_for_workers. */
int terminal_wake_descriptor(void);
/* Sleeps until a key or a signal comes, `seconds` pass (negative: never) or, if `for_workers`, the
 * descriptor is woken. Sees to resizing and suspending. Returns false if the program must end. */
bool terminal_wait(double seconds, bool for_workers);
void terminal_wait_for_workers(double seconds);
/* The next curses key code or byte, or NO_KEY. */
int terminal_key(void);
/* The text that the last KEY_PASTE stood for, or its start if it was huge. */
const char *terminal_pasted(void);
void terminal_repaint(void);

#endif
