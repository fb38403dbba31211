/* A criterion as weights for the packer, of which more is better. The LP's tolerances are absolute,
 * so values are scaled until the least gain that counts is well above them. For whole numbers that
 * gain is 1, and the scale is a power of two, so that sums stay exact. For other values it is a
 * share of the optimum. It owns its arrays, borrows the appraiser's parts, and must not move. */
#ifndef PLAN_SCALED_CRITERION_H
#define PLAN_SCALED_CRITERION_H

#include "pack/weights.h"

typedef struct {
    CriterionId id;
    Appraiser appraiser;
    Weights weights;
    ExchangeWeight whole;
    double *vertex, *arc;
    double unit, scale; /* a weight is the value divided by `unit` and multiplied by `scale` */
    double cap;         /* what an arc or exchange counts at most; none that is so good is of use */
    double step; /* the least gain that the LP can tell from a tie, or one unit if it is exact */
    double headroom;
    bool exact;
} ScaledCriterion;

/* The appraiser's pool must be the graph's. */
void scaled_criterion_init(ScaledCriterion *scaled, CriterionId id, Appraiser appraiser,
                           const Graph *graph, const Tuning *tuning);
void scaled_criterion_free(ScaledCriterion *scaled);

double scaled_criterion_of(const ScaledCriterion *scaled, const Matching *plan);
/* Turns a bound on the weights into one on the criterion. */
double scaled_criterion_bound(const ScaledCriterion *scaled, double bound);
/* The least gain over this plan, or over any better one, that is worth a search. */
double scaled_criterion_step(const ScaledCriterion *scaled, const Matching *plan);
/* Given a plan that none beats by a step. If that is not precise enough, it changes the weights and
 * returns true, and the search must be made again. */
bool scaled_criterion_refine(ScaledCriterion *scaled, const Matching *plan);

#endif
