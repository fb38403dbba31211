/* The first stage for keep-intact. No plan does better than under `full`, so the Benders master for
 * that policy proposes the plans. Each is attacked, and its weakness found. A better plan must take
 * one of that weakness's disjuncts, and each disjunct is a branch with constraints on the exchange
 * columns. Most branches are made at fractional plans, on weaknesses that are known or adapted from
 * those. Where that takes long and the pool is small, it tries every plan against the known
 * weaknesses.
 *
 * Its plans meet the goal in every scenario. One more exchange could make such a plan worse, by
 * taking helpers away, so it is not completed. It owns its models, and borrows the planning. */
#ifndef PLAN_KEEP_INTACT_INTACT_PLANS_H
#define PLAN_KEEP_INTACT_INTACT_PLANS_H

#include "plan/planning.h"

extern const MasterOperations intact_plans_operations;

#endif
