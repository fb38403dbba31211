/* A first plan with the patients who must be in it, or the reason that there is none. It keeps no
 * memory. */
#ifndef PLAN_REQUIRED_H
#define PLAN_REQUIRED_H

#include "plan/deterministic.h"

/* Changes `plan` for one with all the marked patients. If there is none, the error names a few who
 * cannot all be served, and for whom they compete. A stop before one is found is an error too. */
bool required_serve(Deterministic *deterministic, const bool *required, Matching *plan,
                    Error *error);

#endif
