/* The exact search of `fast`: one tree over the stored repairs in place of a MIP per iteration.
 * A node is a set of failures. Its children fail one more element each, and spare those of their
 * earlier siblings. Where no stored repair keeps the goal, the node's scenario is repaired.
 * A tree owns only scratch memory and borrows the store. */
#ifndef ATTACK_TREE_H
#define ATTACK_TREE_H

#include "attack/store.h"

typedef struct Tree Tree;

Tree *tree_new(Store *store);
void tree_free(Tree *tree);

/* Looks, among the scenarios that include the store's stack, for those that leave less than `goal`
 * and the attack's ceiling, and records them. Returns true if it has seen all there are. It gives
 * up after `effort`, as Run.work counts, or `grace` after its first find. */
bool tree_search(Tree *tree, int goal, int64_t effort, int64_t grace);

#endif
