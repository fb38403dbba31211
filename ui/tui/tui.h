/* The full-screen interface. */
#ifndef TUI_TUI_H
#define TUI_TUI_H

#include "io/read.h"

typedef struct {
    const char *path;  /* where the study came from; NULL for the built-in example */
    const char *theme; /* a name or a path, or NULL */
    bool step, ascii, mouse;
} TuiOptions;

/* Takes over the study and the report, and runs until the user quits. Keys come from the terminal
 * even if standard input was the pool. On failure the terminal is already restored. */
bool tui_run(Study *study, ReadReport *report, const TuiOptions *options, Error *error);

#endif
