/* What becomes of a plan in one scenario, under every policy. A trial owns its repairers, whose
 * LPs stay warm from one scenario to the next, and borrows the pool without the pins. It belongs
 * to one thread and must not be moved. */
#ifndef ODDS_TRIAL_H
#define ODDS_TRIAL_H

#include "model/odds.h"
#include "repair/repairer.h"

typedef struct {
    Run *run; /* its own runs stop with this one */
    Observer observer;
    Settings settings;
    int rounds;
    Run runs[POLICY_COUNT]; /* apart, so that no policy's random numbers depend on another's */
    Repairer repairers[POLICY_COUNT];
    Diver *diver;

    /* Of the last scenario: */
    Matching done[POLICY_COUNT]; /* what goes ahead */
    int recovered[POLICY_COUNT];
    int shortfall; /* that the chosen policy may still have */
    bool proved;   /* that the repairs are the least disruptive, as far as the odds depend on it */
} Trial;

void trial_init(Trial *trial, Run *run, const Pool *remains, const Settings *settings,
                const Matching *plan, int rounds);
void trial_free(Trial *trial);
/* Both return false if the run is stopped, and then the outcome is void. */

/* The chosen policy alone, with little effort on proofs. */
bool trial_begin(Trial *trial, const Scenario *scenario);
/* All the rest, given the repair and the shortfall that trial_begin has found. With no repair it
 * does all, which is quicker than the two steps. */
bool trial_finish(Trial *trial, const Scenario *scenario, const Matching *begun, int shortfall);

#endif
