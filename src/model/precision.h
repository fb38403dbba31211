/* How exactly a criterion is optimised. It keeps no memory. */
#ifndef MODEL_PRECISION_H
#define MODEL_PRECISION_H

#include "model/criteria.h"

/* If every plan's value is a whole number that can be added up without rounding, this returns the
 * largest number that divides them all, and the criterion is optimised exactly. Otherwise it
 * returns 0, and the criterion is optimised to within CRITERIA_PRECISION of its value. */
double precision_unit(CriterionId id, const Appraiser *appraiser);

#endif
