/* Undo and redo. A state is the pins, the logbook and the run that gives plan and settings; states
 * in a row may share a run. The history owns its states and their runs. */
#ifndef STUDY_HISTORY_H
#define STUDY_HISTORY_H

#include "study/traced.h"

enum { HISTORY_STATES = 200 };

typedef struct {
    TracedRun *run;
    Scenario pins;
    Scenario pending; /* those of them that no round has accepted */
    Logbook log;
    /* These two may differ from those of a run that does not depend on them. */
    Risks risks;
    IntList required;
    bool agreed;      /* a plan was loaded or something pinned, so only a re-plan replaces it */
    char change[256]; /* how it came from the state before, in words */
} State;

typedef struct {
    State *items;
    int count, capacity;
    int now;
} History;

/* Makes a state the present one, and forgets what could be redone. Takes over a new run; copies
 * the pins and the logbook. */
void history_push(History *history, Background *background, TracedRun *run, const Scenario *pins,
                  const Logbook *log, const char *change);
/* Goes back (-1) or on (+1), if it can. A run that is left is paused, not lost. */
bool history_move(History *history, Background *background, int direction);
void history_free(History *history, Background *background);

#endif
