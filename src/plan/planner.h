/* The first stage of Algorithm 1: plans that keep a target under every scenario found so far.
 * A planner owns its planning and its master problems. It must not move. */
#ifndef PLAN_PLANNER_H
#define PLAN_PLANNER_H

#include "plan/planning.h"

enum { MASTER_COUNT = 5 };

typedef struct {
    Planning planning;
    void *masters[MASTER_COUNT]; /* the first plan is often the best, so each is opened late */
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
