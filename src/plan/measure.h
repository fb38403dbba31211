/* A criterion as prizes for the packer, of which more is better. The LP's tolerances are absolute,
 * so real values are scaled until those are a small enough share of the optimum. A measure owns its
 * arrays, and borrows the appraiser's parts. It must not move. */
#ifndef PLAN_MEASURE_H
#define PLAN_MEASURE_H

#include "pack/prizes.h"

typedef struct {
    CriterionId id;
    Appraiser appraiser;
    Prizes prizes;
    ExchangePrize whole;
    double *vertex, *arc;
    double scale; /* prizes per unit of the criterion */
    double cap;   /* what an arc or exchange counts at most; none that is so good is of use */
    bool integral;
} Measure;

/* The appraiser's pool must be the graph's. */
void measure_init(Measure *measure, CriterionId id, Appraiser appraiser, const Graph *graph);
void measure_free(Measure *measure);

double measure_of(const Measure *measure, const Matching *plan);
/* The least gain over this plan, or over any better one, that is worth a search. */
double measure_step(const Measure *measure, const Matching *plan);
/* Given a plan that none beats by a step. If that is not precise enough, it changes the prizes and
 * returns true, and the search must be made again. */
bool measure_refine(Measure *measure, const Matching *plan);

#endif
