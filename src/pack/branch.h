/* The depth-first search of branch and price, for either LP back end. It branches on a vertex (it
 * is used, or it goes) or on an arc (it is the only one at its two ends, or it goes), so pricing
 * only ever sees a smaller graph.
 *
 * A node is closed by its dual bound, or when just one packing is left in it, and never because its
 * LP solution looks integral. So rounding errors and penalties can cost time, but not a proof.
 * A tree borrows all its parts, and leaves the graph as it was. */
#ifndef PACK_BRANCH_H
#define PACK_BRANCH_H

#include "pack/columns.h"

/* What branching at one vertex has done so far. */
typedef struct {
    double conflicts; /* grows when a branch at it is closed, the more the sooner */
    double drop[2];   /* pseudocosts: the falls of the bound without it and with it, over the gap */
    int tries[2];
} BranchHistory;

typedef struct {
    Run *run;
    Graph *graph;
    BranchHistory *history; /* per vertex */
    /* Or NULL, for a back end that cannot require a vertex. Then it branches on arcs alone. */
    Columns *columns;
    bool vertices_first;
    /* Or NULL. Per vertex, the ways left to match it: it then fails first, on an arc that is about
     * half used into a vertex with few. Without this it dives along the most used arc. */
    const int *options;
    long nodes_left;

    void *context;
    /* Solves the node's LP: NONE if its bound is below the target, and FOUND if it is not. */
    Answer (*relax)(void *context);
    /* Tries the heuristics: FOUND ends the search, NONE closes the node, UNDECIDED goes on. */
    Answer (*examine)(void *context, bool integral);
    const Solution *solution; /* these three are the back end's, which keeps them up to date */
    const double *bound, *target;
} BranchTree;

/* From a node whose LP has just been solved. UNDECIDED if the nodes or the back end run out. */
Answer branch_search(BranchTree *tree);

#endif
