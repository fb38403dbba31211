/* Benders cuts on the plan's set of vertices, for `full` and `first-stage-only`. The caller owns
 * the cuts. Each function returns false, and no cut, if the run is stopped. */
#ifndef PLAN_BENDERS_CUTS_H
#define PLAN_BENDERS_CUTS_H

#include "plan/master.h"
#include "plan/recourse.h"

/* The optimality cut, from the dual values of the scenario's repair LP at the recourse's shares. */
bool cut_from_duals(Recourse *recourse, const Witness *witness, Cut *cut);
/* A combinatorial cut, for when that LP overrates the repairer's plan. It finds a large set T
 * around the plan that keeps only the witness's value f, and gives Z <= f + the vertices outside T,
 * each counting 1 or, under `first-stage-only`, `most` - f. It changes the repairer's plan. */
bool cut_from_set(Repairer *repairer, const Witness *witness, int most, bool enlarge, Cut *cut);

#endif
