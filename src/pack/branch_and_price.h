/* The exact search for a packing that reaches a target, on GLPK. The packer and the master problems
 * share it.
 *
 * The LP's bound is nearly always right, and the two ways in which that can end need opposite
 * tools. If a packing reaches it, there are many, but a depth-first search is lost after one wrong
 * turn: belief propagation on the shortlist finds one. If none does, the reason is small and
 * local: odd-set cuts find it, or else branching, once it branches in the right place. So the
 * search restarts in attempts of growing effort that try all three, and each branches first where
 * the earlier ones met conflicts.
 *
 * A BranchAndPrice owns its shortlist and its history of branches. */
#ifndef PACK_BRANCH_AND_PRICE_H
#define PACK_BRANCH_AND_PRICE_H

#include "pack/branch.h"
#include "pack/shortlist.h"

typedef struct {
    Columns *columns;
    Graph *graph; /* the objective's; it is left as it was */
    Objective objective;
    double target;       /* the least value of the LP's objective that is of use */
    bool wide_gap;       /* the best packing may be well over 1 below the LP's bound */
    bool vertices_first; /* branch on who is in before how they are matched */
    /* Sees packings, which it may change, and which may break the side constraints. It raises the
     * target when it takes one, and to INFINITY to end the search. An `integral` one is the
     * LP's own solution, and the others are worth some local search. */
    void (*offer)(void *context, Matching *matching, bool integral, double *target);
    void *context;
} Problem;

typedef struct {
    Run *run;
    Shortlist list;
    BranchHistory *history; /* per vertex */
    Matching trial;
    IntList required; /* a stack of the vertices that reduced-cost fixing has required */
} BranchAndPrice;

BranchAndPrice branch_and_price_new(Run *run, int size);
void branch_and_price_free(BranchAndPrice *exact);

/* Reduced-cost fixing: removes the arcs that no packing worth the target can use, and requires the
 * vertices that none can leave out. It makes no offers, and is undone back to a mark. */
typedef struct {
    int removed, required;
} FixingMark;

FixingMark branch_and_price_mark(const BranchAndPrice *exact, const Graph *graph);
void branch_and_price_fix(BranchAndPrice *exact, Problem *problem);
void branch_and_price_restore(BranchAndPrice *exact, Columns *columns, Graph *graph,
                              FixingMark mark);

/* One attempt, numbered from 0, or from below for a mere glance. FOUND if the offer ended the
 * search, NONE if nothing is left that reaches the target, and otherwise UNDECIDED. */
Answer branch_and_price_attempt(BranchAndPrice *exact, Problem *problem, int number);
/* A short attempt among the packings that agree with the last LP solution on each vertex that it
 * uses wholly or not at all, as in the heuristic RENS. Its NONE holds only for those. */
Answer branch_and_price_neighbourhood(BranchAndPrice *exact, Problem *problem);
/* So many attempts at most, from number `first` on, until one decides. */
Answer branch_and_price_search(BranchAndPrice *exact, Problem *problem, int first, int attempts);

#endif
