#include "plan/deterministic.h"

#include <limits.h>

static Packing pack(Deterministic *deterministic, Matching *matching, int enough)
{
    local_search_improve(deterministic->packer.search, &deterministic->graph, deterministic->pairs,
                         matching, enough,
                         packer_patience(&deterministic->packer, &deterministic->graph));
    return packer_solve(&deterministic->packer, &deterministic->graph, deterministic->pairs,
                        matching, enough);
}

Deterministic deterministic_new(Run *run, const Pool *pool, const Settings *settings,
                                const Matching *start)
{
    Deterministic deterministic = {.run = run,
                                   .graph = graph_new(pool, settings),
                                   .packer = packer_new(run, pool),
                                   .pairs = weights_for_pairs(pool),
                                   .fewer = NEW(double, pool_size(pool)),
                                   .demands.graph = graph_new(pool, settings)};
    for (int v = 0; v < pool_size(pool); v++)
        deterministic.fewer[v] = -deterministic.pairs[v];
    deterministic.packer.any_length =
        !settings->vertex_budget && !settings->arc_budget && settings->arc_percent <= 0;
    if (start)
        matching_assign(&deterministic.largest, start);
    deterministic.bound = pack(&deterministic, &deterministic.largest, INT_MAX).bound;
    deterministic.demands.most_planned = deterministic.bound;
    if (matching_pairs(&deterministic.largest) < deterministic.bound)
        deterministic_complete(&deterministic, &deterministic.largest);
    matching_sort(&deterministic.largest);
    return deterministic;
}

void deterministic_free(Deterministic *deterministic)
{
    graph_free(&deterministic->graph);
    packer_free(&deterministic->packer);
    graph_free(&deterministic->demands.graph);
    FREE(deterministic->demands.sure.items, deterministic->pairs, deterministic->fewer,
         deterministic->largest.items);
}

int deterministic_bound_without(Deterministic *deterministic, const Scenario *scenario,
                                const Matching *start, int enough)
{
    SCOPED Matching matching = matching_copy(start);
    graph_remove_scenario(&deterministic->graph, scenario);
    int bound = pack(deterministic, &matching, enough).bound;
    graph_restore(&deterministic->graph, 0);
    return bound;
}

void deterministic_complete(Deterministic *deterministic, Matching *plan)
{
    SCOPED Matching full = matching_copy(plan);
    local_search_fill(deterministic->packer.search, &deterministic->graph, deterministic->pairs,
                      &full);
    complete_matching(&deterministic->graph, &full);
    if (demands_allow(&deterministic->demands, &full))
        matching_assign(plan, &full);
    matching_sort(plan);
}
