/* Random pools after Saidman, Roth, Sönmez, Ünver and Delmonico (2006): pairs are drawn by blood
 * group and PRA, and those that are incompatible join. The caller owns the pool. */
#ifndef MODEL_GENERATE_H
#define MODEL_GENERATE_H

#include "model/pool.h"

typedef enum {
    PROFILE_DENSE,  /* that paper's frequencies, from the United States */
    PROFILE_SPARSE, /* like a national programme: most patients sensitized; scores and donors' ages
                     */
    PROFILE_COUNT
} Profile;

extern const char *const profile_names[PROFILE_COUNT];

/* A finished pool with the ids 1, 2, ..., pairs first, and the same on every platform for the same
 * arguments. Fails, leaving nothing to free, if it would be over the limits. */
bool generate_profile(Profile profile, int pairs, int ndds, int seed, Pool *pool, Error *error);
/* The same for the dense profile. */
bool generate_pool(int pairs, int ndds, int seed, Pool *pool, Error *error);

#endif
