/* The pricing problem of column generation: it finds exchanges of positive reduced cost, here
 * called gain, by a search that skips the rest. A pricer owns only scratch memory, sized for one
 * pool. */
#ifndef PACK_PRICER_H
#define PACK_PRICER_H

#include "pack/graph.h"
#include "trace/run.h"

/* An exchange gains the weights of its vertices and arcs and the bonus, less the penalty. */
typedef struct {
    const Graph *graph;
    const double *weight;
    const double *arc; /* per arc of the pool, or NULL */
    double bonus;
    /* A cycle must hold a wanted vertex, and a chain end in one. NULL wants all. */
    const bool *wanted;
    /* Never negative. It may stop counting above `enough`. May be NULL. */
    double (*penalty)(void *context, const Exchange *exchange, double enough);
    void *context;
} PricingProblem;

typedef struct Pricer Pricer;

Pricer *pricer_new(Run *run, int size);
void pricer_free(Pricer *pricer);

/* Appends exchanges of positive gain that overlap little. Unless the run is stopped, it appends
 * none only if none gains more than the pricing tolerance. */
void pricer_find(Pricer *pricer, const PricingProblem *problem, Matching *found);

/* Hands each exchange that gains more than `least` to `take`, once. Returns false if it ends early:
 * because `take` returns false, after so many `steps`, or because the run is stopped. */
typedef bool Taker(void *context, const Exchange *exchange, double gain);
bool pricer_list(Pricer *pricer, const PricingProblem *problem, double least, int64_t steps,
                 Taker *take, void *context);
/* The same for every exchange of the graph, which it appends unless `all` is NULL. It ends early
 * too once that has more than MOST_LISTED. */
enum { MOST_LISTED = 600000 };
bool pricer_list_all(Run *run, const Graph *graph, const bool *wanted, int64_t steps,
                     Matching *all);

#endif
