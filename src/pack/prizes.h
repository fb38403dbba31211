/* What a packing is worth: a sum over its vertices and arcs, or over its exchanges. Prizes borrow
 * their parts. */
#ifndef PACK_PRIZES_H
#define PACK_PRIZES_H

#include "pack/graph.h"

/* An exchange's worth where that is no sum over its parts. The other prizes then only guide the
 * search for exchanges: none may be worth more than their sum and `most`, which is not negative. */
typedef struct {
    double (*worth)(const void *context, const Exchange *exchange);
    const void *context;
    double most;
} ExchangePrize;

typedef struct {
    const bool *counted;        /* or NULL; each of these vertices is worth 1 */
    const double *vertex;       /* or NULL; per vertex, on top of that */
    const double *arc;          /* or NULL; per arc of the pool */
    const ExchangePrize *whole; /* or NULL */
} Prizes;

/* A packing must be worth so much, give or take the tolerance. */
typedef struct {
    Prizes prizes;
    double least;
} Floor;

#define FLOOR_TOLERANCE 1e-7

/* An arc that the pool lacks is worth nothing. */
double prizes_of_exchange(const Prizes *prizes, const Pool *pool, const Exchange *exchange);
double prizes_of_matching(const Prizes *prizes, const Pool *pool, const Matching *matching);
/* By how much an exchange is worth less than its bound. The prizes must have `whole`. */
double prizes_shortfall(const Prizes *prizes, const Pool *pool, const Exchange *exchange);
/* No packing of the graph is worth more. */
double prizes_ceiling(const Prizes *prizes, const Graph *graph);
/* A new array of prizes per arc: 1 for those of the matching. */
double *prizes_for_arcs(const Pool *pool, const Matching *matching);

#endif
