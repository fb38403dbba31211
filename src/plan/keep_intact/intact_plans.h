/* The first stage for keep-intact. No plan does better than under `full`, so the Benders master for
 * that policy proposes the plans. Each is attacked, and its weakness found. A better plan must take
 * one of that weakness's disjuncts, and each disjunct is a branch with rows over the exchange
 * columns. Most branches are made at fractional plans, on weaknesses that are known or adapted from
 * those. Where that takes long and the pool is small, it tries every plan against the known
 * weaknesses.
 *
 * It owns its models, and borrows the scenarios, the repairer and the deterministic problem. */
#ifndef PLAN_KEEP_INTACT_INTACT_PLANS_H
#define PLAN_KEEP_INTACT_INTACT_PLANS_H

#include "plan/benders/benders.h"

typedef struct IntactPlans IntactPlans;

IntactPlans *intact_plans_new(Repairer *repairer, const Settings *settings,
                              Deterministic *deterministic, Scenarios *scenarios);
void intact_plans_free(IntactPlans *plans);
Columns *intact_plans_master(IntactPlans *plans);

/* A plan that meets the goal in every scenario. One more exchange could make it worse, by taking
 * helpers away, so it is not completed. */
Answer intact_plans_find(IntactPlans *plans, Goal goal, Matching *plan);

#endif
