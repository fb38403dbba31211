/* A criterion as weights for the packer, of which more is better. The LP's tolerances are absolute,
 * so real values are scaled until those are a small enough share of the optimum. A measure owns its
 * arrays, and borrows the appraiser's parts. It must not move. */
#ifndef PLAN_SCALED_CRITERION_H
#define PLAN_SCALED_CRITERION_H

#include "pack/weights.h"

typedef struct {
    CriterionId id;
    Appraiser appraiser;
    Weights weights;
    ExchangeWeight whole;
    double *vertex, *arc;
    double scale; /* weights per unit of the criterion */
    double cap;   /* what an arc or exchange counts at most; none that is so good is of use */
    bool integral;
} ScaledCriterion;

/* The appraiser's pool must be the graph's. */
void scaled_criterion_init(ScaledCriterion *scaled, CriterionId id, Appraiser appraiser,
                           const Graph *graph);
void scaled_criterion_free(ScaledCriterion *scaled);

double scaled_criterion_of(const ScaledCriterion *scaled, const Matching *plan);
/* The least gain over this plan, or over any better one, that is worth a search. */
double scaled_criterion_step(const ScaledCriterion *scaled, const Matching *plan);
/* Given a plan that none beats by a step. If that is not precise enough, it changes the weights and
 * returns true, and the search must be made again. */
bool scaled_criterion_refine(ScaledCriterion *scaled, const Matching *plan);

#endif
