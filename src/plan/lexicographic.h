/* Plans by criteria in order. Those before the guarantee need only the packer, and leave the
 * demands by which the first stage then goes. It owns its criteria and plan, and borrows the
 * deterministic problem, whose demands it sets. It must not move. */
#ifndef PLAN_LEXICOGRAPHIC_H
#define PLAN_LEXICOGRAPHIC_H

#include "plan/deterministic.h"
#include "plan/scaled_criterion.h"

typedef struct {
    Deterministic *deterministic;
    Criteria order;
    Appraiser appraiser;
    bool *required;
    ScaledCriterion criteria[CRITERION_COUNT]; /* by level, as far as they have been needed */
    Matching plan;                             /* the best by the levels before the guarantee */
    int proved;                                /* levels */
    /* Of the largest plans that meet the demands, none beats `plan` by the levels up to this one,
     * if the guarantee is left aside. */
    int proved_among_largest;
    double bounds[CRITERION_COUNT]; /* by level: no plan that meets the demands is better */
} Lexicographic;

/* It borrows the criteria's data from the result. */
Lexicographic lexicographic_new(Deterministic *deterministic, const Result *result);
void lexicographic_free(Lexicographic *lexicographic);

/* Demands the result's required patients and locked exchanges. Fails if no plan has them all. */
bool lexicographic_require(Lexicographic *lexicographic, const Result *result, Error *error);
/* Solves the levels before the guarantee, as far as the run goes. Of equal plans it takes a
 * largest, which is then good by the later criteria and has many transplants of `preferred`: the
 * most, if the guarantee is no criterion. It starts from `known` if that fits. Both may be NULL. */
void lexicographic_solve(Lexicographic *lexicographic, const Matching *known,
                         const Matching *preferred);
ScaledCriterion *lexicographic_criterion(Lexicographic *lexicographic, int level);
/* Takes a bound, in weights, on all plans that beat this one by a step of that level. */
void lexicographic_tighten(Lexicographic *lexicographic, int level, double bound,
                           const Matching *plan);

#endif
