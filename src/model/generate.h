/* Random pools after Saidman, Roth, Sönmez, Ünver and Delmonico (2006): blood groups and PRA levels
 * at their frequencies in the United States. The caller owns the pool. */
#ifndef MODEL_GENERATE_H
#define MODEL_GENERATE_H

#include "model/pool.h"

/* A finished pool with the ids 1, 2, ..., pairs first, and the same on every platform for the same
 * arguments. Fails, leaving nothing to free, if it would be over the limits. */
bool generate_pool(int pairs, int ndds, int seed, Pool *pool, Error *error);

#endif
