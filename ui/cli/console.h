/* Standard output, standard error and Ctrl-C for the commands. Nothing that a file or an argument
 * holds reaches a terminal raw. The state is the process's; one thread at a time may print. */
#ifndef CLI_CONSOLE_H
#define CLI_CONSOLE_H

#include "base/text.h"

#include <stdio.h>

/* Writes and flushes. `name` stands for the stream in the error; a failure also sets errno. */
bool console_write(FILE *stream, const char *name, const Text *text, Error *error);
bool console_print(const Text *text, Error *error);

/* One line on standard error, after the program's name. */
void console_error(const Error *error);
/* The same for a warning or a remark, unless console_silence was called. */
void console_note(const char *format, ...) PRINTF_LIKE(1, 2);
void console_silence(void);

/* Whether standard error is a terminal that may show a status line. */
bool console_has_status(void);
/* Replaces the status line, which is plain ASCII; "" removes it, as does any other output. */
void console_status(const char *line);

/* From now on SIGINT and SIGTERM only ask the work to stop, unless the user insists. */
void console_catch_interrupts(void);
bool console_interrupted(void);

#endif
