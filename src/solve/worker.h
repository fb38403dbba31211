/* One request, solved on a thread of its own that can be paused, stepped and cancelled. All these
 * functions belong to the thread that started the worker, and only worker_finish blocks. A worker
 * copies all of the request but its pool, which it borrows until worker_finish. */
#ifndef SOLVE_WORKER_H
#define SOLVE_WORKER_H

#include "advice/advice.h"
#include "model/proposals.h"
#include "solve/compare.h"
#include "solve/simulate.h"

typedef struct Worker Worker;

/* The entry point that a job runs. Only the first sends events. */
typedef enum {
    JOB_SOLVE,
    JOB_SIMULATE,
    JOB_COMPARE,
    JOB_CHOICES,
    JOB_EXPLAIN,
    JOB_PROTECT
} JobKind;

typedef struct {
    JobKind kind;
    Request request;
    int backlog; /* events that may wait before the solver does: a power of two, or 0 for none */
    bool paused;
    int wake;                   /* a non-blocking descriptor that gets a byte when there is news */
    Simulation simulation;      /* for JOB_SIMULATE */
    const Scenario *known;      /* for JOB_CHOICES and JOB_EXPLAIN, as in advice.h; it is copied */
    int patient;                /* for JOB_EXPLAIN */
    int confirmations;          /* for JOB_PROTECT: the most that a step may take */
    const Proposals *proposals; /* for JOB_SOLVE, or NULL; they are copied */
} WorkerJob;

/* What a job gave. It owns all its parts, of which the job's kind fills one. */
typedef struct {
    bool ok;
    Error error;
    Result result;
    Odds odds;
    Tradeoff tradeoff;
    Choices choices;
    Explanation explanation;
    Protection protection;
} Reply;

/* Raises through the guard if no thread can be had. */
Worker *worker_start(const WorkerJob *job);

typedef enum {
    ORDER_RUN,
    ORDER_STEP,   /* as worker_step has set it */
    ORDER_PAUSE,  /* a paused solver sleeps, and that time is not solve time */
    ORDER_CANCEL, /* for good: it winds up with its best result so far, and sends every event */
    ORDER_DISCARD /* the same for a caller who will receive no more events */
} Order;

void worker_order(Worker *worker, Order order);
/* Runs up to the next event whose kind has its bit in `kinds`, and pauses there. */
void worker_step(Worker *worker, unsigned kinds);

/* Hands over the next event. After it returns false, the next event wakes the descriptor. */
bool worker_receive(Worker *worker, Event *event);
/* If the job has reported since the last call, replaces `so_far`, which must be valid or all zero,
 * by its answer so far. Each report wakes the descriptor. */
bool worker_news(Worker *worker, Reply *so_far);
/* Once this is true no more events come, and worker_finish returns at once. */
bool worker_done(const Worker *worker);
/* Waits for the end, discarding the job if it is not done, and frees the worker. */
Reply worker_finish(Worker *worker);
void reply_free(Reply *reply);

#endif
