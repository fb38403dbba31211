/* The first stage for back-arcs on a tiny pool. Under that policy an exchange matters only through
 * its set of vertices, and in a dense pool each set has so many orders that a search over arcs is
 * lost among them. So this has a table of the most that each set can keep under each share of the
 * budgets, and searches the partitions into sets. The table starts from failures that cut whole
 * vertices off, and learns the true worst case of each plan that it lets through.
 * It owns its tables, and borrows the deterministic problem. */
#ifndef PLAN_BACK_ARCS_PARTITIONS_H
#define PLAN_BACK_ARCS_PARTITIONS_H

#include "plan/deterministic.h"
#include "plan/goal.h"

typedef struct Partitions Partitions;

/* NULL if the pool is too large. */
Partitions *partitions_new(Deterministic *deterministic, const Settings *settings);
void partitions_free(Partitions *partitions);

/* A plan that meets the goal in every scenario, and whose arcs' weights add up to `least`.
 * `arc_weights` may be NULL. */
Answer partitions_find(Partitions *partitions, Goal goal, const double *arc_weights, double least,
                       Matching *plan);

#endif
