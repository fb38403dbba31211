/* Repairs of one plan under one policy. A repairer owns its graphs and packer and borrows the pool,
 * from which the pins are already gone. */
#ifndef REPAIR_REPAIRER_H
#define REPAIR_REPAIRER_H

#include "pack/diver.h"
#include "pack/packer.h"

typedef struct {
    Run *run;
    const Pool *pool;
    Policy policy;
    Graph graph;      /* what the policy allows; a scenario leaves it during a call */
    Graph transitory; /* the same, never with a scenario */
    Packer packer;
    bool *members;     /* the plan's vertices */
    bool *planned;     /* and its pairs alone */
    Matching promised; /* the plan as it was given */
    Matching plan;     /* what the pins spare of it */
    Matching fixed;    /* during a visit under keep-intact: what the scenario spares too */
} Repairer;

Repairer repairer_new(Run *run, const Pool *pool, const Settings *settings);
void repairer_free(Repairer *repairer);

void repairer_set_plan(Repairer *repairer, const Matching *plan);
/* Under `full` and `first-stage-only` any set of vertices can stand for a plan. NULL is all. */
void repairer_set_members(Repairer *repairer, const bool *members);

/* For the time of a visit, the graph lacks the scenario and whatever the policy fixes, and `repair`
 * has only what is left of it in that graph. Leaving adds the fixed exchanges to it. */
typedef struct {
    int mark;
    int fixed_pairs;
} Visit;

Visit repairer_enter(Repairer *repairer, const Scenario *scenario, Matching *repair);
void repairer_leave(Repairer *repairer, Visit visit, Matching *repair);

/* Each improves `repair`, which may start as any matching. */

/* By local search alone; returns the pairs recovered. */
int repairer_try(Repairer *repairer, const Scenario *scenario, Matching *repair, int enough,
                 int moves);
/* Until it is optimal or recovers `enough`, by local search and then the LP. */
Packing repairer_solve(Repairer *repairer, const Scenario *scenario, Matching *repair, int enough);
/* The same, but the diver tries first. No repair recovers more than `most`. */
Packing repairer_dive(Repairer *repairer, Diver *diver, const Scenario *scenario, Matching *repair,
                      int most);
/* As the paper does: R, or RE if `failed` is not NULL, from the LP alone. */
Packing repairer_generate(Repairer *repairer, const Scenario *scenario, Matching *repair,
                          Matching *failed);

/* Is the vertex, or the arc, in any exchange that a repair of the scenario could use? */
bool repairer_uses_vertex(Repairer *repairer, const Scenario *scenario, int vertex);
bool repairer_uses_arc(Repairer *repairer, const Scenario *scenario, Arc arc);

#endif
