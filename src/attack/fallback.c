#include "attack/fallback.h"

#include <math.h>

static float chance_of(const FallbackChoice *choice, int from, int to)
{
    return from == NOBODY ? 0 : choice->chance[from * choice->graph->size + to];
}

/* The safest way from `before` to `after` without the vertex between. Returns its risk. */
static float safest_detour(const FallbackChoice *choice, int before, int after, int *substitute)
{
    const Graph *graph = choice->graph;
    bool closes = before != NOBODY && graph_has_arc(graph, (Arc){before, after});
    float least = closes ? chance_of(choice, before, after) : INFINITY;
    *substitute = NOBODY;
    for (int w = 0; w < graph->words && least > 0; w++) {
        Word bits = before == NOBODY ? graph->ndds[w] : graph_out(graph, before)[w];
        for (bits &= graph_in(graph, after)[w] & choice->idle[w]; bits;) {
            int other = bitset_take(&bits, w);
            float chance = chance_of(choice, before, other) + chance_of(choice, other, other) +
                           chance_of(choice, other, after);
            if (chance < least) {
                least = chance;
                *substitute = other;
            }
        }
    }
    return least;
}

Fallback fallback_best(const FallbackChoice *choice, const Exchange *exchange)
{
    Fallback best = {NOBODY, NOBODY, 0};
    int loss = exchange_count(exchange, choice->planned);
    float bare = (float)loss;
    for (int i = 0; choice->chance && i < exchange->size; i++) {
        int v = exchange->vertices[i], own = choice->planned[v];
        int before = exchange_before(exchange, i), after = exchange_after(exchange, i);
        float into = chance_of(choice, before, v) + chance_of(choice, v, v);
        int rest = loss - own, later = exchange->chain ? rest : loss;
        bare -= into * (float)loss;
        float saved =
            rest ? into * (float)rest + chance_of(choice, v, after) * (float)(later - own) : 0;
        if (saved > best.expected) {
            int substitute;
            saved -= safest_detour(choice, before, after, &substitute) * (float)rest;
            if (saved > best.expected)
                best = (Fallback){v, substitute, saved};
        }
        loss = later;
    }
    best.expected += bare;
    return best;
}

static void depend(Dependences *list, Arc arc, int loss)
{
    if (arc.from != NOBODY && loss)
        list->items[list->count++] = (Dependence){arc, loss};
}

static void add_dependences(const FallbackChoice *choice, const Exchange *exchange,
                            Dependences *list)
{
    Fallback fallback = fallback_best(choice, exchange);
    int loss = exchange_count(exchange, choice->planned), other = fallback.substitute;
    int own = fallback.vertex != NOBODY && choice->planned[fallback.vertex];
    for (int i = 0; i < exchange->size; i++) {
        int v = exchange->vertices[i], before = exchange_before(exchange, i);
        bool avoided = v == fallback.vertex, next_to = avoided || before == fallback.vertex;
        depend(list, (Arc){before, v}, next_to ? own : loss);
        depend(list, (Arc){v, v}, avoided ? own : loss);
        if (avoided && other != NOBODY) {
            bitset_remove(choice->idle, other);
            depend(list, (Arc){before, other}, loss - own);
            depend(list, (Arc){other, other}, loss - own);
            before = other;
        }
        if (avoided)
            depend(list, (Arc){before, exchange_after(exchange, i)}, loss - own);
        loss -= exchange->chain && choice->planned[v];
    }
}

void fallback_dependences(const FallbackChoice *choice, const Matching *repair,
                          Dependences *dependences)
{
    COPY(choice->idle, choice->graph->open, choice->graph->words);
    for (int e = 0; e < repair->count; e++)
        for (int i = 0; i < repair->items[e].size; i++)
            bitset_remove(choice->idle, repair->items[e].vertices[i]);
    RESERVE(dependences, MOST_DEPENDENCES * repair->count);
    dependences->count = 0;
    for (int e = 0; e < repair->count; e++)
        add_dependences(choice, &repair->items[e], dependences);
}
