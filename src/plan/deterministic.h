/* The deterministic problem: plans of a pool in which every pair counts and nothing fails. It owns
 * its graph, packer and demands, and borrows the pool. */
#ifndef PLAN_DETERMINISTIC_H
#define PLAN_DETERMINISTIC_H

#include "pack/packer.h"

/* What the required patients and the criteria settled so far ask of every further plan. Repairs are
 * not bound by it. The weights are borrowed. */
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

typedef struct {
    Run *run;
    Graph graph;
    Packer packer;
    bool *pairs;
    double *fewer;    /* -1 for each of those, to bound a plan's size from above */
    Matching largest; /* a maximum plan, unless the run stopped first */
    int bound;        /* on the pairs of any plan */
    Demands demands;  /* on the plans of the first stage, but not on `largest` or `bound` */
} Deterministic;

/* Finds the maximum plan, from `start` unless that is NULL. */
Deterministic deterministic_new(Run *run, const Pool *pool, const Settings *settings,
                                const Matching *start);
void deterministic_free(Deterministic *deterministic);

/* A bound on the pairs of any matching that avoids the scenario, and so on every guarantee. It is
 * exact if it is below `enough`. `start` is a good such matching. */
int deterministic_bound_without(Deterministic *deterministic, const Scenario *scenario,
                                const Matching *start, int enough);
/* Adds to the plan until no exchange can be added, which lowers no guarantee under `full`. It
 * adds nothing if that would go against the demands. */
void deterministic_complete(Deterministic *deterministic, Matching *plan);

/* Changes `plan` for one with all the marked patients. If there is none, the error names a few who
 * cannot all be served, and for whom they compete. A stop before one is found is an error too. */
bool required_serve(Deterministic *deterministic, const bool *required, Matching *plan,
                    Error *error);

#endif
