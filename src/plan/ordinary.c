#include "plan/ordinary.h"

#include "pack/complete.h"
#include "pack/levels.h"

#include <limits.h>

static Packing pack(Ordinary *ordinary, Matching *matching, int enough)
{
    local_search_improve(ordinary->packer.search, &ordinary->graph, ordinary->pairs, matching,
                         enough, packer_patience(&ordinary->packer, &ordinary->graph));
    return packer_solve(&ordinary->packer, &ordinary->graph, ordinary->pairs, matching, enough);
}

Ordinary ordinary_new(Run *run, const Pool *pool, const Settings *settings, const Matching *start)
{
    Ordinary ordinary = {.run = run,
                         .graph = graph_new(pool, settings),
                         .packer = packer_new(run, pool),
                         .pairs = NEW(bool, pool_size(pool))};
    for (int v = 0; v < pool_size(pool); v++)
        ordinary.pairs[v] = !pool_is_ndd(pool, v);
    ordinary.packer.any_length =
        !settings->vertex_budget && !settings->arc_budget && settings->arc_percent <= 0;
    if (start)
        matching_assign(&ordinary.largest, start);
    ordinary.bound = pack(&ordinary, &ordinary.largest, INT_MAX).bound;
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

void ordinary_prefer(Ordinary *ordinary, const Matching *preferred)
{
    double *arcs = prizes_for_arcs(ordinary->graph.pool, preferred);
    Levels levels =
        levels_begin(&ordinary->packer, &ordinary->graph, ordinary->pairs, &ordinary->largest);
    levels_add(&levels, (Prizes){.arc = arcs}, 0);
    levels_end(&levels);
    free(arcs);
}

int ordinary_bound_without(Ordinary *ordinary, const Scenario *scenario, const Matching *start,
                           int enough)
{
    Matching matching = {0};
    matching_assign(&matching, start);
    graph_remove_scenario(&ordinary->graph, scenario);
    int bound = pack(ordinary, &matching, enough).bound;
    graph_restore(&ordinary->graph, 0);
    matching_free(&matching);
    return bound;
}

void ordinary_complete(Ordinary *ordinary, Matching *plan)
{
    Matching full = {0};
    matching_assign(&full, plan);
    local_search_fill(ordinary->packer.search, &ordinary->graph, ordinary->pairs, &full);
    complete_matching(&ordinary->graph, &full);
    if (!ordinary->demands || demands_allow(ordinary->demands, &full))
        matching_assign(plan, &full);
    matching_free(&full);
    matching_sort(plan);
}
