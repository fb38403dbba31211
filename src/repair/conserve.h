/* Of the many equally good repairs, people want one that leaves most of the plan alone. This is a
 * brief local search toward such a one. It keeps no memory. */
#ifndef REPAIR_CONSERVE_H
#define REPAIR_CONSERVE_H

#include "repair/repairer.h"

/* Puts back planned exchanges that the scenario spares, as far as the repair then recovers just as
 * many. The repairer must have the plan. */
void conserve_plan(Repairer *repairer, const Scenario *scenario, Matching *repair);

#endif
