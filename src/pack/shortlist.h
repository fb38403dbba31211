/* The reduced problem. A packing is worth the LP's bound less the reduced costs of its exchanges
 * and the idle costs of the vertices that it leaves out. So one that is within `slack` of the bound
 * has only exchanges that cost no more than that, and they are usually few enough to list.
 * A shortlist owns its arrays; all zero is the empty one. */
#ifndef PACK_SHORTLIST_H
#define PACK_SHORTLIST_H

#include "pack/columns.h"

typedef struct {
    Exchange exchange;
    double cost;
} Listed;

typedef struct {
    Listed *items;
    int count, capacity;
    int size, room;
    double slack;
    double *idle_cost; /* per vertex */
    int *options;      /* per vertex: the listed exchanges through it */
} Shortlist;

/* From the last solution of the columns. Returns false, and leaves it empty, if there are more than
 * `room` such exchanges or they take long to find. */
bool shortlist_fill(Shortlist *list, Columns *columns, const Objective *objective, double slack,
                    int room);
/* Removes the arcs that no listed exchange uses. */
void shortlist_fix_arcs(const Shortlist *list, Graph *graph);
void shortlist_free(Shortlist *list);

/* Adds odd-set cuts that the last solution breaks, and returns how many. It prefers those that the
 * LP cannot evade with exchanges of the shortlist, which may be NULL. */
int odd_sets_add(Columns *columns, const Graph *graph, const Shortlist *list);

/* Sets `matching` to a likely packing of the list. Each call guesses differently.
 * A cost of `unit` makes a packing all but impossible. */
void belief_propagation_guess(Run *run, const Shortlist *list, double unit, Matching *matching);

#endif
