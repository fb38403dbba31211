/* The second stage, by whichever method the settings name.
 * It owns the failure model, the attack and what the method keeps between plans, and borrows the
 * repairer. */
#ifndef SOLVE_METHODS_H
#define SOLVE_METHODS_H

#include "attack/fast/fast.h"

typedef struct {
    Settings settings;
    FailureModel model;
    Attack attack;
    Matching plan;
    Fast *fast; /* or NULL */
} SecondStage;

/* In place, since the parts point at each other. The repairer sets the policy, and `question` all
 * the other settings and what cannot fail. */
void second_stage_init(SecondStage *stage, Repairer *repairer, const Result *question);
void second_stage_free(SecondStage *stage);

/* Starts a first-stage iteration and announces the plan. What is known of the last plan is kept if
 * this is the same one. */
void second_stage_begin(SecondStage *stage, const Matching *plan, int target);
/* Makes progress on the attack; see fast_round. The paper's methods settle it in one round. */
void second_stage_round(SecondStage *stage, int known);

#endif
