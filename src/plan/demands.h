/* What the required patients and the criteria settled so far ask of every further plan. Repairs are
 * not bound by it. Demands own their graph and list, and borrow the weights. */
#ifndef PLAN_DEMANDS_H
#define PLAN_DEMANDS_H

#include "pack/weights.h"

typedef struct {
    Floor floors[CRITERION_COUNT + 1]; /* the required patients have one too */
    int count;
    /* These three follow from the floors, and only save work. */
    int most_planned;
    Graph graph;  /* it has every arc that such a plan can use */
    IntList sure; /* vertices that every such plan has */
    /* Or NULL. One more floor, by whose weights the best plan is sought, in steps of `step`. */
    const Floor *sought;
    double step;
    double sought_bound; /* on those weights; a master may lower it to that of its LP */
} Demands;

static inline bool floor_allows(const Floor *floor, const Pool *pool, const Matching *plan)
{
    return weights_of_matching(&floor->weights, pool, plan) >= floor->least - FLOOR_TOLERANCE;
}

static inline bool demands_allow(const Demands *demands, const Matching *plan)
{
    for (int i = 0; i < demands->count; i++)
        if (!floor_allows(&demands->floors[i], demands->graph.pool, plan))
            return false;
    return !demands->sought || floor_allows(demands->sought, demands->graph.pool, plan);
}

#endif
