/* Scenarios that are bad for every plan. If a vertex fails, the LP of the whole pool falls by at
 * least its price, so the dearest vertices are the ones to fail. This keeps no memory. */
#ifndef PLAN_DEAREST_H
#define PLAN_DEAREST_H

#include "plan/deterministic.h"

/* Fails up to `count` vertices, each the dearest of what is left. */
void dearest_vertices(Deterministic *deterministic, int count, Scenario *scenario);
/* Swaps the scenario's vertices for other dear ones, for so much of Run.work. Returns a bound on
 * the guarantee of all plans, as soon as it has one below `goal`; or else `goal`. */
int dearest_hunt(Deterministic *deterministic, const Scenario *start, int goal, int64_t effort);

#endif
