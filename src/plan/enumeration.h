/* All plans of a small pool, one by one. It keeps no memory. */
#ifndef PLAN_ENUMERATION_H
#define PLAN_ENUMERATION_H

#include "plan/deterministic.h"

/* Are there few enough plans of at least so many pairs to go through? */
bool enumeration_in_reach(Deterministic *deterministic, int planned);
/* If so, this shows each to `judge` until that answers other than NONE, and leaves it in `plan`. */
Answer enumeration_try(Deterministic *deterministic, int planned, Answer (*judge)(void *context),
                       void *context, Matching *plan);

#endif
