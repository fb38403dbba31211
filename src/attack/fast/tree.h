/* The exact search of `fast`: one tree over the stored repairs in place of a MIP per iteration.
 * A node is a set of failures. Its children fail one more element each, and spare those of their
 * earlier siblings. Where no stored repair keeps the goal, the node's scenario is repaired.
 * A tree owns only scratch memory and borrows the store. */
#ifndef ATTACK_FAST_TREE_H
#define ATTACK_FAST_TREE_H

#include "attack/fast/store.h"

#include <stdatomic.h>

enum { MOST_SIBLINGS = 8, MOST_PARTS = MOST_SIBLINGS + 2 };

/* The branches that were to follow one that is under way. Threads that are handed these need no new
 * average for each. */
typedef struct {
    int elements[MOST_SIBLINGS], count;
    bool last; /* their node has no more */
} Siblings;

/* How far a search has come. It stays valid while the plan stays and the goal does not rise. It
 * owns its path: from the root down, each spared element e, and each failed one as ~e. */
typedef struct {
    int goal;
    IntList path;
    int fixed;         /* the search stays below the node to which so many entries lead */
    Siblings siblings; /* of the topmost branch below that node, as far as they are known */
} Subtree;

/* Takes over the subtree, and divides it at its topmost branch: that branch, the rest of its node,
 * and the siblings. Returns how many parts there are. */
int subtree_split(Subtree subtree, Subtree parts[MOST_PARTS]);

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

enum { RECENT_SCENARIOS = 16 };

/* The last scenarios that beat a plan. It owns them. */
typedef struct {
    Scenario scenarios[RECENT_SCENARIOS];
    int added;
} Recent;

/* Searches near those, until the ceiling falls or the effort is spent. */
void variants_try(const Recent *recent, Tree *tree, Store *store, Effort effort);

#endif
