/* A second proof of a result's guarantee, for whoever must sign it off. It says nothing of other
 * plans.
 *
 * A scenario is harmless if some repair recovers the guarantee. More failures leave that repair
 * standing unless they hit one of its vertices or arcs, under keep-intact too, where it holds all
 * that is spared. So the search fails each of those in turn, until the budgets are spent. It has
 * no bound and no dominance rule. The solver's code suggests repairs and is never believed: rules.h
 * checks each, and where it suggests none, repair_mip.c decides.
 *
 * The caller owns the Recheck; all else is borrowed. */
#ifndef RECHECK_RECHECK_H
#define RECHECK_RECHECK_H

#include "trace/event.h"

typedef enum {
    RECHECK_CONFIRMED,
    RECHECK_REFUTED,
    RECHECK_STOPPED,
    RECHECK_TOO_LARGE /* a scenario seems to refute it, but repair_mip.c cannot decide */
} RecheckVerdict;

typedef struct {
    RecheckVerdict verdict;
    Status status; /* why it stopped */
    Error reason;  /* why it is refuted */
    /* The scenario that refutes the guarantee, or seems to, and the best repair that was found. */
    bool has_scenario;
    Scenario scenario;
    Matching repair;
    int recovered;
    /* How far it got. The observer may read these as it goes. */
    long scenarios;
    int failures; /* the guarantee holds in every scenario of up to so many; or UNKNOWN */
    int branches_done, branches; /* first failures of the search with one more */
    double seconds;
} Recheck;

/* `claim` is of a solve or an attack, and its ids and arcs are the pool's. `time_limit` may be 0
 * and `observer` NULL. A refutation is a verdict, not an error. Free the recheck either way. */
bool recheck_run(const Pool *pool, const Result *claim, double time_limit, const Observer *observer,
                 Recheck *recheck, Error *error);
void recheck_free(Recheck *recheck);

#endif
