/* Small random rounds for the tests of advice: a case with risks that differ by element, and with
 * confirmations, locks and required patients. A round owns its parts. */
#ifndef SUPPORT_ADVISING_H
#define SUPPORT_ADVISING_H

#include "advice/advice.h"
#include "support/cases.h"

typedef struct {
    Case base;
    double vertex_risk[BRUTE_VERTICES], arc_risk[BRUTE_VERTICES][BRUTE_VERTICES];
    IntList required;
} SmallRound;

SmallRound small_round(int seed, Policy policy);
void small_round_free(SmallRound *round);
/* It borrows the round. */
Request small_round_request(const SmallRound *round);

/* Is it neither pinned, confirmed nor locked? A vertex v is given as the arc (v, v). */
bool small_round_may_fail(const SmallRound *round, Arc element);

/* The members of a matching, and who gives to each vertex, or -1. */
unsigned members_of(const Matching *matching);
void list_givers(const Matching *matching, int givers[BRUTE_VERTICES]);

/* Shows `visit` every repair after the pins and `more` that obeys the policy and the locks. Each of
 * its cycles holds, and each chain ends in, a patient who is planned or among `also`. */
typedef void RepairVisitor(void *context, const Matching *repair);
void each_repair(const SmallRound *round, const Scenario *more, unsigned also, RepairVisitor *visit,
                 void *context);

/* For an observer's `proceed`: it cancels once the int at `context` has been counted down to 0. */
bool count_down(void *context, double *idle);

#endif
