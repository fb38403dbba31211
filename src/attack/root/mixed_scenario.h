/* The failures' side of the root's game, by multiplicative weights. An element's chance to fail
 * grows by a factor with each pair that it would have cost, and the chances of each kind add up to
 * its budget with none above 1. It owns its tables and borrows the model. */
#ifndef ATTACK_ROOT_MIXED_SCENARIO_H
#define ATTACK_ROOT_MIXED_SCENARIO_H

#include "attack/failure_model.h"
#include "attack/fallback.h"

typedef struct {
    int cell;
    int load;  /* its losses since the loads were cleared */
    float sum; /* its chances in the recent rounds */
} Element;

/* The vertices, or the arcs, that have had a loss. */
typedef struct {
    Element *items;
    int count, capacity;
    int budget;
} Elements;

typedef struct {
    const FailureModel *model;
    int size;
    Elements vertices, arcs;
    /* Per cell, from * size + to, with vertex v at (v, v). */
    float *chance, *mean_chance;
    int *place;   /* 1 + that of its entry, or 0 */
    float recent; /* rounds in the sums of chances */
} MixedScenario;

MixedScenario mixed_scenario_new(const FailureModel *model);
void mixed_scenario_free(MixedScenario *mixed);

/* One round against a repair with these dependences. `pace` is how fast the chances move. */
void mixed_scenario_update(MixedScenario *mixed, const Dependences *dependences, double pace);

/* Sets the mean chances, which swing far less, and lets the rounds so far count for less. */
void mixed_scenario_take_means(MixedScenario *mixed);
/* The largest sum of loads that the budgets can buy. */
int64_t mixed_scenario_worst_load(const MixedScenario *mixed);
void mixed_scenario_clear_loads(MixedScenario *mixed);

#endif
