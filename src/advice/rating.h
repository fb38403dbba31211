/* What follows if one pair or crossmatch of the plan fails, on top of the pins. A rater works on
 * the thread of its run, and owns its repairer and diver. Its repairs and counts leave out the
 * locked transplants. A ranker does that for every point of the plan. */
#ifndef ADVICE_RATING_H
#define ADVICE_RATING_H

#include "advice/advisor.h"

typedef struct {
    Repairer repairer;
    Diver *diver;
    int open; /* the planned patients who are not locked */
} Rater;

/* Appends, with their risks, those of the exchange's first `size` members and of the crossmatches
 * into them that can still fail: they are neither pinned, confirmed nor locked. */
void rating_list(const Advisor *advisor, const Exchange *exchange, int size, RatedPoints *points);
/* The failure of that point alone. The caller frees it. */
Scenario rating_failure(const WeakPoint *point);

Rater rater_new(const Advisor *advisor, Run *run);
void rater_free(Rater *rater);

/* Each of these improves `repair`, and returns UNKNOWN if the run is stopped. */

/* The planned patients whom the best repair of the pins alone keeps. */
int rater_keep_without(Rater *rater, Matching *repair);
/* The same if the point fails too. Unless a failure can help, no repair keeps more than `most`. */
int rater_keep_after(Rater *rater, const WeakPoint *point, int most, Matching *repair);
/* Makes that best repair one that disrupts least, and returns its changes. */
int rater_soften(Rater *rater, const WeakPoint *point, Matching *repair);

/* The planned transplants that the repair cancels or gives to another pair's donor. */
int rater_count_changes(const Rater *rater, const Matching *repair);
/* Under keep-intact a failure frees the members of its exchange. */
static inline bool failure_can_help(const Advisor *advisor)
{
    return advisor->request->settings.policy == POLICY_KEEP_INTACT;
}

typedef struct Ranker Ranker;

/* These two run in this order, and report as the rows come. */
Ranker *ranker_find_losses(Advisor *advisor, Protection *protection);
/* From the top of the list down, as far as ProtectOptions.leading says. */
void ranker_find_changes(Ranker *ranker, int leading);
void ranker_free(Ranker *ranker);

#endif
