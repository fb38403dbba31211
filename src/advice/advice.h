/* The entry points for advice on a given plan: ways to repair it, why a patient is in it or not,
 * and what to confirm first. Like those of solve.h they borrow the request, keep nothing, may run
 * on any thread, and give a valid answer when they are stopped. They obey the request's plan, pins,
 * confirmations, locks and settings, and ignore its task. On success the caller owns the answer.
 *
 * `known` holds the donors who had withdrawn when the plan was made, as for changes_between, so
 * that a planned transplant which now falls to another donor counts as a new crossmatch. It may be
 * NULL, and so may the observer. */
#ifndef ADVICE_ADVICE_H
#define ADVICE_ADVICE_H

#include "model/explanation.h"
#include "solve/solve.h"

/* All four run on the caller's thread and may be NULL. The answer so far is only lent. */
typedef struct {
    void *context;
    bool (*proceed)(void *context, double *idle);                    /* as that of an Observer */
    void (*choices)(void *context, const Choices *choices);          /* after each new choice */
    void (*protection)(void *context, const Protection *protection); /* as rows and steps come */
    void (*receive)(void *context, Event *event);                    /* only of progress */
} AdviceObserver;

/* The choices with at most `most_new` new crossmatches, and the cheapest one in any case. Each
 * holds as many of the request's required patients as any repair can. */
bool choices_run(const Request *request, const Scenario *known, int most_new,
                 const AdviceObserver *observer, Choices *choices, Error *error);

/* It is an error if `patient` is a non-directed donor. */
bool explain_run(const Request *request, const Scenario *known, int patient,
                 const AdviceObserver *observer, Explanation *explanation, Error *error);

typedef struct {
    int confirmations; /* the most that a step may take */
    bool list_only;    /* no attack, and so no steps */
    /* If it is not 0, only as many rows get their changes as it takes to order so many pairs and so
     * many crossmatches. On a large pool that saves most of the time. */
    int leading;
} ProtectOptions;

/* The ranked list and the steps. It uses the request's threads. */
bool protect_run(const Request *request, ProtectOptions options, const AdviceObserver *observer,
                 Protection *protection, Error *error);

#endif
