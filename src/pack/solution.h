/* A solution of a packing's LP, which may be fractional: the exchanges that have a positive value.
 * Its owner frees the list. */
#ifndef PACK_SOLUTION_H
#define PACK_SOLUTION_H

#include "base/list.h"
#include "base/owning.h"
#include "model/matching.h"

typedef struct {
    Exchange exchange;
    double value;
} SolutionEntry;

typedef LIST(SolutionEntry) Solution;

Solution solution_of_plan(const Matching *plan);
/* Takes disjoint exchanges greedily: by falling value, or else the longest first. */
void solution_round(const Solution *solution, int size, bool longest_first, Matching *matching);

#endif
