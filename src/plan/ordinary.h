/* Ordinary plans of a pool, in which every pair counts and nothing fails.
 * An Ordinary owns its graph and packer, and borrows the pool. */
#ifndef PLAN_ORDINARY_H
#define PLAN_ORDINARY_H

#include "pack/packer.h"

/* What a plan must at least have. */
typedef struct {
    int guarantee, planned;
} Goal;

typedef struct {
    Run *run;
    Graph graph;
    Packer packer;
    bool *pairs;
    Matching largest; /* a maximum plan, unless the run stopped first */
    int bound;        /* on the pairs of any plan */
} Ordinary;

/* Finds the maximum plan. */
Ordinary ordinary_new(Run *run, const Pool *pool, const Settings *settings);
void ordinary_free(Ordinary *ordinary);

/* A bound on the pairs of any matching that avoids the scenario, and so on every guarantee. */
int ordinary_bound_without(Ordinary *ordinary, const Scenario *scenario);
/* Adds to the plan until no exchange can be added, which never lowers its guarantee. */
void ordinary_complete(Ordinary *ordinary, Matching *plan);

#endif
