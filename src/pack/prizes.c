#include "pack/prizes.h"

static inline double sum_of_parts(const Prizes *prizes, const Pool *pool, const Exchange *exchange)
{
    double worth = prizes->counted ? exchange_count(exchange, prizes->counted) : 0;
    for (int i = 0; prizes->vertex && i < exchange->size; i++)
        worth += prizes->vertex[exchange->vertices[i]];
    for (int i = 0; prizes->arc && i < exchange_pairs(exchange); i++) {
        Arc arc = exchange_arc(exchange, i);
        int number = pool_arc(pool, arc.from, arc.to);
        worth += number < 0 ? 0 : prizes->arc[number];
    }
    return worth;
}

double prizes_of_exchange(const Prizes *prizes, const Pool *pool, const Exchange *exchange)
{
    return prizes->whole ? prizes->whole->worth(prizes->whole->context, exchange)
                         : sum_of_parts(prizes, pool, exchange);
}

double prizes_shortfall(const Prizes *prizes, const Pool *pool, const Exchange *exchange)
{
    return sum_of_parts(prizes, pool, exchange) + prizes->whole->most -
           prizes_of_exchange(prizes, pool, exchange);
}

double prizes_of_matching(const Prizes *prizes, const Pool *pool, const Matching *matching)
{
    double worth = 0;
    for (int i = 0; i < matching->count; i++)
        worth += prizes_of_exchange(prizes, pool, &matching->items[i]);
    return worth;
}

double prizes_ceiling(const Prizes *prizes, const Graph *graph)
{
    const Pool *pool = graph->pool;
    double sum = 0;
    for (int v = 0; v < graph->size; v++) {
        double most = 0;
        for (int i = pool->first_in[v]; prizes->arc && i < pool->first_in[v + 1]; i++)
            if (graph_allows_arc(graph, pool->arcs.items[pool->in_arcs[i]]))
                most = MAX(most, prizes->arc[pool->in_arcs[i]]);
        most += (prizes->counted && prizes->counted[v]) + (prizes->vertex ? prizes->vertex[v] : 0);
        most += prizes->whole ? prizes->whole->most / 2 : 0;
        sum += bitset_has(graph->open, v) ? MAX(most, 0) : 0;
    }
    return sum;
}

double *prizes_for_arcs(const Pool *pool, const Matching *matching)
{
    double *prizes = NEW(double, pool->arcs.count);
    for (int i = 0; i < matching->count; i++) {
        for (int j = 0; j < exchange_pairs(&matching->items[i]); j++) {
            Arc arc = exchange_arc(&matching->items[i], j);
            int number = pool_arc(pool, arc.from, arc.to);
            if (number >= 0)
                prizes[number] = 1;
        }
    }
    return prizes;
}
