/* The first stage as the appendix's MIP: a position-indexed plan x, and a repair y for each
 * scenario, starting with the one in which nothing fails.
 *
 *   maximise Z with, per scenario:  Z <= sum t_v,  t_v <= x's use of v,  t_v <= y's use of v <= 1,
 *   and under first-stage-only:     y's use of v <= x's use of v, for pairs and NDDs
 *
 * It owns its LP, and borrows the planning. It knows no demands. */
#ifndef PLAN_BENDERS_COMPACT_H
#define PLAN_BENDERS_COMPACT_H

#include "plan/planning.h"

extern const MasterOperations compact_operations;

#endif
