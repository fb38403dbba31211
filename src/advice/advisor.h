/* What the searches for advice share: one clock, the facts of the request, and a repairer of its
 * plan. The repairer's pool lacks the pins and the locked exchanges, so its repairs and their
 * values leave the locked transplants out. An advisor borrows the request and must not move. */
#ifndef ADVICE_ADVISOR_H
#define ADVICE_ADVISOR_H

#include "advice/advice.h"
#include "model/hazard.h"
#include "repair/repairer.h"
#include "solve/entry.h"

typedef struct Advisor Advisor;
typedef bool AdviceWork(Advisor *advisor, void *context, Error *error);

struct Advisor {
    const Request *request;
    const Pool *pool;
    const Scenario *pins, *confirmed; /* these three are never NULL */
    const Matching *locked;
    Hazard hazard; /* without those two, as only the other points are rated */
    AdviceObserver observer;
    Run run;
    Pool open_pool;
    Repairer repairer;
    AdviceWork *work;
    void *context;
};

/* Checks the request, and has a new advisor do the work under a guard. `observer` may be NULL. */
bool advisor_run(const Request *request, const AdviceObserver *observer, AdviceWork *work,
                 void *context, Error *error);

/* A further repairer of the plan, for another thread. The caller frees it. */
Repairer advisor_repairer(const Advisor *advisor, Run *run);
/* Stamps the answer so far with the time, shows it to the observer, and polls. */
void advisor_report_protection(Advisor *advisor, Protection *protection);

/* The work of choices_run. `required` may be NULL. */
bool frontier_find(Advisor *advisor, const Scenario *known, const IntList *required, int most_new,
                   Choices *choices, Error *error);

#endif
