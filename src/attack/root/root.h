/* A guarantee from one average of repairs, with no branching: for budgets that no tree can close.
 *
 * Under any scenario the best repair keeps at least what an average of repairs keeps, and that is
 * at least their mean value less the mean losses of the elements that fail (attack/fallback.h). So
 * the mean value less the largest mean losses that the budgets can buy is a guarantee. The average
 * comes from a zero-sum game, played by multiplicative weights: each round takes the repair that
 * does best against the mixed scenario, which then shifts toward that repair's elements. Now and
 * then new repairs are packed against the mean chances. Chances only steer; the proof is in whole
 * numbers.
 *
 * A RootAverage owns its repairs and mixed scenario, and borrows the model and a repairer. */
#ifndef ATTACK_ROOT_ROOT_H
#define ATTACK_ROOT_ROOT_H

#include "attack/attack.h"

typedef struct RootAverage RootAverage;

/* What is proved of the plan; and the same before it is rounded up, to tell progress by. */
typedef struct {
    int proved;
    double level;
} RootProof;

/* For the repairer's plan. Nobody else may then use that repairer. */
RootAverage *root_average_new(Repairer *repairer, const FailureModel *model);
void root_average_free(RootAverage *root);
/* Plays for so much of Run.work. */
RootProof root_average_play(RootAverage *root, int64_t effort);

#endif
