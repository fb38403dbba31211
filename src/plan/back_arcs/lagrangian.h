/* A Lagrangian bound for back-arcs, where failures are many.
 *
 * Let failures hit each exchange once at most. Choosing whom to hit is then a transportation
 * problem, whose dual has one integer multiplier for the vertex budget and one for the arc budget.
 * An exchange is worth the least of its pairs and what it keeps after a failure plus that failure's
 * multiplier. A plan keeps its worth less the budgets times their multipliers, at its best
 * multipliers. So the best packing over all multipliers bounds every guarantee from above. Hitting
 * an exchange twice seldom pays, so that packing is also nearly always the best plan. This keeps no
 * memory. */
#ifndef PLAN_BACK_ARCS_LAGRANGIAN_H
#define PLAN_BACK_ARCS_LAGRANGIAN_H

#include "plan/planning.h"

/* Returns a bound on all guarantees, of at least `known`. If it finds a packing that promises more
 * than `known` it sets `plan`. Where the exchanges are too many to price it returns the size of the
 * maximum plan. */
int lagrangian_search(const Planning *planning, int known, Matching *plan);

#endif
