/* A search for failures that together lower the LP of a packing: a heuristic for interdiction. With
 * all pairs wanted, each scenario bounds the guarantee of every plan; with the planned pairs, that
 * of one plan.
 *
 * One arc seldom matters, so a move cuts a vertex off: it fails the few arcs that all its nearly
 * tight exchanges need. Moves are taken greedily by what they cost the LP per arc, and vertices by
 * their dual values. Then some are taken back and the budgets are spent anew, as in a large
 * neighbourhood search.
 *
 * A Greedy owns its scenario. It borrows the rest, and leaves the graph as it is. */
#ifndef ATTACK_GREEDY_H
#define ATTACK_GREEDY_H

#include "attack/attack.h"

typedef struct Greedy Greedy;

Greedy *greedy_new(Packer *packer, Graph *graph, const bool *wanted, const FailureModel *model);
void greedy_free(Greedy *greedy);

/* Spends the vertex budget alone, each time on the highest dual value. */
void greedy_vertices(Greedy *greedy, Scenario *scenario);
/* Searches for so much of Run.work, and returns whether it has a scenario that leaves at most
 * `goal`, or less than any before. `found` then gets that, a rounding of its LP, and a bound on
 * what it leaves. It ends at once if that is below `goal`, and packs exactly where the LP is only
 * just too high. */
bool greedy_search(Greedy *greedy, int64_t effort, int goal, Witness *found);

#endif
