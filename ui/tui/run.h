/* One traced solve, or the examination of a given plan, and how the user plays it. A run owns all
 * its parts but the pool. */
#ifndef TUI_RUN_H
#define TUI_RUN_H

#include "tui/crew.h"
#include "tui/timeline.h"

typedef struct {
    long number; /* no two runs of a study share one */
    Task task;   /* TASK_SOLVE or TASK_ATTACK */
    const Pool *pool;
    Settings settings;
    Scenario pins;
    bool has_given;
    Matching given; /* the plan to examine, or the one that a solve replaces */

    Worker *worker;
    Timeline timeline;
    bool stopping, finished;
    Answer answer; /* once finished */

    bool playing;
    bool following; /* the newest event is the one shown */
    int seeking;    /* steps that the user asked for and has not seen yet */
    unsigned stops; /* the kinds of event that count as such a step */
    bool ordered;   /* the worker was told to make one */
} Run;

/* Starts the worker, paused, unless there is one or the run is finished. */
void run_start(Run *run, Crew *crew);
/* Takes in the worker's news. Returns true if more may be waiting. */
bool run_collect(Run *run);

/* With `flat_out` the solver runs free; otherwise the caller paces it with run_forward. */
void run_play(Run *run, bool flat_out);
void run_pause(Run *run);
/* Shows the next event of these kinds, as soon as there is one. */
void run_forward(Run *run, unsigned kinds);
/* Shows the first `count` events, and lets the solver go on as it does. */
void run_show(Run *run, int count);
void run_cancel(Run *run);

/* Is it finished, with its last moment shown? */
bool run_at_end(const Run *run);
/* NULL until it has finished without an error. */
const Result *run_result(const Run *run);

/* Gives up what is large: the detail of a finished run, or all progress of another. */
void run_shed(Run *run, Crew *crew);
void run_free(Run *run, Crew *crew);

#endif
