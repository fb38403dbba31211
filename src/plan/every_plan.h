/* All plans of a small pool, one by one. It keeps no memory. */
#ifndef PLAN_EVERY_PLAN_H
#define PLAN_EVERY_PLAN_H

#include "plan/ordinary.h"

/* Are there few enough plans of at least so many pairs to go through? */
bool every_plan_in_reach(Ordinary *ordinary, int planned);
/* If so, this shows each to `judge` until that answers other than NONE, and leaves it in `plan`. */
Answer every_plan_try(Ordinary *ordinary, int planned, Answer (*judge)(void *context),
                      void *context, Matching *plan);

#endif
