/* The failures' side of the root's game: what each vertex and arc has been charged, and its chance.
 * A chance grows by a factor with each charge, and the chances of each kind add up to its budget
 * with none above 1, so they are a mixed scenario. A ledger owns its tables. */
#ifndef ATTACK_ROOT_MIXED_SCENARIO_H
#define ATTACK_ROOT_MIXED_SCENARIO_H

#include "attack/root/hedge.h"

typedef struct {
    int cell;
    int load;   /* its charges since the loads were cleared */
    float paid; /* its chances in the recent rounds */
} Account;

/* The vertices, or the arcs, that have been charged. */
typedef struct {
    Account *items;
    int count, capacity;
    int budget;
} Accounts;

typedef struct {
    int size;
    Accounts vertices, arcs;
    /* Per cell, as an Outlook numbers them. */
    float *chance, *mean_chance;
    int *place;   /* 1 + that of its account, or 0 */
    float recent; /* rounds in the sums of chances */
    float growth[MAX_EXCHANGE];
} MixedScenario;

MixedScenario mixed_scenario_new(int size, int vertex_budget, int arc_budget);
void mixed_scenario_free(MixedScenario *mixed);

/* A round is any number of charges between these two. `pace` is how fast the chances move. */
void mixed_scenario_open(MixedScenario *mixed, double pace);
void mixed_scenario_charge(MixedScenario *mixed, Charge charge);
void mixed_scenario_close(MixedScenario *mixed);

/* Sets the mean chances, which swing far less, and lets the rounds so far count for less. */
void mixed_scenario_take_means(MixedScenario *mixed);
/* The largest sum of loads that the budgets can buy. */
int64_t mixed_scenario_worst_load(const MixedScenario *mixed);
void mixed_scenario_clear_loads(MixedScenario *mixed);

#endif
