/* The deterministic problem: plans of a pool in which every pair counts and nothing fails. It owns
 * its graph, packer and demands, and borrows the pool. */
#ifndef PLAN_DETERMINISTIC_H
#define PLAN_DETERMINISTIC_H

#include "pack/packer.h"
#include "plan/demands.h"

typedef struct {
    Run *run;
    Graph graph;
    Packer packer;
    bool *pairs;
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

#endif
