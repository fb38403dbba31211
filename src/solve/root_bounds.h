/* A narrow range on the guarantee where the tree cannot close it: the root's average from below,
 * and the greedy attack from above, side by side if the team has two threads. It takes over while
 * the range is wide and it makes headway, and gets ever less of the time when it does not.
 * It owns both searches, and borrows the second stage. */
#ifndef SOLVE_ROOT_BOUNDS_H
#define SOLVE_ROOT_BOUNDS_H

#include "solve/methods.h"

typedef struct RootBounds RootBounds;

/* What a round has to offer. It is valid until the next. */
typedef struct {
    const Matching *plan;
    int proved;             /* of that plan */
    const Witness *failure; /* or NULL; no repair of its scenario keeps more than its value */
} RootRound;

/* With `all_plans` the failures are those that hurt every plan, and not only this one. It does
 * nothing until it is first due. */
RootBounds *root_bounds_new(SecondStage *stage, const Matching *plan, bool all_plans);
void root_bounds_free(RootBounds *root);

bool root_bounds_is_due(const RootBounds *root, Bounds bounds);
RootRound root_bounds_round(RootBounds *root, Bounds bounds);
/* Replaces the witness's repair and value by those for this plan. Says if it is the best. */
bool root_bounds_repair(RootBounds *root, const Matching *plan, Witness *witness);
/* A round for the bounds of the plan of the second stage, whose attack gets what it finds. */
void root_bounds_attack(RootBounds *root);

#endif
