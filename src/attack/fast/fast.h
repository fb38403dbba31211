/* The method `fast`: the cover search finds bad scenarios, and the tree proves that none is worse.
 * It works in rounds, so that the caller can report a guarantee as it tightens.
 * It owns its store of repairs, which lasts from plan to plan, and borrows the attack. */
#ifndef ATTACK_FAST_FAST_H
#define ATTACK_FAST_FAST_H

#include "attack/attack.h"

typedef struct Fast Fast;

Fast *fast_new(Attack *attack);
void fast_free(Fast *fast);

/* Call when the attack has turned to another plan. */
void fast_begin(Fast *fast);
/* Call when a new first-stage iteration goes on with the same plan. */
void fast_resume(Fast *fast);
/* Repairs a scenario of vertices that the caller suspects. */
void fast_try(Fast *fast, const Scenario *scenario);
/* Does a share of the work, and returns early if the ceiling falls. Proofs of `known` or less are
 * of no use to the caller. */
void fast_round(Fast *fast, int known);

#endif
