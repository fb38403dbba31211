/* A search for many failures that together lower the LP of a packing, for budgets that no tree can
 * close. With all pairs wanted it attacks every plan at once; with the planned pairs, one plan.
 *
 * One arc seldom matters, so a move cuts a vertex off: it fails the few arcs that all its nearly
 * tight exchanges need. Moves are taken greedily by what they cost the LP per arc, and the vertices
 * by their prices. Then some are taken back and the budgets are spent anew.
 *
 * A Greedy owns its LP and its scenario, and borrows the flags. */
#ifndef ATTACK_GREEDY_H
#define ATTACK_GREEDY_H

#include "attack/attack.h"

typedef struct Greedy Greedy;

Greedy *greedy_new(Run *run, const Pool *pool, int vertex_budget, int arc_budget);
void greedy_free(Greedy *greedy);

/* Turns to a graph, which it borrows and leaves as it is, and to the pairs that count there.
 * It starts from the scenario that it had. `packing` is a good one of that graph. */
void greedy_begin(Greedy *greedy, Graph *graph, const bool *wanted, const Matching *packing);
/* Searches for so much of Run.work. If it has a scenario with a lower LP than any that it has given
 * for this graph, it sets `found` to that and a rounding of the LP, and returns true. */
bool greedy_search(Greedy *greedy, int64_t effort, Witness *found);

#endif
