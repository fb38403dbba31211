/* The first stage of Algorithm 1: plans that keep a target under every scenario found so far.
 * A planner owns those scenarios and its models, and borrows the repairer, whose plan it changes.
 */
#ifndef PLAN_PLANNER_H
#define PLAN_PLANNER_H

#include "attack/attack.h"
#include "plan/ordinary.h"

/* A scenario of the first stage, with its latest repair to start the next from. */
typedef struct {
    Witness *items;
    int count, capacity;
} Scenarios;

typedef struct Planner Planner;

Planner *planner_new(Repairer *repairer, const Settings *settings, Ordinary *ordinary);
void planner_free(Planner *planner);

/* Learns that the scenario beats the plan. */
void planner_add(Planner *planner, const Matching *plan, const Witness *witness);
/* A bound on the guarantee of all plans, from one scenario. */
int planner_bound(Planner *planner, const Scenario *scenario);
const Scenarios *planner_scenarios(const Planner *planner);

/* Replaces `plan`, the last one tried, by one that meets the goal and to which no exchange can be
 * added. If there is none, `*bound` is the best guarantee that a plan of that size may still have.
 */
Answer planner_find(Planner *planner, Goal goal, Matching *plan, int *bound);

#endif
