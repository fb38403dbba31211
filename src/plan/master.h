/* The first stage's master: branch and price for a plan that meets a goal.
 *
 *   maximise  weight * Z + planned pairs
 *   with      use of v = s_v <= 1   for each vertex
 *             Z <= c + sum a_v s_v  for each cut
 *             Z <= the goal's guarantee, and any rank rows and side rows
 *
 * Where the demands seek the best plan by some weights, those take the place of the planned pairs,
 * and Z <= the goal's guarantee + the planned pairs - the goal's.
 *
 * It owns its LP and cuts, and borrows the deterministic problem. */
#ifndef PLAN_MASTER_H
#define PLAN_MASTER_H

#include "plan/deterministic.h"
#include "plan/goal.h"

/* Z <= constant + the sum of slope[v] over the plan's vertices. It owns `slope`. */
typedef struct {
    double constant;
    double *slope;
} Cut;

typedef struct {
    Deterministic *deterministic;
    Graph graph;
    Columns columns;
    BranchAndPrice exact;
    int z_column, size_row;
    struct {
        Cut *items;
        int count, capacity;
    } cuts;
    Goal goal;
    double weight, target; /* of Z, and the least that the LP must be worth */
    bool by_exchange;      /* the plan's exchanges matter, and not only its vertices */
    double z, *share;      /* in the root LP */
    int most_planned;      /* its bound on the size of a plan with the goal's guarantee */
    double *merit;         /* per vertex: its slopes in all cuts, and how well it is connected */
    Matching *plan;        /* being sought */
    bool found;
    bool *wanted;
} Master;

Master master_new(Deterministic *deterministic, const Settings *settings);
void master_free(Master *master);

double cut_value(const Cut *cut, const double *share, int size);
/* Takes over the cut. */
void master_add_cut(Master *master, Cut cut);

/* Finds some fractional plan that meets the goal. If there is none, it sets `most_planned`. */
Answer master_reach(Master *master, Goal goal);
/* Solves the root LP. NONE if that already rules out the goal, and then `*bound` is the best
 * guarantee that it leaves possible. */
Answer master_relax(Master *master, Goal goal, int *bound);
/* After master_relax: adds a row if its solution has more of some vertices than any plan can. */
bool master_cut_rank(Master *master);
/* After master_relax: a plan that is large enough, fits the side rows, and is within 1/2 of the
 * guarantee on every cut. It is one attempt of the exact search, and may end UNDECIDED. */
Answer master_search(Master *master, int attempt, Matching *plan);

#endif
