/* Why a donor does not suit a patient, in an analyst's words, from the blood groups and tissue
 * types of a finished pool. The caller owns the text. Ids are appended as they are. */
#ifndef MODEL_SUITABILITY_H
#define MODEL_SUITABILITY_H

#include "model/pool.h"

/* Appends a clause with no capital and no full stop, such as "donor D3 has the antigen A23, a split
 * of A9, which is unacceptable to patient R1". `donor` is one of `vertex`, or NO_DONOR if it names
 * none. Returns false, and appends nothing, if that donor can give to the patient or the pool does
 * not tell why not. */
bool suitability_add_reason(Text *out, const Pool *pool, int vertex, int donor, int patient);
/* Appends a sentence that counts the donors outside the patient's own pair by what rules them out.
 * Returns false, and appends nothing, if the pool tells that of none. */
bool suitability_add_summary(Text *out, const Pool *pool, int patient);

#endif
