/* The first stage of Algorithm 1: plans that keep a target under every scenario found so far.
 * A planner owns those scenarios and its models, and borrows the settings and the repairer, whose
 * plan it changes. */
#ifndef PLAN_PLANNER_H
#define PLAN_PLANNER_H

#include "plan/deterministic.h"
#include "plan/goal.h"

typedef struct Planner Planner;

Planner *planner_new(Repairer *repairer, const Settings *settings, Deterministic *deterministic);
void planner_free(Planner *planner);

/* Learns that the scenario beats the plan. */
void planner_add(Planner *planner, const Matching *plan, const Witness *witness);
/* Lowers a `known` bound on the guarantee of all plans, if this scenario alone can. */
int planner_bound(Planner *planner, const Witness *witness, int known);
const Scenarios *planner_scenarios(const Planner *planner);

/* Replaces `plan`, the last one tried, by one that meets the goal and the demands. But for those
 * and keep-intact, no exchange can be added to it. If there is none, `*bound` is the best guarantee
 * that a plan of that size may still have. */
Answer planner_find(Planner *planner, Goal goal, Matching *plan, int *bound);
/* The same, for a plan whose arcs have weights of at least so much. */
Answer planner_find_worth(Planner *planner, Goal goal, const double *arc_weights, double least,
                          Matching *plan);
/* The same, where there are demands, for a plan that reaches the floor. It tries for the best by
 * the floor's weights, to within `step`. */
Answer planner_find_better(Planner *planner, Goal goal, Floor floor, double step, Matching *plan);

#endif
