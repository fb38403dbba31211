/* The least disruptive repair. Of those that recover most it loses the fewest bystanders, who are
 * the pairs of spared exchanges; of those it leaves the most planned transplants unchanged; and
 * then it tries to bring in few outsiders. The repairer must have the plan. It keeps no memory. */
#ifndef REPAIR_GENTLE_H
#define REPAIR_GENTLE_H

#include "repair/repairer.h"

/* The levels after the first. */
typedef enum { GENTLE_BYSTANDERS, GENTLE_UNCHANGED, GENTLE_ALL } GentleLevel;

/* `repair` must recover as many as can be. Each level up to `last` gets so many attempts of the
 * exact search, and it returns whether the result is proved. With 0 attempts any repair will do,
 * and a brief local search puts back spared exchanges as far as it then recovers as many. `diver`
 * may be warm, or NULL. */
bool gentle_repair(Repairer *repairer, Diver *diver, const Scenario *scenario, Matching *repair,
                   GentleLevel last, int attempts);

#endif
