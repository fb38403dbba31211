/* Undo and redo. A state is a study and the run that finds or examines its plan; states in a row
 * may share a run. The history owns its states and their runs. */
#ifndef STUDY_HISTORY_H
#define STUDY_HISTORY_H

#include "study/traced.h"

enum { HISTORY_STATES = 200 };

typedef struct {
    TracedRun *run;
    /* The run's study, with what has changed since that the run does not depend on: the pins, the
     * what-ifs, the risks and so on. Under a solve its plan is the one that is being replaced. */
    Study study;
    Scenario pending; /* the pins that no round has accepted */
    bool agreed;      /* a plan was loaded or something pinned, so only a re-plan replaces it */
    char change[256]; /* how it came from the state before, in words */
} State;

typedef struct {
    State *items;
    int count, capacity;
    int now;
} History;

/* Makes a state the present one, and forgets what could be redone. Takes over the study, and the
 * run if it is new. */
void history_push(History *history, Background *background, TracedRun *run, Study *study,
                  const char *change);
/* Goes back (-1) or on (+1), if it can. A run that is left is paused, not lost. */
bool history_move(History *history, Background *background, int direction);
void history_free(History *history, Background *background);

/* A copy of the state's study with that plan of its run, which may be NULL for none. */
Study state_with_plan(const State *state, const Matching *plan);

#endif
