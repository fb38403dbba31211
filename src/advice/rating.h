/* What follows if one pair or crossmatch of the plan fails, on top of the pins. A rater works
 * during advisor_work, and owns its diver and repair. */
#ifndef ADVICE_RATING_H
#define ADVICE_RATING_H

#include "advice/advisor.h"

typedef struct {
    Advisor *advisor;
    Diver *diver;
    Matching base; /* the best repair of the pins alone */
    int recovered; /* by that, without the locked transplants */
} Rater;

/* False if the pool lacks the data that the risks need. */
bool rating_check(const Advisor *advisor, Error *error);
Rater rater_new(Advisor *advisor);
void rater_free(Rater *rater);

/* Appends, with their risks, those of the exchange's first `size` members and of the crossmatches
 * into them that can still fail: they are neither pinned, confirmed nor locked. */
void rating_list(const Advisor *advisor, const Exchange *exchange, int size, RatedPoints *points);
/* The failure of that point alone. The caller frees it. */
Scenario rating_failure(const RatedPoint *rated);
/* Each returns false, and leaves the point as it was, if the run is stopped. The first sets the
 * loss and makes `repair` a best one, which the second makes the least disruptive. */
bool rater_find_loss(Rater *rater, RatedPoint *rated, Matching *repair);
bool rater_find_changes(Rater *rater, RatedPoint *rated, Matching *repair);

#endif
