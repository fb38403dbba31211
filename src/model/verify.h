/* Checks of plans and results that share nothing with the solver. They keep no memory. */
#ifndef MODEL_VERIFY_H
#define MODEL_VERIFY_H

#include "model/result.h"

/* Are these disjoint cycles and chains of the pool, within the caps? */
bool verify_matching(const Pool *pool, const Settings *settings, const Matching *matching,
                     Error *error);
/* The same, and does it use nothing that fails? */
bool verify_avoids(const Pool *pool, const Settings *settings, const Matching *matching,
                   const Scenario *failures, Error *error);
/* Do the locked exchanges avoid the pins, and does the matching have them all, unless it is NULL?
 */
bool verify_locks(const Pool *pool, const Matching *locked, const Scenario *pins,
                  const Matching *matching, Error *error);
/* Does the result leave alone what is confirmed or locked? */
bool verify_facts(const Pool *pool, const Result *result, Error *error);
/* Everything about a result that can be checked without solving again. */
bool verify_result(const Pool *pool, const Result *result, Error *error);
/* Of a result that has passed that: the criteria's values, recomputed, and the required patients.
 */
bool verify_criteria(const Pool *pool, const Result *result, Error *error);

#endif
