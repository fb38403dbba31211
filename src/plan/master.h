/* The master problem of the first stage: branch and price for a plan that meets a goal.
 *
 *   maximise  weight * Z + planned pairs
 *   with      use of v = s_v <= 1   for each vertex
 *             Z <= c + sum a_v s_v  for each Benders cut
 *             Z <= the goal's guarantee, the demands, and any side constraints
 *
 * A plan meets the goal only if it is worth what the goal is, whatever the weight. Where the
 * demands seek the best plan by some weights, those are the objective, and the goal is a
 * constraint.
 *
 * It owns its LP and cuts, and borrows the deterministic problem. */
#ifndef PLAN_MASTER_H
#define PLAN_MASTER_H

#include "plan/planning.h"

/* A plan that a cut holds so far below the guarantee is never proposed. */
#define CUT_MARGIN 0.05

/* Z <= constant + the sum of slope[v] over the plan's vertices. It owns `slope`. */
typedef struct {
    double constant;
    double *slope;
} Cut;

typedef struct {
    Deterministic *deterministic;
    const Demands *demands;
    int held; /* of their floors, those that the LP has */
    Graph graph;
    Columns columns;
    BranchAndPrice exact;
    int z_column, least_size_row, most_size_row;
    LIST(Cut) cuts;
    Goal goal;
    double weight, target; /* of Z, and the least that the LP must be worth */
    bool by_exchange;      /* the plan's exchanges matter, and not only its vertices */
    double z, *share;      /* in the root LP */
    Goal most;      /* its bounds on any guarantee, and on the size of a plan with the goal's */
    double *merit;  /* per vertex: its slopes in all cuts, and how well it is connected */
    Matching *plan; /* being sought */
    bool nearby;    /* among those that are like the LP's solution */
    bool found;
} Master;

Master master_new(const Planning *planning);
void master_free(Master *master);
/* Adds the floors that the demands have gained. No side constraint may be in force. */
void master_hold_demands(Master *master);

double cut_value(const Cut *cut, const double *share, int size);
/* Takes over the cut. */
void master_add_cut(Master *master, Cut cut);

/* Solves the root LP, and answers NONE if that rules out the goal. With `any` it ends at the first
 * fractional plan that meets the goal. */
Answer master_relax(Master *master, Goal goal, bool any);
/* After master_relax: a plan that is large enough, obeys the constraints, and passes every
 * cut. It is one attempt of the exact search, and may end UNDECIDED. */
Answer master_search(Master *master, int attempt, Matching *plan);

#endif
