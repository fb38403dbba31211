/* What a packing is worth, in the few whole-numbered forms that the diver can pursue. An aim
 * borrows its arrays, which have an entry per vertex and may each be NULL. */
#ifndef PACK_AIM_H
#define PACK_AIM_H

#include "model/matching.h"

enum { NO_GIVER = -1 };

typedef struct {
    const bool *counted; /* 1 for each of these, which must be wanted */
    const bool *shunned; /* -1 for each of these */
    const int *giver;    /* 1 for the arc from there to this wanted vertex; or NO_GIVER */
} Aim;

static inline int aim_of_vertex(const Aim *aim, int vertex)
{
    return (aim->counted && aim->counted[vertex]) - (aim->shunned && aim->shunned[vertex]);
}

static inline int aim_of_exchange(const Aim *aim, const Exchange *exchange)
{
    int worth = 0;
    for (int i = 0; i < exchange->size; i++)
        worth += aim_of_vertex(aim, exchange->vertices[i]);
    for (int i = 0; aim->giver && i < exchange_pairs(exchange); i++) {
        Arc arc = exchange_arc(exchange, i);
        worth += aim->giver[arc.to] == arc.from;
    }
    return worth;
}

static inline int aim_of_matching(const Aim *aim, const Matching *matching)
{
    int worth = 0;
    for (int i = 0; i < matching->count; i++)
        worth += aim_of_exchange(aim, &matching->items[i]);
    return worth;
}

#endif
