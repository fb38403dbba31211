/* The first stage by Benders cuts, for `full` and `first-stage-only`. The master proposes a plan,
 * the stored scenarios are tried on it, and each that beats it gives a cut.
 * It owns its models, and borrows the scenarios, the repairer and the deterministic problem. */
#ifndef PLAN_BENDERS_BENDERS_H
#define PLAN_BENDERS_BENDERS_H

#include "plan/deterministic.h"
#include "plan/goal.h"

typedef struct Benders Benders;

Benders *benders_new(Repairer *repairer, const Settings *settings, Deterministic *deterministic,
                     Scenarios *scenarios);
void benders_free(Benders *benders);
/* For side rows. */
Columns *benders_master(Benders *benders);

/* Finds a fractional plan that meets the goal on the cuts so far. */
Answer benders_relax(Benders *benders, Goal goal);
/* If there is none, a bound on the size of a plan with that guarantee, by the same prices. */
int benders_most_planned(const Benders *benders);
/* As planner_find. */
Answer benders_find(Benders *benders, Goal goal, Matching *plan, int *bound);

#endif
