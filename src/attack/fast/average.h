/* The tree's bound and its choice of branches.
 *
 * To bring a repair below the goal, the further failures must have shares in it that add up to 1
 * (see refit.h). The same then holds for any average of repairs. So if the largest average shares
 * that the budgets can buy add up to less than 1, no scenario below the node succeeds; and if not,
 * one of the elements with a large share must fail. The average grows in rounds: each takes the
 * stored repair that leans least on what is loaded so far, and refits it to lean less.
 *
 * An Average owns only scratch memory and borrows the store. */
#ifndef ATTACK_FAST_AVERAGE_H
#define ATTACK_FAST_AVERAGE_H

#include "attack/fast/store.h"

typedef struct Average Average;

Average *average_new(Store *store);
void average_free(Average *average);

/* A spared element is known not to fail. */
void average_spare(Average *average, int element, bool spared);
bool average_is_spared(const Average *average, int element);

/* Lists elements of which one must fail, on top of the store's stack, for less than `goal` to be
 * left. Some stored repair must still keep `goal`. The more a branch is expected to cost, the
 * harder it tries for few. Returns the number of repairs in the average. */
int average_branches(Average *average, int goal, double branch_work, IntList *branches);

#endif
