#include "plan/ordinary.h"

#include <limits.h>

static Packing pack(Ordinary *ordinary, Matching *matching)
{
    local_search_improve(ordinary->packer.search, &ordinary->graph, ordinary->pairs, matching,
                         INT_MAX, 3 * ordinary->graph.size);
    return packer_solve(&ordinary->packer, &ordinary->graph, ordinary->pairs, matching, INT_MAX);
}

Ordinary ordinary_new(Run *run, const Pool *pool, const Settings *settings)
{
    Ordinary ordinary = {.run = run,
                         .graph = graph_new(pool, settings),
                         .packer = packer_new(run, pool_size(pool)),
                         .pairs = NEW(bool, pool_size(pool))};
    for (int v = 0; v < pool_size(pool); v++)
        ordinary.pairs[v] = !pool_is_ndd(pool, v);
    ordinary.bound = pack(&ordinary, &ordinary.largest).bound;
    if (matching_pairs(&ordinary.largest) < ordinary.bound)
        ordinary_complete(&ordinary, &ordinary.largest);
    matching_sort(&ordinary.largest);
    return ordinary;
}

void ordinary_free(Ordinary *ordinary)
{
    graph_free(&ordinary->graph);
    packer_free(&ordinary->packer);
    free(ordinary->pairs);
    matching_free(&ordinary->largest);
}

int ordinary_bound_without(Ordinary *ordinary, const Scenario *scenario)
{
    Matching matching = {0};
    matching_assign(&matching, &ordinary->largest);
    graph_remove_scenario(&ordinary->graph, scenario);
    int bound = pack(ordinary, &matching).bound;
    graph_restore(&ordinary->graph, 0);
    matching_free(&matching);
    return bound;
}

void ordinary_complete(Ordinary *ordinary, Matching *plan)
{
    packer_complete(&ordinary->packer, &ordinary->graph, ordinary->pairs, plan);
}
