/* Vertices are renumbered by falling weight, so the best next vertex of a path is the first bit of
 * a word, and a loop over successors ends as soon as one cannot win. A cycle is sought from its
 * first vertex in that order. Long paths are bounded by the best walk of each remaining length.
 * A vertex's weight includes that of the best arc into it, and other arcs pay the difference. */
#include "pack/pricer.h"

#include <math.h>

enum { STEPS_PER_POLL = 4096, STEP_WORK = 10 };

struct Pricer {
    Run *run;
    const PricingProblem *problem;
    int count, words; /* of open vertices */
    Ranked *order;    /* weights and vertices */
    int *rank, *uses;
    Word *out, *in, *available;
    double *best_in;  /* per vertex of the pool */
    double *arc_cost; /* per from * count + to, if arcs have weights; made when first needed */
    /* walk[j][v]: the most that up to j more vertices after v can add */
    double *walk[MAX_EXCHANGE]; /* in one allocation */
    bool walks_close;           /* they end at the start of the cycle being grown */

    double least; /* what an exchange must gain */
    Taker *take;  /* if it lists them all */
    void *context;

    int path[MAX_EXCHANGE];
    Exchange best;
    double best_gain;
    int64_t steps, give_up;
    int64_t allowance; /* steps for each search, or for all of a listing */
    bool cut_short;
};

Pricer *pricer_new(Run *run, int size)
{
    Pricer *pricer = NEW(Pricer, 1);
    int words = bitset_words(size), cells = size * words;
    *pricer = (Pricer){.run = run,
                       .order = NEW(Ranked, size),
                       .rank = NEW(int, size),
                       .best_in = NEW(double, size),
                       .uses = NEW(int, size),
                       .out = NEW(Word, cells),
                       .in = NEW(Word, cells),
                       .available = NEW(Word, words)};
    for (int j = 0; j < MAX_EXCHANGE; j++)
        pricer->walk[j] = j ? pricer->walk[j - 1] + size : NEW(double, MAX_EXCHANGE *size);
    return pricer;
}

void pricer_free(Pricer *pricer)
{
    FREE(pricer->walk[0], pricer->order, pricer->rank, pricer->uses, pricer->best_in,
         pricer->arc_cost, pricer->out, pricer->in, pricer->available, pricer);
}

static Word *row(const Pricer *pricer, Word *matrix, int v)
{
    return matrix + (size_t)v * (size_t)pricer->words;
}

static void find_best_arcs(Pricer *pricer)
{
    const PricingProblem *problem = pricer->problem;
    const ArcList *arcs = &problem->graph->pool->arcs;
    CLEAR(pricer->best_in, problem->graph->size);
    for (int a = 0; problem->arc && a < arcs->count; a++) {
        double *best = &pricer->best_in[arcs->items[a].to];
        if (problem->arc[a] > *best && graph_allows_arc(problem->graph, arcs->items[a]))
            *best = problem->arc[a];
    }
}

static void set_arc_costs(Pricer *pricer)
{
    const PricingProblem *problem = pricer->problem;
    const ArcList *arcs = &problem->graph->pool->arcs;
    if (!pricer->arc_cost)
        pricer->arc_cost = NEW(double, problem->graph->size * problem->graph->size);
    for (int a = 0; a < arcs->count; a++) {
        Arc arc = arcs->items[a];
        if (graph_allows_arc(problem->graph, arc))
            pricer->arc_cost[pricer->rank[arc.from] * pricer->count + pricer->rank[arc.to]] =
                pricer->best_in[arc.to] - problem->arc[a];
    }
}

static double arc_cost(const Pricer *pricer, int from, int to)
{
    return pricer->problem->arc ? pricer->arc_cost[from * pricer->count + to] : 0;
}

static void renumber(Pricer *pricer)
{
    const Graph *graph = pricer->problem->graph;
    find_best_arcs(pricer);
    pricer->count = 0;
    for (int v = 0; v < graph->size; v++)
        if (bitset_has(graph->open, v))
            pricer->order[pricer->count++] =
                (Ranked){pricer->problem->weight[v] + pricer->best_in[v], v,
                         (unsigned)random_next(&pricer->run->random)};
    qsort(pricer->order, (size_t)pricer->count, sizeof(Ranked), by_falling_key);
    pricer->words = bitset_words(pricer->count);
    CLEAR(pricer->out, pricer->count * pricer->words);
    CLEAR(pricer->in, pricer->count * pricer->words);
    CLEAR(pricer->available, pricer->words);
    CLEAR(pricer->uses, pricer->count);
    for (int v = 0; v < pricer->count; v++) {
        pricer->rank[pricer->order[v].index] = v;
        bitset_add(pricer->available, v);
    }
    for (int v = 0; v < pricer->count; v++) {
        const Word *out = graph_out(graph, pricer->order[v].index);
        FOR_MEMBERS (to, w, graph->words, out[w] & graph->open[w]) {
            bitset_add(row(pricer, pricer->out, v), pricer->rank[to]);
            bitset_add(row(pricer, pricer->in, pricer->rank[to]), v);
        }
    }
    if (pricer->problem->arc)
        set_arc_costs(pricer);
}

/* Given walk[0], which says where a walk may end, fills walk[1..length]. */
static void measure_walks(Pricer *pricer, int length)
{
    for (int j = 1; j <= length; j++) {
        const double *shorter = pricer->walk[j - 1];
        for (int v = 0; v < pricer->count; v++) {
            double best = shorter[v];
            FOR_MEMBERS (next, w, pricer->words,
                         row(pricer, pricer->out, v)[w] & pricer->available[w]) {
                double gain = pricer->order[next].key - arc_cost(pricer, v, next) + shorter[next];
                best = MAX(best, gain);
            }
            pricer->walk[j][v] = best;
        }
    }
}

static void offer(Pricer *pricer, int size, bool chain, double gain)
{
    const PricingProblem *problem = pricer->problem;
    Exchange exchange = {.chain = chain, .size = size};
    for (int i = 0; i < size; i++)
        exchange.vertices[i] = pricer->order[pricer->path[i]].index;
    if (problem->wanted && !(chain ? problem->wanted[exchange.vertices[size - 1]]
                                   : exchange_count(&exchange, problem->wanted) > 0))
        return;
    if (problem->penalty)
        gain -= problem->penalty(problem->context, &exchange, gain - pricer->best_gain);
    if (gain <= pricer->best_gain)
        return;
    if (pricer->take) {
        if (!pricer->take(pricer->context, &exchange, gain))
            pricer->give_up = 0;
        return;
    }
    if (!pricer->best.size)
        pricer->give_up = pricer->steps + pricer->run->tuning.pricer_patience;
    pricer->best = exchange;
    pricer->best_gain = gain + pricer->run->tuning.pricing_tolerance;
}

static bool goes_on(Pricer *pricer)
{
    if (++pricer->steps % STEPS_PER_POLL == 0 && run_stopped(pricer->run))
        pricer->give_up = 0;
    return pricer->steps < pricer->give_up;
}

/* The path has `size` vertices and is worth `gain`. None has a greater weight than the first. */
static void grow_cycle(Pricer *pricer, int size, double gain)
{
    int cap = pricer->problem->graph->cycle_cap, room = cap - size - 1;
    const Word *out = row(pricer, pricer->out, pricer->path[size - 1]);
    const Word *closing = row(pricer, pricer->in, pricer->path[0]);
    double most = room * fmax(pricer->order[pricer->path[0]].key, 0);
    for (int w = pricer->path[0] / WORD_BITS; w < pricer->words; w++) {
        for (Word bits = out[w] & pricer->available[w] & (room ? ~(Word)0 : closing[w]); bits;) {
            int next = pricer->path[size] = bitset_take(&bits, w);
            double longer = gain + pricer->order[next].key;
            if (longer + most <= pricer->best_gain || !goes_on(pricer))
                return;
            longer -= arc_cost(pricer, pricer->path[size - 1], next);
            if (longer > pricer->best_gain && bitset_has(closing, next))
                offer(pricer, size + 1, false, longer - arc_cost(pricer, next, pricer->path[0]));
            if (!room ||
                (pricer->walks_close && longer + pricer->walk[room][next] <= pricer->best_gain))
                continue;
            bitset_remove(pricer->available, next);
            grow_cycle(pricer, size + 1, longer);
            bitset_add(pricer->available, next);
        }
    }
}

static void grow_chain(Pricer *pricer, int size, double gain)
{
    int room = pricer->problem->graph->chain_cap - size;
    const Word *out = row(pricer, pricer->out, pricer->path[size - 1]);
    FOR_MEMBERS (next, w, pricer->words, out[w] & pricer->available[w]) {
        pricer->path[size] = next;
        double longer =
            gain + pricer->order[next].key - arc_cost(pricer, pricer->path[size - 1], next);
        if (longer + pricer->walk[room][next] <= pricer->best_gain)
            continue;
        if (!goes_on(pricer))
            return;
        if (longer > pricer->best_gain)
            offer(pricer, size + 1, true, longer);
        if (!room)
            continue;
        bitset_remove(pricer->available, next);
        grow_chain(pricer, size + 1, longer);
        bitset_add(pricer->available, next);
    }
}

/* Returns false if it ran out of steps with nothing found. */
static bool explore(Pricer *pricer, int start, bool chain, int64_t steps)
{
    pricer->path[0] = start;
    pricer->best.size = 0;
    pricer->best_gain = pricer->least;
    pricer->give_up = run_stopped(pricer->run) ? 0 : (pricer->take ? 0 : pricer->steps) + steps;
    double gain = pricer->order[start].key + pricer->problem->bonus;
    (chain ? grow_chain : grow_cycle)(pricer, 1, gain);
    return pricer->best.size || pricer->steps < pricer->give_up;
}

/* Measuring the walks back to the start costs a pass over all arcs, so a short try goes first. */
static bool explore_long_cycles(Pricer *pricer, int start)
{
    const Graph *graph = pricer->problem->graph;
    if ((!pricer->take && explore(pricer, start, false, pricer->run->tuning.pricer_patience)) ||
        run_stopped(pricer->run))
        return true;
    for (int v = 0; v < pricer->count; v++)
        pricer->walk[0][v] = bitset_has(row(pricer, pricer->in, start), v) ? 0 : -INFINITY;
    measure_walks(pricer, graph->cycle_cap - 2);
    pricer->walks_close = true;
    bool finished = explore(pricer, start, false, pricer->allowance);
    pricer->walks_close = false;
    return finished;
}

/* Keeps the best exchange that starts at `start`, which is not available again. */
static void search_from(Pricer *pricer, int start, bool chain, Matching *found)
{
    if (pricer->take && pricer->cut_short)
        return;
    bitset_remove(pricer->available, start);
    bool long_cycles =
        !chain && pricer->problem->graph->cycle_cap >= pricer->run->tuning.pricer_long_cycle;
    if (!(long_cycles ? explore_long_cycles(pricer, start)
                      : explore(pricer, start, chain, pricer->allowance)))
        pricer->cut_short = true;
    if (!pricer->best.size)
        return;
    PUSH(found, pricer->best);
    for (int i = 1; i < pricer->best.size; i++) {
        int v = pricer->rank[pricer->best.vertices[i]];
        if (++pricer->uses[v] == pricer->run->tuning.pricer_uses)
            bitset_remove(pricer->available, v);
    }
}

static void find_chains(Pricer *pricer, Matching *found)
{
    const PricingProblem *problem = pricer->problem;
    for (int v = 0; v < pricer->count; v++)
        pricer->walk[0][v] =
            !problem->wanted || problem->wanted[pricer->order[v].index] ? 0 : -INFINITY;
    measure_walks(pricer, problem->graph->chain_cap - 1);
    for (int v = 0; v < pricer->count; v++)
        if (pool_is_ndd(problem->graph->pool, pricer->order[v].index))
            search_from(pricer, v, true, found);
}

static void find_cycles(Pricer *pricer, Matching *found)
{
    const Graph *graph = pricer->problem->graph;
    for (int start = 0; start < pricer->count; start++) {
        double weight = pricer->order[start].key;
        if (weight * (weight > 0 ? graph->cycle_cap : 2) + pricer->problem->bonus <= pricer->least)
            break;
        if (!pool_is_ndd(graph->pool, pricer->order[start].index) &&
            bitset_has(pricer->available, start))
            search_from(pricer, start, false, found);
    }
}

static void search_all(Pricer *pricer, Matching *found)
{
    const Graph *graph = pricer->problem->graph;
    pricer->steps = 0;
    pricer->cut_short = false;
    renumber(pricer);
    if (graph->chain_cap > 0 && graph->pool->ndds > 0)
        find_chains(pricer, found);
    if (graph->cycle_cap > 0)
        find_cycles(pricer, found);
    pricer->run->work += STEP_WORK * (pricer->steps + graph->pool->arcs.count);
}

void pricer_find(Pricer *pricer, const PricingProblem *problem, Matching *found)
{
    pricer->problem = problem;
    pricer->least = pricer->run->tuning.pricing_tolerance;
    pricer->take = NULL;
    /* Bounds are weak while good exchanges abound, so a deep search waits until none is found. */
    pricer->allowance = 10L * pricer->run->tuning.pricer_patience;
    for (int before = found->count; found->count == before; pricer->allowance *= 16) {
        search_all(pricer, found);
        if (!pricer->cut_short || run_stopped(pricer->run))
            break;
    }
}

bool pricer_list(Pricer *pricer, const PricingProblem *problem, double least, int64_t steps,
                 Taker *take, void *context)
{
    pricer->problem = problem;
    pricer->least = least;
    pricer->take = take;
    pricer->context = context;
    pricer->allowance = steps;
    search_all(pricer, NULL);
    return !pricer->cut_short && !run_stopped(pricer->run);
}

static bool collect(void *context, const Exchange *exchange, double gain)
{
    (void)gain;
    Matching *all = context;
    if (all)
        PUSH(all, *exchange);
    return !all || all->count <= MOST_LISTED;
}

bool pricer_list_all(Run *run, const Graph *graph, const bool *wanted, int64_t steps, Matching *all)
{
    Pricer *pricer = pricer_new(run, graph->size);
    SCOPED double *zeros = NEW(double, graph->size);
    PricingProblem problem = {.graph = graph, .weight = zeros, .bonus = 1, .wanted = wanted};
    bool whole = pricer_list(pricer, &problem, 0, steps, collect, all);
    pricer_free(pricer);
    return whole;
}
