/* The failures' side of the root's game: what each vertex and arc has been charged, and its price.
 * A price grows by a factor with each charge, and the prices of each kind add up to its budget with
 * none above 1, so they are a mixed scenario. A ledger owns its tables. */
#ifndef ATTACK_ROOT_LEDGER_H
#define ATTACK_ROOT_LEDGER_H

#include "attack/root/hedge.h"

typedef struct {
    int cell;
    int load;   /* its charges since the loads were cleared */
    float paid; /* its prices in the recent rounds */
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
    float *price, *mean_price;
    int *place;   /* 1 + that of its account, or 0 */
    float recent; /* rounds in the sums of prices */
    float growth[MAX_EXCHANGE];
} Ledger;

Ledger ledger_new(int size, int vertex_budget, int arc_budget);
void ledger_free(Ledger *ledger);

/* A round is any number of charges between these two. `pace` is how fast the prices move. */
void ledger_open(Ledger *ledger, double pace);
void ledger_charge(Ledger *ledger, Charge charge);
void ledger_close(Ledger *ledger);

/* Sets the mean prices, which swing far less, and lets the rounds so far count for less. */
void ledger_take_means(Ledger *ledger);
/* The largest sum of loads that the budgets can buy. */
int64_t ledger_worst_load(const Ledger *ledger);
void ledger_clear_loads(Ledger *ledger);

#endif
