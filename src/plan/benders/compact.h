/* The first stage as the appendix's MIP: a position-indexed plan x, and a repair y for each
 * scenario, starting with the one in which nothing fails.
 *
 *   maximise Z with, per scenario:  Z <= sum t_v,  t_v <= x's use of v,  t_v <= y's use of v <= 1,
 *   and under first-stage-only:     y's use of v <= x's use of v, for pairs and NDDs
 *
 * It owns its LP, and borrows the scenarios and the deterministic problem. */
#ifndef PLAN_BENDERS_COMPACT_H
#define PLAN_BENDERS_COMPACT_H

#include "plan/deterministic.h"
#include "plan/goal.h"

typedef struct Compact Compact;

Compact *compact_new(Deterministic *deterministic, Policy policy, const Scenarios *scenarios);
void compact_free(Compact *compact);

/* As planner_find. */
Answer compact_find(Compact *compact, Goal goal, Matching *plan, int *bound);

#endif
