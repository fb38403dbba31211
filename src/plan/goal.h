/* What the first stage is asked for, and what it knows. Its owner frees the scenarios. */
#ifndef PLAN_GOAL_H
#define PLAN_GOAL_H

#include "attack/attack.h"

/* What a plan must at least have. */
typedef struct {
    int guarantee, planned;
} Goal;

/* Each with its latest repair, to start the next from. */
typedef struct {
    Witness *items;
    int count, capacity;
} Scenarios;

#endif
