/* Refits a stored repair to avoid the arcs that an average leans on. It swaps vertices between
 * seats, which costs nothing, and gives up pairs that the goal can spare. The results are used once
 * and never stored. A tailor owns only scratch memory and borrows the store. */
#ifndef ATTACK_TAILOR_H
#define ATTACK_TAILOR_H

#include "attack/store.h"

/* A failure's share in bringing a repair below the goal is min(its loss, cap) * unit. Any failures
 * that succeed have shares of at least 1 together: this is the mixed-integer rounding of "the
 * losses add up to `need`". */
typedef struct {
    int cap;
    float unit;
} Scale;

static inline Scale scale_for(int need, int largest_loss, int cap)
{
    return (Scale){cap, 1 / (float)(need / largest_loss * cap + MIN(need % largest_loss, cap))};
}

/* An element that the repair depends on. Vertex v stands as the arc (v, v). */
typedef struct {
    Arc arc;
    int16_t loss;  /* if several elements fail, at most the sum of their losses is lost */
    int16_t price; /* the pairs of its exchange to give up in order not to depend on it */
    int16_t exchange;
} Stake;

typedef struct {
    Stake *items;
    int count, capacity;
} Stakes;

typedef struct Tailor Tailor;

Tailor *tailor_new(Store *store);
void tailor_free(Tailor *tailor);

/* Takes what is left of the repair in `graph`, which must lack the store's failures, and lists the
 * stakes of a repair that still keeps `goal`. `weight` has an entry per from * size + to, and says
 * which arcs to avoid; with NULL nothing is changed. */
Scale tailor_fit(Tailor *tailor, const Graph *graph, int repair, int goal, const float *weight,
                 Stakes *stakes);

#endif
