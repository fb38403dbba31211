/* Back-arcs by prices, for many failures.
 *
 * Let failures hit each exchange once at most. Choosing whom to hit is then a transportation
 * problem, whose dual has one whole price for a vertex and one for an arc: an exchange is worth the
 * least of its pairs and what it keeps after a failure plus that failure's price, and the plan
 * keeps its worth less the price of the budgets, at its best prices. So the best packing over all
 * prices bounds every guarantee from above. Hitting an exchange twice seldom pays, so that packing
 * is also nearly always the best plan. This keeps no memory. */
#ifndef PLAN_BACK_ARCS_LAGRANGIAN_H
#define PLAN_BACK_ARCS_LAGRANGIAN_H

#include "plan/deterministic.h"

/* Returns a bound on all guarantees, of at least `known`. If it finds a packing that promises more
 * than `known` it sets `plan`. Where the exchanges are too many to price it returns the size of the
 * maximum plan. */
int lagrangian_search(Deterministic *deterministic, int vertex_budget, int arc_budget, int known,
                      Matching *plan);

#endif
