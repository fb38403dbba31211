/* The observer of a solve on the command line: it writes the trace, says how good the plan already
 * is, and passes on Ctrl-C. A Watch owns the trace file from watch_start to watch_finish. */
#ifndef CLI_WATCH_H
#define CLI_WATCH_H

#include "solve/solve.h"
#include "study/timeline.h"

#include <stdio.h>

typedef struct {
    const Request *request;
    /* The caller sets these two after watch_start, for a trace and for slides. */
    const Study *study;
    Timeline *steps; /* takes the events, unless it is NULL */
    const char *trace_name;
    FILE *trace;     /* or NULL */
    Text pending;    /* lines of the trace that are yet to be written */
    int trace_fault; /* the errno that ended it, or 0 */
    Error trace_error;
    bool shows_status;
    double started, next_update, next_note;
    int planned;  /* of the best plan, or UNKNOWN */
    Event latest; /* only its counts and bounds */
} Watch;

/* `trace_path` may be NULL, or "-" for standard output. */
bool watch_start(Watch *watch, const Request *request, const char *trace_path, Error *error);
Observer watch_observer(Watch *watch);
/* Fails if the trace is not whole, unless it went to a pipe whose reader had seen enough. */
bool watch_finish(Watch *watch, Error *error);

#endif
