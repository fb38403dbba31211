/* Where the exact search branches. It keeps no memory. */
#ifndef PACK_BRANCH_H
#define PACK_BRANCH_H

#include "pack/shortlist.h"

/* Either the arc is the only one at its two ends, or it goes. With `from` equal to `to`, either
 * that vertex is used, or it goes. */
typedef Arc Branch;

/* What branching at one vertex has done so far. */
typedef struct {
    double conflicts; /* how soon its arcs have led to dead ends */
    double drop[2];   /* without it and with it: the sum of the LP's falls, as parts of the slack */
    int tries[2];
} BranchHistory;

/* Both sides of the branch exclude the last solution. Returns false if that is whole.
 *
 * Among arcs it favours those at the most blamed vertices. With a shortlist it fails first: it
 * takes an arc that is about half used, at a vertex with few listed exchanges. If the list is
 * empty, because exchanges abound, it dives along the most used arc. */
bool branch_choose(const Columns *columns, const Shortlist *list, const BranchHistory *history,
                   bool vertices_first, Branch *branch);
/* For a whole solution that will not do. One side keeps it, with less freedom. Returns false if the
 * graph and the required vertices leave no other packing. */
bool branch_choose_whole(const Columns *columns, const Graph *graph, Branch *branch);

#endif
