/* Finds exchanges of positive gain, by search: neither cycles nor chains are ever listed.
 * A pricer owns only scratch memory, sized for one pool. */
#ifndef PACK_PRICER_H
#define PACK_PRICER_H

#include "pack/graph.h"
#include "trace/run.h"

/* An exchange gains its vertices' prizes and the bonus, less the penalty. */
typedef struct {
    const Graph *graph;
    const double *prize;
    double bonus;
    /* A cycle must hold a wanted vertex, and a chain end in one. NULL wants all. */
    const bool *wanted;
    /* Never negative. May be NULL. */
    double (*penalty)(void *context, const Exchange *exchange);
    void *context;
} Prices;

typedef struct Pricer Pricer;

Pricer *pricer_new(Run *run, int size);
void pricer_free(Pricer *pricer);

/* Appends exchanges of positive gain that overlap little. Unless the run is stopped, it appends
 * none only if there is none. */
void pricer_find(Pricer *pricer, const Prices *prices, Matching *found);

#endif
