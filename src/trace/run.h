/* One run of the engine: its clock, statistics, random numbers and way to the observer.
 * A Run is a plain value that borrows the observer; every solver module borrows the Run. */
#ifndef TRACE_RUN_H
#define TRACE_RUN_H

#include "base/list.h"
#include "base/owning.h"
#include "base/random.h"
#include "trace/event.h"
#include "tuning/tuning.h"

/* How a search ended. Only NONE is a proof that there is nothing to find. */
typedef enum { ANSWER_FOUND, ANSWER_NONE, ANSWER_UNDECIDED } Answer;

/* Where in the search an event says that it comes from. */
typedef struct {
    int iteration, step;
    Bounds plan_bounds, attack_bounds;
} Position;

typedef struct Team Team;

typedef struct {
    const Observer *observer;
    Team *team;
    bool holds_lock; /* of that */
    double started, idle, limit;
    int gap;          /* it stops once the bounds on the best guarantee are so near; or UNKNOWN */
    double tie_limit; /* as in a request */
    double polled, reported; /* solve time of the last poll and the last event */
    Status status;           /* OPTIMAL until it is stopped */
    _Atomic bool asking;     /* the observer, who may be pausing it; other threads read this */
    const char *refusal;     /* why the engine stopped it, or NULL */
    Tuning tuning;
    Stats stats;
    Part part; /* PART_COUNT outside any */
    double part_since;
    Random random;
    /* Rough nanoseconds of computing, counted and not measured. Effort is shared out by this, so
     * that the same input gives the same result. */
    int64_t work;
    /* At so much work it halts: all winds up as after a cancel, but run_resume lets it go on.
     * Another thread may set this to 0. */
    _Atomic int64_t halt_at;
    bool halted;

    Position at;
    /* Or NULL. While the work is on another question, the observer hears only of progress, at this.
     */
    const Position *shown;
    long seen[EVENT_KIND_COUNT], unsent[EVENT_KIND_COUNT];
} Run;

Run run_begin(const Observer *observer, double time_limit, int seed);
/* Solve time so far. */
double run_seconds(const Run *run);
/* Has the time run out or the observer cancelled? Or is it halted? May block. */
bool run_stopped(Run *run);
/* Asks the observer now, as it may want to stop after news. */
void run_poll(Run *run);
/* Ends a halt, but no other stop, and sets the next. */
void run_resume(Run *run, int64_t halt_at);
/* For a problem that is beyond the engine. It stops the run, so that all work winds up and frees
 * its memory as after a cancel. `why` must be a constant. */
void run_refuse(Run *run, const char *why);
/* False, with the reason, if it was refused. Then its results are void. */
bool run_succeeded(const Run *run, Error *error);

/* Books time to `part` until the matching run_leave, which takes what this returns. */
Part run_enter(Run *run, Part part);
void run_leave(Run *run, Part outer, bool success);

/* Starts a first-stage iteration. */
void run_next_iteration(Run *run);
/* Counts a scenario that is about to be repaired. */
void run_next_step(Run *run);
/* Stamps the event and sends a copy, so its lists may be borrowed. */
void run_emit(Run *run, Event event);
/* For events that come by the thousand: counts one, and says whether to build and emit it. The
 * first of each iteration are all sent, then ever fewer, each standing for those between. */
bool run_samples(Run *run, EventKind kind);

#endif
