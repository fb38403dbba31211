#include "plan/ordinary.h"

#include <limits.h>

static Packing pack(Market *market, Matching *matching)
{
    search_improve(market->packer.search, &market->graph, market->pairs, matching, INT_MAX,
                   3 * market->graph.size);
    return packer_solve(&market->packer, &market->graph, market->pairs, matching, INT_MAX);
}

Market market_new(Run *run, const Pool *pool, const Settings *settings)
{
    Market market = {.run = run,
                     .graph = graph_new(pool, settings),
                     .packer = packer_new(run, pool_size(pool)),
                     .pairs = NEW(bool, pool_size(pool))};
    for (int v = 0; v < pool_size(pool); v++)
        market.pairs[v] = !pool_is_ndd(pool, v);
    market.bound = pack(&market, &market.largest).bound;
    if (matching_pairs(&market.largest) < market.bound)
        market_complete(&market, &market.largest);
    matching_sort(&market.largest);
    return market;
}

void market_free(Market *market)
{
    graph_free(&market->graph);
    packer_free(&market->packer);
    free(market->pairs);
    matching_free(&market->largest);
}

int market_bound_without(Market *market, const Scenario *scenario)
{
    Matching matching = {0};
    matching_assign(&matching, &market->largest);
    graph_remove_scenario(&market->graph, scenario);
    int bound = pack(market, &matching).bound;
    graph_restore(&market->graph, 0);
    matching_free(&matching);
    return bound;
}

void market_complete(Market *market, Matching *plan)
{
    packer_complete(&market->packer, &market->graph, market->pairs, plan);
}
