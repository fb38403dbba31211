/* The full-screen interface. It owns the study that it reads. */
#ifndef TUI_TUI_H
#define TUI_TUI_H

#include "study/loading.h"
#include "study/replay.h"

typedef struct {
    const char *path;  /* where the study comes from; NULL for the built-in example */
    Loader load;       /* reads it, once the screen is up */
    void *context;     /* for `load` */
    Replay *replay;    /* or NULL: the run that `load` fills in, to show in place of solving */
    const char *theme; /* a name or a path, or NULL */
    int threads;
    bool tour, step, ascii, mouse;
} TuiOptions;

/* Runs until the user quits, and ends the process if a thread is then still at work. Keys come from
 * the terminal even if standard input is the pool. On failure the terminal is already restored. */
bool tui_run(const TuiOptions *options, Error *error);

#endif
