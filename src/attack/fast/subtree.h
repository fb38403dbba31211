/* How far a search of the tree has come, and how what is left is shared among threads. */
#ifndef ATTACK_FAST_SUBTREE_H
#define ATTACK_FAST_SUBTREE_H

#include "base/memory.h"

#include <stdbool.h>

enum { MOST_SIBLINGS = 8, MOST_PARTS = MOST_SIBLINGS + 2 };

/* The branches that were to follow one that is under way. Threads that are handed these need no new
 * average for each. */
typedef struct {
    int elements[MOST_SIBLINGS], count;
    bool last; /* their node has no more */
} Siblings;

/* It stays valid while the plan stays and the goal does not rise. It owns its path: from the root
 * down, each spared element e, and each failed one as ~e. */
typedef struct {
    int goal;
    IntList path;
    int fixed;         /* the search stays below the node to which so many entries lead */
    Siblings siblings; /* of the topmost branch below that node, as far as they are known */
} Subtree;

/* The place of the first failure from `fixed` on, or the path's length. */
int topmost_branch(const IntList *path, int fixed);
/* Takes over the subtree, and divides it at its topmost branch: that branch, the rest of its node,
 * and the siblings. Returns how many parts there are. */
int subtree_split(Subtree subtree, Subtree parts[MOST_PARTS]);

#endif
