/* Plans by criteria in order. Those before the guarantee need only the packer, and leave the
 * demands by which the first stage then goes. A ranking owns its criteria, demands and plan, and
 * borrows the deterministic problem, which obey its demands while it lasts. It must not move. */
#ifndef PLAN_LEXICOGRAPHIC_H
#define PLAN_LEXICOGRAPHIC_H

#include "plan/deterministic.h"
#include "plan/scaled_criterion.h"

typedef struct {
    Deterministic *deterministic;
    Settings settings;
    Appraiser appraiser;
    bool *required;
    ScaledCriterion criteria[CRITERION_COUNT]; /* by level, as far as they have been needed */
    Demands demands;
    Matching plan; /* the best by the levels before the guarantee */
    int proved;    /* levels */
} Lexicographic;

/* It borrows the pins. */
void lexicographic_init(Lexicographic *lexicographic, Deterministic *deterministic,
                        const Settings *settings, const Scenario *pins);
void lexicographic_free(Lexicographic *lexicographic);

/* Fails if the patients cannot all be in a plan. */
bool lexicographic_require(Lexicographic *lexicographic, const IntList *patients, Error *error);
/* Solves the levels before the guarantee, as far as the run goes. Of equal plans it takes one with
 * many transplants of `preferred`: the most, if the guarantee is no criterion. It starts from
 * `known` if that fits. Both may be NULL. */
void lexicographic_solve(Lexicographic *lexicographic, const Matching *known,
                         const Matching *preferred);
/* Sets up the measure of a level. */
ScaledCriterion *lexicographic_criterion(Lexicographic *lexicographic, int level);
/* From now on every plan must tie with this one by the measure. Returns that floor. */
Floor lexicographic_hold(Lexicographic *lexicographic, const ScaledCriterion *scaled,
                         const Matching *plan);

#endif
