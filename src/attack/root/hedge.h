/* What failures cost one exchange, as a sum over the elements that fail.
 *
 * A failure costs a cycle all of its planned pairs, and a chain those from there on. A hedge names
 * one vertex that the exchange can do without, by closing the gap or with a stand-in. Then that
 * vertex and its two arcs cost only its own pair, and the fallback's elements are charged the rest,
 * which is lost if they fail as well. It keeps no memory. */
#ifndef ATTACK_ROOT_HEDGE_H
#define ATTACK_ROOT_HEDGE_H

#include "pack/graph.h"

enum { NO_VERTEX = -1, MOST_CHARGES = 2 * MAX_EXCHANGE + 3 };

/* All of it is borrowed. */
typedef struct {
    const Graph *graph;
    const bool *planned;
    const float *chance; /* of a pair's loss, per cell: from * size + to, with vertex v at (v, v) */
    const Word *ndds;
    const Word *idle; /* who may stand in */
} Outlook;

typedef struct {
    int vertex;   /* or NO_VERTEX for no hedge */
    int stand_in; /* or NO_VERTEX to close the gap */
    float worth;  /* the exchange's planned pairs, less its charges at their chances */
} Hedge;

typedef struct {
    int cell, loss;
} Charge;

Hedge hedge_best(const Outlook *outlook, const Exchange *exchange);
/* Fills up to MOST_CHARGES and returns their number. */
int hedge_charges(const Outlook *outlook, const Exchange *exchange, Hedge hedge, Charge *charges);

#endif
