/* A job for a worker, kept with its answer. Asking the same again costs nothing and asking another
 * drops the old reply, so an answer is never stale. A query owns all its parts but the pool; all
 * zero is one that asks nothing. */
#ifndef STUDY_QUERY_H
#define STUDY_QUERY_H

#include "model/situation.h"
#include "study/background.h"

/* The parts of a job that its answer depends on. It owns them, but for the pool. */
typedef struct {
    const Pool *pool; /* NULL if nothing is asked */
    Settings settings;
    Matching plan;
    Scenario pins, confirmed;
    Matching locked;
    IntList required;
    int samples, rounds, patient;
} Question;

/* The job's request must have its pins, confirmations and locks, as study_request gives them. */
bool question_is(const Question *question, const WorkerJob *job);
void question_set(Question *question, const WorkerJob *job);
void question_free(Question *question);

typedef struct {
    Question question;
    Worker *worker; /* NULL once answered */
    Reply reply;
    Reply so_far; /* what the worker has told of; `ok` once there is something */
    int bound;    /* of a repair: none recovers more */
} Query;

/* Also collects the answer, as far as it has come. One query always serves the same kind of job. */
void query_ask(Query *query, Background *background, WorkerJob job);
/* The same for work that is of use only to somebody who looks. Unless `watched` it starts nothing,
 * pauses what is under way, and drops an answer to another question. */
void query_watch(Query *query, Background *background, WorkerJob job, bool watched);
/* Takes over an event of its worker. */
void query_receive(Query *query, Event *event);
void query_drop(Query *query, Background *background);

/* Makes the request borrow the pins, confirmations and locks of that situation. */
void request_under(Request *request, const Situation *situation);
/* The result of a repair that may not be the best. The caller owns it. */
Result repair_draft(const Question *question, const Matching *repair);

/* Are these the same patients? `b` may be NULL for none. */
bool required_equal(const IntList *a, const IntList *b);

/* The reply, or until that comes what is known so far. NULL before that, and after an error. */
static inline const Reply *query_answer(const Query *query)
{
    const Reply *reply = query->worker ? &query->so_far : &query->reply;
    return reply->ok ? reply : NULL;
}

/* NULL unless it was answered without an error. */
static inline const Result *query_result(const Query *query)
{
    return query->reply.ok ? &query->reply.result : NULL;
}

/* The result, or until that comes the best repair known, or NULL. */
static inline const Result *query_best(const Query *query)
{
    return query_answer(query) ? &query_answer(query)->result : NULL;
}

/* No repair recovers more than that best one. */
static inline bool query_recovers_most(const Query *query)
{
    const Result *repair = query_best(query);
    return repair && (repair->status == STATUS_OPTIMAL ||
                      (query->worker && repair->recovered == query->bound));
}

/* NULL unless it ended in an error. */
static inline const char *query_error(const Query *query)
{
    bool failed = query->question.pool && !query->worker && !query->reply.ok;
    return failed ? query->reply.error.message : NULL;
}

#endif
