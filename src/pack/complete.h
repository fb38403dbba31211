/* Makes a plan maximal in polynomial time, so that even a stopped run can afford it.
 * It keeps no memory. */
#ifndef PACK_COMPLETE_H
#define PACK_COMPLETE_H

#include "pack/graph.h"

/* Adds exchanges until none can be added. */
void complete_matching(const Graph *graph, Matching *matching);

#endif
