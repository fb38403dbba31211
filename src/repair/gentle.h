/* The least disruptive repair. Of those that recover most it loses the fewest bystanders, who are
 * the pairs of spared exchanges; of those it leaves the most planned transplants unchanged; and
 * then it tries to bring in few outsiders. The repairer must have the plan. This keeps no memory.
 */
#ifndef REPAIR_GENTLE_H
#define REPAIR_GENTLE_H

#include "repair/repairer.h"

/* By a brief local search: puts back spared exchanges, as far as the repair recovers as many. */
void gentle_approach(Repairer *repairer, const Scenario *scenario, Matching *repair);
/* `repair` must recover as many as can be. Each level gets so many attempts of the exact search.
 * Returns whether the result is proved. */
bool gentle_repair(Repairer *repairer, const Scenario *scenario, Matching *repair, int attempts);

#endif
