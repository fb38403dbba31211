/* The repairs that `fast` knows, and a stack of failures under which it knows what each keeps.
 * The tables have a line per vertex and a place in it per repair, so that one failure updates all
 * repairs in a vectorised sweep. A store owns all of it and borrows the attack. */
#ifndef ATTACK_FAST_STORE_H
#define ATTACK_FAST_STORE_H

#include "attack/attack.h"

enum { STORE_LANES = 16 };

typedef struct {
    Matching matching;
    Threats threats;
    int step;
    int64_t last_used;
} Stored;

/* Frame 0 of the stack has no failure. */
typedef struct {
    int element;
    int16_t *keeps; /* per repair: planned pairs, after this frame's failure and those below */
    int16_t *hit;   /* per repair: the loss of this failure, were it the only one */
} Frame;

typedef struct {
    Attack *attack;
    const Pool *pool;
    int count, capacity;
    Stored *repairs;
    int16_t *giver, *exchange, *loss; /* per vertex and repair; -1, -1 and 0 if it is not in it */
    int16_t *largest_loss;            /* per repair */
    LIST(Frame) frames;
    int depth;
    int vertices_left, arcs_left; /* of the budgets */
    int *paid;                    /* scratch, per exchange */
    Scenario scenario;
    Matching repair, trial;
    int64_t solve_work; /* what a repair has lately cost when mending stored ones failed */
    Proof proof;        /* of the repair that last lowered the ceiling */
} Store;

Store store_new(Attack *attack);
void store_free(Store *store);
/* For the attack's new plan: keeps the repairs that still serve, and adds the plan. */
void store_begin(Store *store);
/* Or takes those of another store for that plan. */
void store_copy(Store *store, const Store *other);

void store_fail(Store *store, int element);
void store_fail_all(Store *store, const Scenario *scenario);
/* Takes back the failures above that depth. */
void store_back_to(Store *store, int depth);
/* Valid until the next call. */
const Scenario *store_scenario(Store *store);

static inline const int16_t *store_keeps(const Store *store)
{
    return store->frames.items[store->depth].keeps;
}

/* `count` rounded up for sweeps. The places beyond `count` keep nothing. */
static inline int store_width(const Store *store)
{
    return (store->count + STORE_LANES - 1) / STORE_LANES * STORE_LANES;
}

static inline int16_t *store_line(const Store *store, int16_t *table, int vertex)
{
    return table + (size_t)vertex * (size_t)store->capacity;
}

/* The repair that keeps most. */
int store_best(const Store *store);
/* What one more failure would cost the repair, after the first `depth` of the stack. */
int store_loss(const Store *store, int repair, int element, int depth);
/* The further failures that cost the repair something and fit the budgets. */
void store_threats(Store *store, int repair, Threats *threats);

/* Adds a repair of the stack's scenario, filled up with failed exchanges that still fit. When the
 * store is full it takes the place of the one longest unused. Returns its number. */
int store_add(Store *store, Matching *repair);
/* Adds what local search makes of the repair, if that keeps more. */
void store_improve(Store *store, int repair, int enough, int moves);
/* Tells the observer of the stack's scenario, and how it covers the repairs. */
void store_announce(Store *store, EventKind kind, int enough, Proposer proposer);
/* Repairs the stack's scenario until it keeps `enough` or is proved not to, tells the attack and
 * the observer, and adds it. Returns its number, or UNKNOWN if the run stopped. */
int store_repair(Store *store, int enough, Proposer proposer);

/* Ends after `patience` swaps in a row that do not lower the ceiling. */
void cover_search(Store *store, int patience);

#endif
