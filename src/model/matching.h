/* Exchanges, and vertex-disjoint lists of them: plans and repairs. An exchange is a plain value;
 * a matching owns its list, and all zero is the empty one. */
#ifndef MODEL_MATCHING_H
#define MODEL_MATCHING_H

#include "model/scenario.h"

enum { MAX_CYCLE_CAP = 6, MAX_CHAIN_CAP = 12, MAX_EXCHANGE = MAX_CHAIN_CAP + 1 };

typedef struct {
    bool chain; /* then vertices[0] is its NDD */
    int size;   /* vertices, the NDD included */
    int vertices[MAX_EXCHANGE];
} Exchange;

typedef struct {
    Exchange *items;
    int count, capacity;
} Matching;

/* Its pairs, which is also the number of its arcs. */
static inline int exchange_pairs(const Exchange *exchange)
{
    return exchange->size - exchange->chain;
}

/* Arc number i, for 0 <= i < exchange_pairs. */
static inline Arc exchange_arc(const Exchange *exchange, int i)
{
    return (Arc){exchange->vertices[i], exchange->vertices[i + 1 == exchange->size ? 0 : i + 1]};
}

/* Who gives to the vertex in that place, and to whom it gives; NOBODY at the ends of a chain. */
static inline int exchange_before(const Exchange *exchange, int place)
{
    int last = exchange->chain ? NOBODY : exchange->vertices[exchange->size - 1];
    return place ? exchange->vertices[place - 1] : last;
}

static inline int exchange_after(const Exchange *exchange, int place)
{
    return place < exchange_pairs(exchange) ? exchange_arc(exchange, place).to : NOBODY;
}

bool exchange_equal(const Exchange *a, const Exchange *b);
/* Or -1. */
int exchange_place(const Exchange *exchange, int vertex);
/* How many of its vertices are marked. */
int exchange_count(const Exchange *exchange, const bool *marked);
/* How many of its vertices and arcs fail. */
int exchange_hits(const Exchange *exchange, const Scenario *failures);
/* What goes ahead with no repair: all of it, a chain's start, or nothing (size 0). */
Exchange exchange_survivor(const Exchange *exchange, const Scenario *failures);

int matching_pairs(const Matching *matching);
int matching_count(const Matching *matching, const bool *marked);
/* The exchange that has the vertex, or NULL. */
const Exchange *matching_exchange_of(const Matching *matching, int vertex);
/* A new array with a flag per vertex of the pool: is it a pair of the matching? */
bool *matching_pair_flags(const Matching *matching, const Pool *pool);
/* Starts each cycle at its lowest vertex and sorts cycles before chains, each by first vertex. */
void matching_sort(Matching *matching);
bool matching_equal(const Matching *a, const Matching *b);
/* A new pool, without its members and the failures. */
Pool matching_leaves(const Matching *matching, const Scenario *failures, const Pool *pool);
/* Leaves what goes ahead with no repair. */
void matching_keep_survivors(Matching *matching, const Scenario *failures);
Matching matching_copy(const Matching *matching);
void matching_assign(Matching *to, const Matching *from);
void matching_append(Matching *to, const Matching *more);
void matching_free(Matching *matching);

#endif
