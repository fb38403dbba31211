/* Why a patient has a transplant in a plan, or has none. An explanation owns its lists; all zero is
 * the empty one. */
#ifndef MODEL_EXPLANATION_H
#define MODEL_EXPLANATION_H

#include "model/changes.h"
#include "model/choices.h"
#include "model/protection.h"

typedef enum {
    REASON_PLANNED,     /* and no pin stops the transplant */
    REASON_NO_DONOR,    /* nobody who is left can give to them */
    REASON_NO_EXCHANGE, /* no cycle or chain within the caps holds them */
    REASON_CROWDED_OUT, /* some exchange does, but the plan does not use it */
    REASON_COUNT
} Reason;

extern const char *const reason_names[REASON_COUNT];

/* A pair or non-directed donor who could give to the patient. */
typedef struct {
    Giver giver;
    int gives_to; /* in what the pins spare of the plan; or NOBODY */
    bool locked;
} PossibleDonor;

/* A failure that would stop the patient's planned transplant. */
typedef struct {
    RatedPoint rated;
    bool rescued; /* some repair that keeps the most patients keeps this one too */
} PatientRisk;

typedef struct {
    int patient;
    Reason reason;
    Status status;          /* OPTIMAL unless it was stopped, and then lists may be short */
    Settings settings;      /* of the request */
    bool dropped_out;       /* they are pinned themselves; the reason is then NO_DONOR */
    Exchange exchange;      /* theirs in the plan, even if a pin stops it; otherwise of size 0 */
    int donors_before_pins; /* the pairs and non-directed donors who could give before the pins */
    struct {
        PossibleDonor *items;
        int count, capacity;
    } donors;       /* those who still can */
    int recipients; /* the patients who are left to whom their own donors can give */

    /* For PLANNED. */
    bool locked;
    struct {
        PatientRisk *items;
        int count, capacity;
    } risks; /* the unconfirmed ones, in the order of the exchange */

    /* The pairs of the shortest cycle, and the transplants of the shortest chain, that would hold
     * them whatever the caps; UNKNOWN if there is none. */
    int shortest_cycle, shortest_chain;

    /* For CROWDED_OUT. */
    int planned;                         /* the transplants of the plan that the pins spare */
    bool barred_by_plan;                 /* each of their exchanges needs somebody who is in that */
    bool barred_by_locks;                /* each of their exchanges needs somebody who is locked */
    int most_planned, most_planned_with; /* the largest plan, and that with them; or UNKNOWN */
    Choices
        ways_in; /* the repairs that bring them in; none if the policy or the locks allow none */
} Explanation;

/* Given the patient and the settings, fills in all that takes no solver. */
void explanation_classify(Explanation *explanation, const Pool *pool, const Matching *plan,
                          const Scenario *pins, const Matching *locked);
void explanation_free(Explanation *explanation);

#endif
