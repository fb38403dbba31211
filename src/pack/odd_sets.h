/* Cuts for odd sets of vertices. For a set T, let each exchange count half its vertices in T,
 * rounded down; all together count at most half of T, rounded down. With K = 2 these are Edmonds's
 * blossom inequalities. An LP breaks one if T is odd, and it covers T with exchanges that each take
 * an even part of it. Branching can take exponential time to see that; as equations modulo 2 it is
 * plain elimination. This keeps no memory. */
#ifndef PACK_ODD_SETS_H
#define PACK_ODD_SETS_H

#include "pack/shortlist.h"

/* Adds cuts that the last solution breaks, and returns how many. It prefers those that the LP
 * cannot evade with exchanges of the shortlist, which may be NULL. */
int odd_sets_add(Columns *columns, const Graph *graph, const Shortlist *list);

#endif
