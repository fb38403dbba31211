/* A locked exchange is sure to go ahead as it is. The solver needs no rule of its own for that: the
 * exchange's members lose all their other arcs, and nothing in it may fail. The caller owns what
 * these functions return, and each pointer but the pool may be NULL. */
#ifndef MODEL_LOCKS_H
#define MODEL_LOCKS_H

#include "model/matching.h"

/* A copy of the pool, with the same vertex numbers, that has only the arcs that can be used. */
Pool locks_usable_pool(const Pool *pool, const Scenario *pins, const Matching *locked);
/* All that cannot fail: what is confirmed, and the vertices and arcs of the locked exchanges. */
Scenario locks_certain(const Scenario *confirmed, const Matching *locked);

#endif
