/* Benders cuts on s, the plan's set of vertices, for `full` and `first-stage-only`. The shares of s
 * may be fractional. The caller owns the cuts. The first two functions return false, and no cut, if
 * the run is stopped. */
#ifndef PLAN_BENDERS_CUTS_H
#define PLAN_BENDERS_CUTS_H

#include "plan/master.h"
#include "plan/recourse.h"

/* The optimality cut, from the dual values of the scenario's repair LP. It tries to be worth
 * no more than `goal` at the shares that the recourse has. */
bool cut_from_duals(Recourse *recourse, const Witness *witness, double goal, Cut *cut);
/* For shares that the LP overrates. It finds a large set T of vertices that keeps only `value` f,
 * and gives Z <= f + the vertices outside T, each counting 1 or, under `first-stage-only`, `most` -
 * f. There is no cut unless their shares add up to less than 1. It changes the repairer's plan. */
bool cut_from_set(Repairer *repairer, const Witness *witness, int value, const double *share,
                  int most, Cut *cut);
/* The nogood cut, which is that with no search: T is the repairer's plan. */
Cut cut_from_plan(const Repairer *repairer, int value, int most);

#endif
