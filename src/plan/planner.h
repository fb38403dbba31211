/* The first stage of Algorithm 1: plans that keep a target under every scenario found so far.
 *
 * How long a master problem takes depends much on luck. So once that has cost some work, each
 * thread of the team solves a copy with random numbers of its own, and the first answer counts.
 * A planner owns the plannings and their master problems. It must not move. */
#ifndef PLAN_PLANNER_H
#define PLAN_PLANNER_H

#include "lp/team.h"
#include "plan/planning.h"

typedef struct Racer Racer;

typedef struct {
    Planning planning;
    Racer *racers[MOST_MEMBERS]; /* but for member 0 */
    int64_t spent;               /* in Run.work */
} Planner;

Planner planner_new(const Attack *attack, const Settings *settings, Deterministic *deterministic);
void planner_free(Planner *planner);

/* Replaces `plan`, the last one tried, by one that meets the goal and the demands. Unless those or
 * keep-intact forbid it, the plan is maximal. If there is none, `*bound` is the best guarantee that
 * a plan of that size may still have. */
Answer planner_find(Planner *planner, Goal goal, Matching *plan, int *bound);
/* The same, for a plan that reaches the floor. It tries for the best by the floor's weights, to
 * within `step`. */
Answer planner_find_better(Planner *planner, Goal goal, Floor floor, double step, Matching *plan);

#endif
