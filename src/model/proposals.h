/* Scenarios that a user puts to one of the paper's methods, each for a step of its own. The list
 * owns them; all zero is the empty list. */
#ifndef MODEL_PROPOSALS_H
#define MODEL_PROPOSALS_H

#include "model/scenario.h"

typedef struct {
    int iteration, step; /* of the first and the second stage, from 1 */
    Scenario scenario;
} Proposal;

typedef struct {
    Proposal *items; /* in the order of their steps */
    int count, capacity;
} Proposals;

/* Adds a copy, and forgets those for this step and later ones, which it would change. */
void proposals_add(Proposals *proposals, const Proposal *proposal);
/* `more` may be NULL. */
void proposals_add_all(Proposals *proposals, const Proposals *more);
/* The scenario for that step, or NULL. */
const Scenario *proposals_find(const Proposals *proposals, int iteration, int step);
void proposals_free(Proposals *proposals);

#endif
