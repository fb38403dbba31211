/* What the facts and pins of a study come to now: the question for the engine, and the state of
 * each exchange and person. A situation borrows the study, which must stay as it is and where it
 * is, and owns the rest. */
#ifndef MODEL_SITUATION_H
#define MODEL_SITUATION_H

#include "model/study.h"

typedef struct {
    const Study *study;
    const Pool *pool;
    const Matching *plan; /* or NULL */
    /* The study's pins that still concern someone, with each vertex whose last donor has withdrawn.
     * Its chosen donors are those of the plan and of the confirmed crossmatches. */
    Scenario pins;
    Scenario confirmed; /* pairs, NDDs and arcs that no pin beats */
    Matching locked;    /* exchanges of the plan that no pin has released */
} Situation;

Situation situation_of(const Study *study);
/* The same as if the study's pins were these, as for a what-if. */
Situation situation_under(const Study *study, const Scenario *pins);
void situation_free(Situation *situation);

typedef enum {
    EXCHANGE_PLANNED,
    EXCHANGE_CONFIRMED, /* in all its members and crossmatches */
    EXCHANGE_LOCKED,
    EXCHANGE_BROKEN, /* a pin stops one of its transplants, or the donor who was to give in it */
    EXCHANGE_STATE_COUNT
} ExchangeState;

extern const char *const exchange_state_names[EXCHANGE_STATE_COUNT];

/* Of an exchange of the plan. Those that are done are among the facts of the log. */
ExchangeState situation_state(const Situation *situation, const Exchange *exchange);
/* How many of its transplants no pin stops: all, a chain's first ones, or none. */
int situation_going_ahead(const Situation *situation, const Exchange *exchange);
/* The pins that no round has accepted. The caller frees them. */
Scenario situation_open_pins(const Situation *situation);
/* The patients who wait and have no place in `plan`, which may be NULL. The caller frees them. */
IntList situation_unmatched(const Situation *situation, const Matching *plan);
/* The patients of the agreed plan whose transplant the pins stop until it is repaired. Likewise. */
IntList situation_stopped(const Situation *situation);
/* The required patients among the unmatched. Likewise. */
IntList situation_missing(const Situation *situation, const Matching *plan);
/* The bridge donors who have neither given nor dropped out, as vertices. Likewise. */
IntList situation_bridges(const Situation *situation);

/* The number of the exchange that the vertex is in, or -1. */
int plan_find(const Matching *plan, int vertex);
/* Whether the plan has this exchange, at whichever member a cycle starts. */
bool plan_holds(const Matching *plan, const Exchange *exchange);

#endif
