/* Under back-arcs an exchange is repaired among its own members, so the worst case of a plan
 * splits: find each exchange's worst for each share of the budgets, then the worst way to share
 * them out. A ByExchange owns a cache and borrows the failure model and the graph, which must stay
 * as it is. */
#ifndef ATTACK_BY_EXCHANGE_H
#define ATTACK_BY_EXCHANGE_H

#include "attack/attack.h"

typedef struct ByExchange ByExchange;

/* One allocation. */
ByExchange *by_exchange_new(Run *run, const Graph *graph, const FailureModel *model);

/* The fewest pairs that the exchange keeps when so many of its vertices and arcs fail.
 * Meaningless once the run is stopped. */
int by_exchange_keeps(ByExchange *cases, const Exchange *exchange, int vertices, int arcs);

/* An exchange's part in the worst case: its failures, and the pairs that it then keeps. */
typedef struct {
    int keeps, vertices, arcs;
} Share;

/* A new array with each exchange's share. Meaningless once the run is stopped. */
Share *by_exchange_share_out(ByExchange *cases, const Matching *plan);

/* Settles the attack on the plan, unless the run is stopped. */
void by_exchange_attack(Attack *attack, const Matching *plan);

#endif
