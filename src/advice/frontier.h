/* The Pareto frontier of repairs, by the epsilon-constraint method: the fewest new crossmatches
 * subject to keeping more planned patients than the last choice, and then the most patients with
 * that many. It keeps no memory. */
#ifndef ADVICE_FRONTIER_H
#define ADVICE_FRONTIER_H

#include "advice/advisor.h"

/* The work of choices_run, during advisor_work. `required` may be NULL. */
bool frontier_find(Advisor *advisor, const Scenario *known, const IntList *required, int most_new,
                   Choices *choices, Error *error);

#endif
