/* Benders cuts on s, the plan's set of vertices, for `full` and `first-stage-only`.
 *
 * The dual cut comes from the repair LP of one scenario at a possibly fractional s:
 *   maximise sum t_v over pairs, with use of v = t_v + r_v and t_v <= s_v,
 *   where r_v <= 1 - s_v under `full` and r_v = 0 under `first-stage-only`.
 * With u_v the dual of v's row, which makes no exchange profitable, v adds at most (1 + u_v)+ if it
 * is a planned pair, and otherwise (u_v)+ where the policy lets it take part.
 *
 * A cutter owns its LP and borrows the repairer. The caller owns the cuts. */
#ifndef PLAN_BENDERS_CUTS_H
#define PLAN_BENDERS_CUTS_H

#include "attack/attack.h"
#include "plan/master.h"

typedef struct {
    Repairer *repairer;
    Graph graph;
    Columns columns;
    int inside, outside; /* the first t and the first r */
} Cutter;

Cutter cutter_new(Repairer *repairer, const Settings *settings, const bool *pairs);
void cutter_free(Cutter *cutter);

/* Each returns false, and no cut, if the run is stopped. */

bool cutter_dual_cut(Cutter *cutter, const Witness *witness, const double *share, Cut *cut);
/* For shares that the dual cut misses. It finds a large set T of vertices that keeps only `value`
 * f, and gives Z <= f + the vertices outside T, each counting 1 or, under `first-stage-only`,
 * `most` - f. There is no cut unless their shares add up to less than 1. It changes the repairer's
 * plan. */
bool cutter_set_cut(Cutter *cutter, const Witness *witness, int value, const double *share,
                    int most, Cut *cut);
/* That cut with no search: T is the repairer's plan. */
Cut cutter_plan_cut(const Cutter *cutter, int value, int most);

#endif
