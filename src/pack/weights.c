#include "pack/weights.h"

static inline double sum_of_parts(const Weights *weights, const Pool *pool,
                                  const Exchange *exchange)
{
    double worth = 0;
    for (int i = 0; i < exchange->size; i++)
        worth += weights_of_vertex(weights, exchange->vertices[i]);
    for (int i = 0; weights->arc && i < exchange_pairs(exchange); i++) {
        Arc arc = exchange_arc(exchange, i);
        int number = pool_arc(pool, arc.from, arc.to);
        worth += number < 0 ? 0 : weights->arc[number];
    }
    return worth;
}

double weights_of_exchange(const Weights *weights, const Pool *pool, const Exchange *exchange)
{
    return weights->whole ? weights->whole->worth(weights->whole->context, exchange)
                          : sum_of_parts(weights, pool, exchange);
}

double weights_shortfall(const Weights *weights, const Pool *pool, const Exchange *exchange)
{
    return sum_of_parts(weights, pool, exchange) + weights->whole->most -
           weights_of_exchange(weights, pool, exchange);
}

double weights_of_matching(const Weights *weights, const Pool *pool, const Matching *matching)
{
    double worth = 0;
    for (int i = 0; i < matching->count; i++)
        worth += weights_of_exchange(weights, pool, &matching->items[i]);
    return worth;
}

double weights_ceiling(const Weights *weights, const Graph *graph)
{
    const Pool *pool = graph->pool;
    double sum = 0;
    for (int v = 0; v < graph->size; v++) {
        double most = 0;
        for (int i = pool->first_in[v]; weights->arc && i < pool->first_in[v + 1]; i++)
            if (graph_allows_arc(graph, pool->arcs.items[pool->in_arcs[i]]))
                most = MAX(most, weights->arc[pool->in_arcs[i]]);
        most += weights_of_vertex(weights, v);
        most += weights->whole ? weights->whole->most / 2 : 0;
        sum += bitset_has(graph->open, v) ? MAX(most, 0) : 0;
    }
    return sum;
}

bool *weights_for_pairs(const Pool *pool)
{
    bool *pairs = NEW(bool, pool_size(pool));
    for (int v = 0; v < pool_size(pool); v++)
        pairs[v] = !pool_is_ndd(pool, v);
    return pairs;
}

double *weights_for_arcs(const Pool *pool, const Matching *matching)
{
    double *weights = NEW(double, pool->arcs.count);
    for (int i = 0; i < matching->count; i++) {
        for (int j = 0; j < exchange_pairs(&matching->items[i]); j++) {
            Arc arc = exchange_arc(&matching->items[i], j);
            int number = pool_arc(pool, arc.from, arc.to);
            if (number >= 0)
                weights[number] = 1;
        }
    }
    return weights;
}

Solution solution_of_plan(const Matching *plan)
{
    Solution solution = {0};
    for (int i = 0; i < plan->count; i++)
        PUSH(&solution, (SolutionEntry){plan->items[i], 1});
    return solution;
}

void solution_round(const Solution *solution, bool longest_first, Matching *matching)
{
    const SolutionEntry *entries = solution->items;
    SCOPED Ranked *order = NEW(Ranked, solution->count);
    for (int i = 0; i < solution->count; i++)
        order[i] = (Ranked){longest_first ? entries[i].exchange.size : entries[i].value, i, 0};
    qsort(order, (size_t)solution->count, sizeof *order, by_falling_key);
    bool taken[MAX_VERTICES] = {0};
    matching->count = 0;
    for (int i = 0; i < solution->count; i++) {
        const Exchange *exchange = &entries[order[i].index].exchange;
        if (exchange_count(exchange, taken))
            continue;
        for (int j = 0; j < exchange->size; j++)
            taken[exchange->vertices[j]] = true;
        PUSH(matching, *exchange);
    }
}
