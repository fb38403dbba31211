/* The first stage as the appendix's MIP: a position-indexed plan x, and a repair y for each
 * scenario, starting with the one in which nothing fails.
 *
 *   maximise Z with, per scenario:  Z <= sum t_v,  t_v <= x's use of v,  t_v <= y's use of v <= 1,
 *   and under first-stage-only:     y's use of v <= x's use of v, for pairs and NDDs
 *
 * It owns its LP, and borrows the scenarios and the ordinary plans. */
#ifndef PLAN_FSF_H
#define PLAN_FSF_H

#include "plan/goal.h"
#include "plan/ordinary.h"

typedef struct Fsf Fsf;

Fsf *fsf_new(Ordinary *ordinary, Policy policy, const Scenarios *scenarios);
void fsf_free(Fsf *fsf);

/* As planner_find. */
Answer fsf_find(Fsf *fsf, Goal goal, Matching *plan, int *bound);

#endif
