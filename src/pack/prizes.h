/* What a packing is worth: a sum over its vertices and arcs. Prizes borrow their arrays. */
#ifndef PACK_PRIZES_H
#define PACK_PRIZES_H

#include "pack/graph.h"

typedef struct {
    const bool *counted;  /* or NULL; each of these vertices is worth 1 */
    const double *vertex; /* or NULL; per vertex, on top of that */
    const double *arc;    /* or NULL; per arc of the pool */
} Prizes;

/* An arc that the pool lacks is worth nothing. */
double prizes_of_exchange(const Prizes *prizes, const Pool *pool, const Exchange *exchange);
double prizes_of_matching(const Prizes *prizes, const Pool *pool, const Matching *matching);
/* No packing of the graph is worth more. */
double prizes_ceiling(const Prizes *prizes, const Graph *graph);
/* A new array of prizes per arc: 1 for those of the matching. */
double *prizes_for_arcs(const Pool *pool, const Matching *matching);

#endif
