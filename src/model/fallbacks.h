/* The transplants that an exchange is expected to give if it is repaired among its own members
 * (Klimentova, Pedroso and Viana's subset recourse). It is exact, and keeps no memory. */
#ifndef MODEL_FALLBACKS_H
#define MODEL_FALLBACKS_H

#include "model/hazard.h"

/* The work grows with 2 to the power of the arcs among the members, and a search for the best plan
 * does it for every exchange that it meets. */
enum { MOST_FALLBACK_MEMBERS = 4 };

/* The exchange must be within the caps, and have no more members than that. */
double fallbacks_expected(const Hazard *hazard, int cycle_cap, const Exchange *exchange);

#endif
