/* A question for a worker, kept with its answer. Asking the same again costs nothing and asking
 * another drops the old reply, so an answer is never stale. It owns all its parts but the pool;
 * all zero is no question. */
#ifndef STUDY_INQUIRY_H
#define STUDY_INQUIRY_H

#include "study/background.h"

typedef struct {
    const Pool *pool; /* NULL if nothing is asked */
    Settings settings;
    Matching plan;
    Scenario pins;
    IntList required;
    Worker *worker; /* NULL once answered */
    Reply reply;
    bool has_draft;
    Result draft; /* the best repair that the worker has told of */
    int bound;    /* no repair recovers more */
} Inquiry;

/* Also collects the answer, if it has come. One inquiry always serves the same kind of job. */
void inquiry_ask(Inquiry *inquiry, Background *background, Job job);
/* The same for long work that is of use only to somebody who looks: unless `watched` it starts
 * nothing, and pauses. Returns the worker, if there is one. */
Worker *inquiry_watch(Inquiry *inquiry, Background *background, Job job, bool watched);
/* Is this the question that it has, answered or not? */
bool inquiry_is_asked(const Inquiry *inquiry, const Request *request);
/* Takes over an event of its worker. */
void inquiry_receive(Inquiry *inquiry, Event *event);
void inquiry_drop(Inquiry *inquiry, Background *background);

/* Are these the same patients? `b` may be NULL for none. */
static inline bool required_equal(const IntList *a, const IntList *b)
{
    return a->count == (b ? b->count : 0) &&
           (!a->count || memcmp(a->items, b->items, (size_t)a->count * sizeof *a->items) == 0);
}

/* NULL unless it was answered without an error. */
static inline const Result *inquiry_result(const Inquiry *inquiry)
{
    return inquiry->reply.ok ? &inquiry->reply.result : NULL;
}

/* The answer, or until that comes the best repair known, or NULL. */
static inline const Result *inquiry_best(const Inquiry *inquiry)
{
    return inquiry->worker && inquiry->has_draft ? &inquiry->draft : inquiry_result(inquiry);
}

/* NULL unless it ended in an error. */
static inline const char *inquiry_error(const Inquiry *inquiry)
{
    bool failed = inquiry->pool && !inquiry->worker && !inquiry->reply.ok;
    return failed ? inquiry->reply.error.message : NULL;
}

#endif
