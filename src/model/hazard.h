/* The chance that each vertex and arc of a pool fails, and what follows from that by formula.
 * Failures are independent. A hazard borrows all its parts. */
#ifndef MODEL_HAZARD_H
#define MODEL_HAZARD_H

#include "model/matching.h"

typedef struct {
    const Pool *pool;
    const Scenario *pins; /* these fail for certain */
    Risks risks;
    const Scenario *confirmed; /* or NULL; these cannot fail, unless they are pinned */
    const Matching *locked;    /* or NULL; nor can these */
} Hazard;

/* Refuses risks by PRA unless every patient who needs a PRA has one. */
bool hazard_check(const Hazard *hazard, Error *error);
double hazard_of_vertex(const Hazard *hazard, int vertex);
/* Of several donors' offers, that of the one who would give decides. The arc must be in the pool.
 */
double hazard_of_arc(const Hazard *hazard, Arc arc);
/* The transplants that are expected to go ahead with no repair, if arc number `sure` of the
 * exchange cannot fail; -1 is none. */
double hazard_unrepaired(const Hazard *hazard, const Exchange *exchange, int sure);

#endif
