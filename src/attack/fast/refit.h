/* Refits a stored repair to avoid the elements that an average leans on, and says what the failure
 * of each would cost it. It swaps vertices between seats, which costs nothing, and gives exchanges
 * a fallback, so that a heavy element costs one pair and not the exchange. The results are used
 * once and never stored. A refitter owns only scratch memory and borrows the store. */
#ifndef ATTACK_FAST_REFIT_H
#define ATTACK_FAST_REFIT_H

#include "attack/fallback.h"
#include "attack/fast/store.h"

/* A failure's share in bringing a repair below the goal is min(its loss, cap) * unit. Whatever the
 * cap, failures whose losses add up to `need` have shares of at least 1 together, since the
 * cheapest way there is by the largest losses. */
typedef struct {
    int cap;
    float unit;
} Scale;

typedef struct Refitter Refitter;

Refitter *refitter_new(Store *store);
void refitter_free(Refitter *refitter);

/* Takes what is left of the repair in `graph`, which must lack the store's failures, and lists the
 * dependences of a repair that still keeps `goal`. `weight` has an entry per from * size + to, with
 * vertex v at (v, v), and says what to avoid; with NULL nothing is changed. A vertex whose arcs
 * weigh `light` or less stays in its seat. */
Scale refitter_fit(Refitter *refitter, const Graph *graph, int repair, int goal,
                   const float *weight, float light, Dependences *dependences);

#endif
