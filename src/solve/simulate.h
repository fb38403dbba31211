/* The engine's entry point for odds. Like those of solve.h it borrows the request, keeps nothing,
 * may run on any thread, and gives a valid result when it is stopped. */
#ifndef SOLVE_SIMULATE_H
#define SOLVE_SIMULATE_H

#include "model/odds.h"
#include "solve/solve.h"

typedef struct {
    int samples;      /* 1 to MAX_SAMPLES */
    int rounds;       /* 0 to MAX_ROUNDS, or ALL_ROUNDS */
    int threads;      /* 0 is one for each core; the odds are the same for any number */
    double precision; /* if positive, it needs no more samples than give this standard error */
} Simulation;

/* Both functions run on the caller's thread and may be NULL. While they block, sampling waits. */
typedef struct {
    void *context;
    /* Borrows the odds so far: at the start, and then a few dozen times a second at most. */
    void (*progress)(void *context, const Odds *odds);
    /* As that of an Observer. */
    bool (*proceed)(void *context, double *idle);
} OddsObserver;

/* The odds of the request's plan under its pins, and the risks, caps, policy, seed and time limit
 * of its settings. `observer` may be NULL. On success the caller owns `odds`. */
bool simulate_run(const Request *request, Simulation simulation, const OddsObserver *observer,
                  Odds *odds, Error *error);

#endif
