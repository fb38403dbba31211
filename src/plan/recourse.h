/* The LP of a repair, at a plan that may be fractional. Each vertex takes part as a member of the
 * plan, t, or as an outsider, r:
 *
 *   maximise  the sum of t_v over pairs
 *   with      use of v = t_v + r_v,  t_v <= its share inside,  r_v <= its share outside
 *
 * The dual values u make no exchange profitable. So in any repair of the scenario, for any plan, v
 * adds at most (1 + u_v)+ as a planned pair, and (u_v)+ otherwise. A Recourse owns its LP. */
#ifndef PLAN_RECOURSE_H
#define PLAN_RECOURSE_H

#include "attack/attack.h"

typedef struct {
    double inside, outside;
} ByRole;

typedef struct {
    Graph graph;
    Columns columns;
    const bool *pairs;
    bool has_outsiders;
    ByRole *share;   /* per vertex; the caller sets these */
    ByRole *worth;   /* per vertex: the most that it adds, by the last solution */
    double constant; /* and what rounding may add to the whole repair */
} Recourse;

Recourse recourse_new(Run *run, const Pool *pool, const Settings *settings, const bool *pairs);
void recourse_free(Recourse *recourse);
/* False if the run is stopped. */
bool recourse_solve(Recourse *recourse, const Scenario *scenario);

#endif
