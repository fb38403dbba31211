#include "attack/root/hedge.h"

#include <math.h>

static int before_place(const Exchange *exchange, int place)
{
    if (place)
        return exchange->vertices[place - 1];
    return exchange->chain ? NO_VERTEX : exchange->vertices[exchange->size - 1];
}

static int after_place(const Exchange *exchange, int place)
{
    if (place + 1 < exchange->size)
        return exchange->vertices[place + 1];
    return exchange->chain ? NO_VERTEX : exchange->vertices[0];
}

static float price_of(const Outlook *outlook, int from, int to)
{
    return from == NO_VERTEX ? 0 : outlook->chance[from * outlook->graph->size + to];
}

/* The cheapest way from `before` to `after` without the vertex between, and its chance as `worth`.
 */
static Hedge cheapest_fallback(const Outlook *outlook, int before, int vertex, int after)
{
    const Graph *graph = outlook->graph;
    Hedge best = {vertex, NO_VERTEX, INFINITY};
    if (before != NO_VERTEX && graph_has_arc(graph, (Arc){before, after}))
        best.worth = price_of(outlook, before, after);
    for (int w = 0; w < graph->words && best.worth > 0; w++) {
        Word bits = before == NO_VERTEX ? outlook->ndds[w] : graph_out(graph, before)[w];
        for (bits &= graph_in(graph, after)[w] & outlook->idle[w]; bits;) {
            int other = bitset_take(&bits, w);
            float chance = price_of(outlook, before, other) + price_of(outlook, other, other) +
                           price_of(outlook, other, after);
            if (chance < best.worth)
                best = (Hedge){vertex, other, chance};
        }
    }
    return best;
}

Hedge hedge_best(const Outlook *outlook, const Exchange *exchange)
{
    Hedge best = {NO_VERTEX, NO_VERTEX, 0};
    int loss = exchange_count(exchange, outlook->planned);
    float bare = (float)loss;
    for (int i = 0; i < exchange->size; i++) {
        int v = exchange->vertices[i], own = outlook->planned[v];
        int before = before_place(exchange, i), after = after_place(exchange, i);
        int later = exchange->chain ? loss - own : loss;
        float into = price_of(outlook, before, v) + price_of(outlook, v, v);
        bare -= into * (float)loss;
        if (loss > own) {
            float saved =
                into * (float)(loss - own) + price_of(outlook, v, after) * (float)(later - own);
            Hedge hedge = saved > best.worth ? cheapest_fallback(outlook, before, v, after) : best;
            hedge.worth = saved - hedge.worth * (float)(loss - own);
            if (saved > best.worth && hedge.worth > best.worth)
                best = hedge;
        }
        loss = later;
    }
    best.worth += bare;
    return best;
}

int hedge_charges(const Outlook *outlook, const Exchange *exchange, Hedge hedge, Charge *charges)
{
    int size = outlook->graph->size, count = 0, loss = exchange_count(exchange, outlook->planned);
    int hedged = hedge.vertex == NO_VERTEX ? 0 : outlook->planned[hedge.vertex];
    for (int i = 0; i < exchange->size; i++) {
        int v = exchange->vertices[i], other = hedge.stand_in;
        int before = before_place(exchange, i), after = after_place(exchange, i);
        bool own = v == hedge.vertex;
        charges[count++] = (Charge){v * size + v, own ? hedged : loss};
        if (before != NO_VERTEX)
            charges[count++] =
                (Charge){before * size + v, own || before == hedge.vertex ? hedged : loss};
        if (own && other == NO_VERTEX) {
            charges[count++] = (Charge){before * size + after, loss - hedged};
        } else if (own) {
            if (before != NO_VERTEX)
                charges[count++] = (Charge){before * size + other, loss - hedged};
            charges[count++] = (Charge){other * size + other, loss - hedged};
            charges[count++] = (Charge){other * size + after, loss - hedged};
        }
        loss -= exchange->chain && outlook->planned[v];
    }
    return count;
}
