/* One traced solve, or the examination of a given plan, and how the user plays it. A run owns all
 * its parts. */
#ifndef STUDY_TRACED_H
#define STUDY_TRACED_H

#include "model/situation.h"
#include "study/background.h"
#include "study/timeline.h"

typedef struct {
    long number;  /* no two runs of a study share one */
    Task task;    /* TASK_SOLVE or TASK_ATTACK */
    Study *study; /* as it was at the start, with the plan to examine or the one to replace */
    Situation situation;
    bool replanned; /* the user asked for this plan, and would be sorry to lose it */
    bool replayed;  /* its events were read from a trace */
    bool resumes;
    Result earlier; /* of the stopped run that it goes on from */

    Proposals proposals; /* the user's scenarios */
    bool to_proposal;    /* it plays until it comes to the last of them */

    Worker *worker;
    Timeline timeline;
    bool stopping, finished;
    Reply reply; /* once finished */

    bool due; /* it is to play, as soon as the playback has set its pace */
    bool playing;
    bool following; /* the newest event is the one shown */
    int seeking;    /* steps that the user asked for and has not seen yet */
    unsigned stops; /* the kinds of event that count as such a step */
    bool ordered;   /* the worker was told to make one */
} TracedRun;

/* Copies the study. */
TracedRun *traced_new(long number, Task task, const Study *study);
/* Starts the worker, paused, unless there is one or the run is finished. */
void traced_start(TracedRun *run, Background *background);
/* Takes in the worker's news. Returns true if more may be waiting. */
bool traced_collect(TracedRun *run);

/* With `flat_out` the solver runs free; otherwise the caller paces it with traced_forward. */
void traced_play(TracedRun *run, bool flat_out);
void traced_pause(TracedRun *run);
/* Shows the next event of these kinds, as soon as there is one. */
void traced_forward(TracedRun *run, unsigned kinds);
/* Shows the first `count` events, and lets the solver go on as it does. */
void traced_show(TracedRun *run, int count);
void traced_seek_proposal(TracedRun *run);
void traced_cancel(TracedRun *run);

/* Is it finished, with its last moment shown? */
bool traced_at_end(const TracedRun *run);
/* Does it choose among plans by more than the guarantee and the transplants? */
bool traced_has_rules(const TracedRun *run);
/* NULL until it has finished without an error. */
const Result *traced_result(const TracedRun *run);

/* What a run that was stopped short of its proof had reached, or NULL. */
const Result *traced_unproved(const TracedRun *run);
/* The plan with the best guarantee proved so far, whichever moment is shown; NULL if there is no
 * plan yet. */
const Matching *traced_best_plan(const TracedRun *run);

/* Gives up what is large: the detail of a finished run, or all progress of another. */
void traced_shed(TracedRun *run, Background *background);
void traced_free(TracedRun *run, Background *background);

#endif
