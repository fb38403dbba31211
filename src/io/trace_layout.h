/* What each kind of event has in a line of the trace, on which its writer and reader must agree.
 * All of it is static. */
#ifndef IO_TRACE_LAYOUT_H
#define IO_TRACE_LAYOUT_H

#include "trace/event.h"

/* A number or matching that is there goes by the given name. */
typedef struct {
    const char *value, *total, *matching;
    bool proposer, scenario, covered, rows;
} EventLayout;

extern const EventLayout event_layouts[EVENT_KIND_COUNT];
/* By Task. */
extern const char *const task_names[TASK_REPAIR + 1];

#endif
