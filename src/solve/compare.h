/* The engine's entry point for plans side by side. Like those of solve.h it borrows the request,
 * keeps nothing, may run on any thread, and gives a valid result when it is stopped. */
#ifndef SOLVE_COMPARE_H
#define SOLVE_COMPARE_H

#include "model/tradeoff.h"
#include "solve/solve.h"

typedef struct {
    Observer solver; /* it hears each plan's run in turn; all zero is none */
    /* Or NULL. Borrows the plans so far, before each plan is begun, with the solver's context. */
    void (*progress)(void *context, const Tradeoff *tradeoff);
} CompareObserver;

/* The request's plan, if any, is the user's own, and its task is ignored. The time limit is for
 * each plan, and a cancel leaves out those not yet begun. `observer` may be NULL. On success the
 * caller owns `tradeoff`. */
bool compare_run(const Request *request, const CompareObserver *observer, Tradeoff *tradeoff,
                 Error *error);

#endif
