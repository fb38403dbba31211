/* The searches of `fast` on all the threads of a team. Each thread has a searcher: a store
 * and a tree of its own for the same plan. A searcher with nothing to do gets part of what another
 * has left, and the first scenario found ends the search for all. What is proved does not depend on
 * how the work was shared, but which scenario is found first does.
 * It owns the stores and trees, and borrows the attack. */
#ifndef ATTACK_FAST_PARALLEL_TREE_H
#define ATTACK_FAST_PARALLEL_TREE_H

#include "attack/fast/tree.h"
#include "lp/team.h"

typedef struct ParallelTree ParallelTree;

/* What is left of a search for scenarios that leave less than `goal`. It stays valid while the plan
 * stays and the goal does not rise, and owns its subtrees. */
typedef struct {
    int goal;
    Subtree *items;
    int count, capacity;
} OpenSubtrees;

/* Leaves none, and no goal. */
void open_subtrees_clear(OpenSubtrees *open);

/* It lends the caller its store. */
ParallelTree *parallel_tree_new(Attack *attack, Store **store);
void parallel_tree_free(ParallelTree *parallel);

/* As tree_search and variants_try. The further searchers join in once the tree has grown large. */
bool parallel_tree_search(ParallelTree *parallel, OpenSubtrees *open, int64_t effort);
void parallel_tree_vary(ParallelTree *parallel, const Recent *recent, int64_t effort);

#endif
