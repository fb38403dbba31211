/* The paper's second-stage algorithms, which are one loop with a few switches. Each finds the worst
 * scenario that leaves less than the attack's target, or proves that there is none. */
#ifndef ATTACK_PAPER_PAPER_H
#define ATTACK_PAPER_PAPER_H

#include "attack/attack.h"

typedef struct {
    bool heuristic;    /* Algorithm 6 goes before the master */
    bool strengthened; /* raised right-hand sides and adjacent-failure rows */
    bool transitory;   /* the master is MT, with a row per expanded repair, and not MS */
    enum { REPAIR_R, REPAIR_RE, REPAIR_RE_PICEF } repair;
    enum { SSF_NEVER, SSF_AFTER_SWITCH, SSF_ALWAYS } ssf;
} PaperMethod;

/* Ends with the attack settled, unless the run is stopped. Keeps no memory. */
void paper_attack(Attack *attack, const PaperMethod *method, int switch_after);

#endif
