/* What the searches for advice share: one clock, the facts of the request, and a repairer of its
 * plan. The repairer's pool lacks the pins and the locked exchanges, so its repairs and their
 * values leave the locked transplants out. An advisor borrows the request and must not move. */
#ifndef ADVICE_ADVISOR_H
#define ADVICE_ADVISOR_H

#include "advice/advice.h"
#include "repair/repairer.h"

typedef struct {
    const Request *request;
    const Pool *pool;
    const Scenario *pins, *confirmed; /* these three are never NULL */
    const Matching *locked;
    AdviceObserver observer;
    Observer polling; /* passes on the observer's `proceed` */
    Run run;
    const Pool *open_pool; /* these two are there during advisor_work */
    Repairer *repairer;
} Advisor;

/* There is nothing to free. */
void advisor_init(Advisor *advisor, const Request *request, const AdviceObserver *observer);
/* Starts the clock if it is not running, checks the request, and runs `work` under a guard with
 * GLPK open and the repairer ready. As solve_run closes GLPK, `work` must not call it. */
bool advisor_work(Advisor *advisor, bool (*work)(void *context, Error *error), void *context,
                  Error *error);

/* A further repairer of the plan, for another thread. The caller frees it. */
Repairer advisor_repairer(const Advisor *advisor, Run *run);
/* Lets the observer stop the search at once, as it may want to after news. */
void advisor_poll(Advisor *advisor);
/* Stamps the answer so far with the time, shows it to the observer, and polls. */
void advisor_report_protection(Advisor *advisor, Protection *protection);
/* The risks and criteria of the request, as they are after these failures. */
Appraiser advisor_appraiser(const Advisor *advisor, const Scenario *failures);
bool advisor_is_locked(const Advisor *advisor, int vertex);

#endif
