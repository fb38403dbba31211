/* Plans by criteria in order. Those before the guarantee need only the packer, and leave the
 * demands by which the first stage then goes. A ranking owns its measures, demands and plan, and
 * borrows the ordinary plans, which obey its demands while it lasts. It must not move. */
#ifndef PLAN_RANKING_H
#define PLAN_RANKING_H

#include "plan/measure.h"
#include "plan/ordinary.h"

typedef struct {
    Ordinary *ordinary;
    Settings settings;
    Appraiser appraiser;
    bool *required;
    Measure measures[CRITERION_COUNT]; /* by level, as far as they have been needed */
    Demands demands;
    Matching plan; /* the best by the levels before the guarantee */
    int proved;    /* levels */
} Ranking;

/* It borrows the pins. */
void ranking_init(Ranking *ranking, Ordinary *ordinary, const Settings *settings,
                  const Scenario *pins);
void ranking_free(Ranking *ranking);

/* Fails if the patients cannot all be in a plan. */
bool ranking_require(Ranking *ranking, const IntList *patients, Error *error);
/* Solves the levels before the guarantee, as far as the run goes. Of equal plans it takes one with
 * many transplants of `preferred`: the most, if the guarantee is no criterion. It starts from
 * `known` if that fits. Both may be NULL. */
void ranking_solve(Ranking *ranking, const Matching *known, const Matching *preferred);
/* Sets up the measure of a level. */
Measure *ranking_measure(Ranking *ranking, int level);
/* From now on every plan must tie with this one by the measure. Returns that floor. */
Floor ranking_hold(Ranking *ranking, const Measure *measure, const Matching *plan);

#endif
