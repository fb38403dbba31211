/* What the LPs of a packing take and give: objective coefficients on its vertices and arcs or on
 * whole exchanges, and solutions. Weights borrow their parts. */
#ifndef PACK_WEIGHTS_H
#define PACK_WEIGHTS_H

#include "pack/graph.h"
#include "tuning/tuning.h"

/* An exchange's worth where that is no sum over its parts. The other weights then only guide the
 * search for exchanges: none may be worth more than their sum and `most`, which is not negative. */
typedef struct {
    double (*worth)(const void *context, const Exchange *exchange);
    const void *context;
    double most;
} ExchangeWeight;

typedef struct {
    const bool *counted;         /* or NULL; each of these vertices is worth 1 */
    const double *vertex;        /* or NULL; per vertex, on top of that */
    const double *arc;           /* or NULL; per arc of the pool */
    const ExchangeWeight *whole; /* or NULL */
} Weights;

/* A side constraint: a packing must be worth so much, give or take FLOOR_TOLERANCE. */
typedef struct {
    Weights weights;
    double least;
} Floor;

static inline double weights_of_vertex(const Weights *weights, int vertex)
{
    return (weights->counted && weights->counted[vertex]) +
           (weights->vertex ? weights->vertex[vertex] : 0);
}

/* An arc that the pool lacks is worth nothing. */
double weights_of_exchange(const Weights *weights, const Pool *pool, const Exchange *exchange);
double weights_of_matching(const Weights *weights, const Pool *pool, const Matching *matching);
/* By how much an exchange is worth less than its bound. The weights must have `whole`. */
double weights_shortfall(const Weights *weights, const Pool *pool, const Exchange *exchange);
/* No packing of the graph is worth more. */
double weights_ceiling(const Weights *weights, const Graph *graph);
/* A new array with a flag per vertex: is it a pair? */
bool *weights_for_pairs(const Pool *pool);
/* A new array of weights per arc: 1 for those of the matching. */
double *weights_for_arcs(const Pool *pool, const Matching *matching);

/* A solution of a packing's LP, which may be fractional: the exchanges with a positive value. */
typedef struct {
    Exchange exchange;
    double value;
} SolutionEntry;

typedef LIST(SolutionEntry) Solution;

Solution solution_of_plan(const Matching *plan);
/* Takes disjoint exchanges greedily: by falling value, or else the longest first. */
void solution_round(const Solution *solution, bool longest_first, Matching *matching);

#endif
