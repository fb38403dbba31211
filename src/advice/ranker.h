/* The ranked list of what to confirm: a best repair for each single failure, and then the least
 * disruptive one. The request's threads share out these problems, and share their solutions too,
 * since a repair for one failure is a feasible start for each other failure that it avoids. Every
 * figure is an optimum, so the list does not depend on the threads. A ranker owns the repairs, and
 * borrows the advisor and the protection that it fills. */
#ifndef ADVICE_RANKER_H
#define ADVICE_RANKER_H

#include "advice/advisor.h"

typedef struct Ranker Ranker;

Ranker *ranker_new(Advisor *advisor, Protection *protection);
void ranker_free(Ranker *ranker);

/* These two run in this order, and report as the rows come. */
void ranker_find_losses(Ranker *ranker);
/* From the top of the list down, as far as ProtectOptions.leading says. */
void ranker_find_changes(Ranker *ranker, int leading);

#endif
