/* Reading a trace back, a line at a time, so that one of any length takes little memory. The caller
 * owns what is read. */
#ifndef IO_READ_TRACE_H
#define IO_READ_TRACE_H

#include "model/study.h"
#include "trace/event.h"

typedef struct {
    Task task;
    Study study; /* as the run was given it */
    bool has_study;
} TraceHead;

/* Hands each event but the progress ticks to `sink->receive`. A trace of release 1.2 or before has
 * no study, and `head` must then come with one; otherwise it must be all zero. A last line that was
 * cut short is passed over. Free the study after a failure too. */
bool read_trace(const char *path, TraceHead *head, const Observer *sink, Error *error);

#endif
