/* Ordinary plans of a pool, in which every pair counts and nothing fails.
 * An Ordinary owns its graph and packer, and borrows the pool. */
#ifndef PLAN_ORDINARY_H
#define PLAN_ORDINARY_H

#include "pack/packer.h"
#include "plan/demands.h"

typedef struct {
    Run *run;
    Graph graph;
    Packer packer;
    bool *pairs;
    Matching largest; /* a maximum plan, unless the run stopped first */
    int bound;        /* on the pairs of any plan */
    Demands
        *demands; /* or NULL; on the plans of the first stage, but not on `largest` or `bound` */
} Ordinary;

/* Finds the maximum plan, from `start` unless that is NULL. */
Ordinary ordinary_new(Run *run, const Pool *pool, const Settings *settings, const Matching *start);
void ordinary_free(Ordinary *ordinary);

/* Changes the maximum plan for one that keeps more transplants of `preferred`, if that is easy. */
void ordinary_prefer(Ordinary *ordinary, const Matching *preferred);
/* A bound on the pairs of any matching that avoids the scenario, and so on every guarantee. It is
 * exact if it is below `enough`. `start` is a good such matching. */
int ordinary_bound_without(Ordinary *ordinary, const Scenario *scenario, const Matching *start,
                           int enough);
/* Adds to the plan until no exchange can be added, which lowers no guarantee under `full`. It
 * adds nothing if that would go against the demands. */
void ordinary_complete(Ordinary *ordinary, Matching *plan);

#endif
