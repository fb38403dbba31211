#include "pack/catalogue.h"

#include <math.h>

/* After its vertices comes the null vertex, which gains nothing. */
typedef struct {
    uint16_t vertices[MAX_CYCLE_CAP], size;
} Cycle;

/* The best walk of some length to a vertex, or the best cycle that it stands for. */
typedef struct {
    double gain;
    int from;
} Label;

struct Catalogue {
    Run *run;
    const Graph *graph;
    const bool *wanted;
    int size, steps;
    LIST(Cycle) cycles;
    double *gain;
    Label *labels[MAX_EXCHANGE], *order, *spare;
    Word *left;
};

Catalogue *catalogue_new(Run *run, int size)
{
    Catalogue *catalogue = BOXED((Catalogue){.run = run,
                                             .size = size,
                                             .gain = NEW(double, size + 1),
                                             .order = NEW(Label, size),
                                             .spare = NEW(Label, size),
                                             .left = NEW(Word, bitset_words(size))});
    for (int i = 0; i < MAX_EXCHANGE; i++)
        catalogue->labels[i] = NEW(Label, size);
    return catalogue;
}

void catalogue_free(Catalogue *catalogue)
{
    for (int i = 0; i < MAX_EXCHANGE; i++)
        free(catalogue->labels[i]);
    FREE(catalogue->cycles.items, catalogue->gain, catalogue->order, catalogue->spare,
         catalogue->left, catalogue);
}

static bool is_overfull(const Catalogue *catalogue)
{
    return MAX(catalogue->cycles.count, catalogue->steps / 2) >
           catalogue->run->tuning.catalogue_cycles;
}

/* The cycles that go on from the path through vertices that are left. */
static void list_cycles(Catalogue *catalogue, Cycle path)
{
    const Graph *graph = catalogue->graph;
    const Word *out = graph_out(graph, path.vertices[path.size - 1]);
    const Word *closing = graph_in(graph, path.vertices[0]);
    bool last = ++path.size == graph->cycle_cap;
    catalogue->steps++;
    FOR_MEMBERS (next, w, graph->words,
                 out[w] & catalogue->left[w] & (last ? closing[w] : ~(Word)0)) {
        path.vertices[path.size - 1] = (uint16_t)next;
        if (bitset_has(closing, next))
            PUSH(&catalogue->cycles, path);
        if (last || is_overfull(catalogue))
            continue;
        bitset_remove(catalogue->left, next);
        list_cycles(catalogue, path);
        bitset_add(catalogue->left, next);
    }
}

bool catalogue_open(Catalogue *catalogue, const Graph *graph, const bool *wanted)
{
    if (graph->pool->ndds && graph->chain_cap > MAX(graph->cycle_cap, 1) + 1)
        return false;
    catalogue->graph = graph;
    catalogue->wanted = wanted;
    catalogue->cycles.count = catalogue->steps = 0;
    COPY(catalogue->left, graph->open, graph->words);
    Cycle path = {.size = 1};
    for (int i = 0; i < MAX_CYCLE_CAP; i++)
        path.vertices[i] = (uint16_t)graph->size;
    for (int v = 0; v < graph->size && graph->cycle_cap > 0 && !is_overfull(catalogue); v++) {
        if (!wanted[v] || !bitset_has(graph->open, v))
            continue;
        bitset_remove(catalogue->left, v);
        path.vertices[0] = (uint16_t)v;
        list_cycles(catalogue, path);
    }
    catalogue->run->work += 10L * (catalogue->steps + catalogue->cycles.count);
    return !is_overfull(catalogue);
}

static Exchange exchange_of(const Cycle *cycle)
{
    Exchange exchange = {.size = cycle->size};
    for (int i = 0; i < cycle->size; i++)
        exchange.vertices[i] = cycle->vertices[i];
    return exchange;
}

/* Each cycle competes at one of its vertices, so that those found are spread out. */
static void find_cycles(Catalogue *catalogue, const Gains *gains, double least, Matching *found)
{
    const double *gain = catalogue->gain;
    Label *best = catalogue->spare;
    for (int v = 0; v < catalogue->size; v++)
        best[v] = (Label){least, NOBODY};
    bool longer = catalogue->graph->cycle_cap > 3;
    for (int c = 0; c < catalogue->cycles.count; c++) {
        const Cycle *cycle = &catalogue->cycles.items[c];
        const uint16_t *vertices = cycle->vertices;
        double sum = gain[vertices[0]] + gain[vertices[1]] + gain[vertices[2]];
        for (int i = 3; longer && i < cycle->size; i++)
            sum += gain[vertices[i]];
        for (int i = 0, from = vertices[cycle->size - 1]; gains->giver && i < cycle->size;
             from = vertices[i++])
            sum += gains->arc * (gains->giver[vertices[i]] == from);
        if (sum <= least)
            continue;
        Label *label = &best[vertices[random_below(&catalogue->run->random, cycle->size)]];
        if (sum <= label->gain)
            continue;
        Exchange exchange = exchange_of(cycle);
        if (graph_usable(catalogue->graph, &exchange))
            *label = (Label){sum, c};
    }
    for (int v = 0; v < catalogue->size; v++)
        if (best[v].from != NOBODY)
            PUSH(found, exchange_of(&catalogue->cycles.items[best[v].from]));
}

/* By falling gain. It returns the array that then has them. qsort would take most of the time. */
static Label *sort_labels(Label *from, Label *to, int count)
{
    for (int run = 1; run < count; run *= 2) {
        for (int start = 0; start < count; start += 2 * run) {
            int middle = MIN(start + run, count), end = MIN(middle + run, count);
            int a = start, b = middle, next = start;
            while (a < middle && b < end) {
                int second = from[b].gain > from[a].gain;
                to[next++] = from[a + (b - a) * second];
                a += 1 - second;
                b += second;
            }
            while (a < middle)
                to[next++] = from[a++];
            while (b < end)
                to[next++] = from[b++];
        }
        Label *sorted = to;
        to = from;
        from = sorted;
    }
    return from;
}

/* From the best walks of one length to those of the next. The best comes first and takes the
 * vertices that it can reach. A walk that gains no more than `least` is not worth going on with. */
static void lengthen_walks(Catalogue *catalogue, const Gains *gains, int length, double least)
{
    const Graph *graph = catalogue->graph;
    const Label *shorter = catalogue->labels[length - 1];
    Label *longer = catalogue->labels[length];
    int count = 0, first = random_below(&catalogue->run->random, graph->size);
    for (int i = 0, v = first; i < graph->size; i++, v = v + 1 < graph->size ? v + 1 : 0) {
        longer[v] = (Label){-INFINITY, NOBODY};
        catalogue->order[count] = (Label){shorter[v].gain, v};
        count += shorter[v].gain > least;
    }
    const Label *order = sort_labels(catalogue->order, catalogue->spare, count);
    COPY(catalogue->left, graph->open, graph->words);
    for (int i = 0; i < count; i++) {
        const Word *out = graph_out(graph, order[i].from);
        FOR_MEMBERS (v, w, graph->words, out[w] & catalogue->left[w]) {
            bitset_remove(catalogue->left, v);
            longer[v] = (Label){order[i].gain + catalogue->gain[v], order[i].from};
        }
    }
    for (int v = 0; gains->giver && v < graph->size; v++) {
        int from = gains->giver[v];
        if (from == NOBODY || !graph_allows_arc(graph, (Arc){from, v}))
            continue;
        double gain = shorter[from].gain + gains->arc + catalogue->gain[v];
        if (gain > longer[v].gain)
            longer[v] = (Label){gain, from};
    }
}

/* False if the walk meets a vertex twice. */
static bool trace_walk(const Catalogue *catalogue, int end, int length, Exchange *chain)
{
    *chain = (Exchange){.chain = true, .size = length + 1};
    for (int i = length, v = end; i >= 0; v = catalogue->labels[i--][v].from) {
        chain->vertices[i] = v;
        for (int j = i + 2; j <= length; j++)
            if (chain->vertices[j] == v)
                return false;
    }
    return true;
}

/* Returns the most that a walk gains, or `least`. */
static double find_chains(Catalogue *catalogue, const Gains *gains, double least, Matching *found)
{
    const Graph *graph = catalogue->graph;
    double step = 0, most = least;
    for (int v = 0; v < graph->size; v++) {
        bool open = bitset_has(graph->open, v), starts = open && pool_is_ndd(graph->pool, v);
        catalogue->labels[0][v] = (Label){starts ? catalogue->gain[v] : -INFINITY, NOBODY};
        step = open ? MAX(step, catalogue->gain[v] + gains->arc) : step;
    }
    for (int length = 1; length <= graph->chain_cap; length++)
        lengthen_walks(catalogue, gains, length, least - step * (graph->chain_cap - length + 1));
    for (int v = 0; v < graph->size; v++) {
        Exchange chain, best = {0};
        double gain = least;
        for (int length = 1; catalogue->wanted[v] && length <= graph->chain_cap; length++) {
            double walk = catalogue->labels[length][v].gain;
            most = MAX(most, walk);
            if (walk > gain && trace_walk(catalogue, v, length, &chain)) {
                best = chain;
                gain = walk;
            }
        }
        if (best.size)
            PUSH(found, best);
    }
    return most;
}

double catalogue_find(Catalogue *catalogue, const Gains *gains, double least, Matching *found)
{
    const Graph *graph = catalogue->graph;
    found->count = 0;
    COPY(catalogue->gain, gains->vertex, graph->size);
    find_cycles(catalogue, gains, least, found);
    catalogue->run->work += 2L * catalogue->cycles.count + 50L * graph->size;
    if (!graph->chain_cap || !graph->pool->ndds)
        return least;
    return find_chains(catalogue, gains, least, found);
}
