/* The exact search of `fast`: one tree over the stored repairs in place of a MIP per iteration.
 * A node is a set of failures. Its children fail one more element each, and spare those of their
 * earlier siblings. Where no stored repair keeps the goal, the node's scenario is repaired.
 * A tree owns only scratch memory and borrows the store. */
#ifndef ATTACK_FAST_TREE_H
#define ATTACK_FAST_TREE_H

#include "attack/fast/store.h"
#include "attack/fast/subtree.h"

#include <stdatomic.h>

typedef struct Tree Tree;

typedef struct {
    int64_t most;      /* as Run.work counts */
    atomic_bool *call; /* by another thread: give up as soon as the subtree can be split */
} Effort;

Tree *tree_new(Store *store);
void tree_free(Tree *tree);

/* Looks, among the scenarios that include the store's stack, for those that leave less than the
 * subtree's goal and the attack's ceiling, and records them. Returns true once it has seen all
 * there are. After its effort it gives up and moves the subtree. */
bool tree_search(Tree *tree, Subtree *subtree, Effort effort);

#endif
