/* The second stage for one plan: what is proved of it, and the worst scenario found. Every method
 * works on this. An attack owns its lists and borrows the failure model and the repairer, which
 * knows the plan. */
#ifndef ATTACK_ATTACK_H
#define ATTACK_ATTACK_H

#include "attack/failure_model.h"
#include "repair/repairer.h"

/* A scenario with its best repair. */
typedef struct {
    Scenario scenario;
    Matching repair;
    int value;
} Witness;

void witness_assign(Witness *to, const Witness *from);
void witness_free(Witness *witness);

typedef struct {
    Run *run;
    Repairer *repairer;
    const FailureModel *model;
    int target;    /* only scenarios that leave less are of interest */
    int proved;    /* no scenario leaves less */
    Matching base; /* the best repair when only the pins fail */
    Witness worst;
} Attack;

Attack attack_new(Repairer *repairer, const FailureModel *model);
void attack_free(Attack *attack);

/* Turns to a plan. What is proved at first is what goes ahead with no repair. */
void attack_begin(Attack *attack, const Matching *plan, int target);
void attack_set_target(Attack *attack, int target);

/* A worse scenario must leave less than this. */
static inline int attack_ceiling(const Attack *attack)
{
    return MIN(attack->target, attack->worst.value);
}

static inline bool attack_settled(const Attack *attack)
{
    return attack->proved >= attack_ceiling(attack);
}

/* Takes a scenario and its optimal repair. Returns whether the ceiling fell. */
bool attack_record(Attack *attack, const Scenario *scenario, const Matching *repair, int value);
/* The same for a scenario that is announced with its repair, as one step. */
void attack_announce(Attack *attack, Proposer proposer, Witness *witness, Proof proof);
/* Takes a lower bound, and announces it as a bound or, at the ceiling, as the end of the search.
 * `event` names the proposer and may bring rows. */
void attack_prove(Attack *attack, int value, Event event);

#endif
