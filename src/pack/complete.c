/* Makes a plan maximal in polynomial time, so that even a stopped run can afford it.
 * It keeps no memory. */
#include "pack/graph.h"

/* As long as it happens to get. It may be the NDD alone. */
static Exchange some_chain(const Graph *graph, int ndd, Word *free_set)
{
    Exchange chain = {.chain = true, .size = 1, .vertices = {ndd}};
    while (chain.size <= graph->chain_cap) {
        int next = bitset_first_common(graph_out(graph, chain.vertices[chain.size - 1]), free_set,
                                       graph->words);
        if (next == NOBODY)
            break;
        chain.vertices[chain.size++] = next;
        bitset_remove(free_set, next);
    }
    return chain;
}

/* The vertices that `layer` gives to and that are `unseen`, which they then no longer are. */
static void next_layer(const Graph *graph, const Word *layer, Word *unseen, Word *next)
{
    CLEAR(next, graph->words);
    FOR_MEMBERS (v, w, graph->words, layer[w])
        for (int i = 0; i < graph->words; i++)
            next[i] |= graph_out(graph, v)[i];
    for (int w = 0; w < graph->words; w++) {
        next[w] &= unseen[w];
        unseen[w] &= ~next[w];
    }
}

/* By breadth-first search; size 0 if there is none within the cap. `layers` is scratch. */
static Exchange shortest_cycle(const Graph *graph, int start, const Word *free_set, Word *layers)
{
    int words = graph->words;
    Word *unseen = layers + MAX_CYCLE_CAP * words;
    if (bitset_first_common(graph_in(graph, start), free_set, graph->words) == NOBODY)
        return (Exchange){0};
    COPY(unseen, free_set, words);
    CLEAR(layers, words);
    bitset_add(layers, start);
    for (int last = 1; last < graph->cycle_cap; last++) {
        next_layer(graph, layers + (last - 1) * words, unseen, layers + last * words);
        if (bitset_first_common(graph_in(graph, start), layers + last * words, graph->words) ==
            NOBODY)
            continue;
        Exchange cycle = {.size = last + 1, .vertices = {start}};
        for (int i = last, after = start; i > 0; after = cycle.vertices[i--])
            cycle.vertices[i] =
                bitset_first_common(graph_in(graph, after), layers + i * words, graph->words);
        return cycle;
    }
    return (Exchange){0};
}

static void remove_members(const Exchange *exchange, Word *free_set)
{
    for (int i = 0; i < exchange->size; i++)
        bitset_remove(free_set, exchange->vertices[i]);
}

void complete_matching(const Graph *graph, Matching *matching)
{
    SCOPED Word *free_set = NEW(Word, graph->words);
    SCOPED Word *layers = NEW(Word, (MAX_CYCLE_CAP + 1) * graph->words);
    COPY(free_set, graph->open, graph->words);
    for (int i = 0; i < matching->count; i++)
        remove_members(&matching->items[i], free_set);
    for (int ndds = 1; ndds >= 0; ndds--) {
        for (int v = 0; v < graph->size; v++) {
            if (!bitset_has(free_set, v) || pool_is_ndd(graph->pool, v) != ndds)
                continue;
            /* If no exchange has it now, none will. */
            bitset_remove(free_set, v);
            Exchange exchange =
                ndds ? some_chain(graph, v, free_set) : shortest_cycle(graph, v, free_set, layers);
            remove_members(&exchange, free_set);
            if (exchange.size > 1)
                PUSH(matching, exchange);
        }
    }
}
