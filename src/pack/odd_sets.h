/* Cuts for odd sets of vertices. An LP can cover an odd ring of two-way arcs with halves, and where
 * there are many such rings, branching on arcs would take exponential time to see that it must not.
 * For a set T, each exchange counts half its vertices in T, rounded down, and all together at most
 * half of T, rounded down. With K = 2 these are Edmonds's blossom inequalities.
 * The cuts are side rows that own their sets, so only odd_sets_pop may remove them. */
#ifndef PACK_ODD_SETS_H
#define PACK_ODD_SETS_H

#include "pack/columns.h"

/* Pushes cuts that the last solution breaks, and returns how many. */
int odd_sets_push(Columns *columns, const Graph *graph);
void odd_sets_pop(Columns *columns, int count);

#endif
