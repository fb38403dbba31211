#include "repair/repairer.h"

#include <limits.h>

Repairer repairer_new(Run *run, const Pool *pool, const Settings *settings)
{
    return (Repairer){.run = run,
                      .pool = pool,
                      .policy = settings->policy,
                      .graph = graph_new(pool, settings),
                      .transitory = graph_new(pool, settings),
                      .packer = packer_new(run, pool),
                      .members = NEW(bool, pool_size(pool)),
                      .planned = NEW(bool, pool_size(pool))};
}

void repairer_free(Repairer *repairer)
{
    graph_free(&repairer->graph);
    graph_free(&repairer->transitory);
    packer_free(&repairer->packer);
    FREE(repairer->members, repairer->planned, repairer->promised.items, repairer->plan.items,
         repairer->fixed.items);
}

/* `home` is equal, and not 0, for the vertices of one planned exchange. */
static void apply_policy(const Repairer *repairer, Graph *graph, const int *home)
{
    graph_restore(graph, 0);
    bool open_to_all = repairer->policy == POLICY_FULL || repairer->policy == POLICY_KEEP_INTACT;
    for (int v = 0; !open_to_all && v < graph->size; v++)
        if (!home[v])
            graph_remove_vertex(graph, v);
    const ArcList *arcs = &repairer->pool->arcs;
    for (int a = 0; repairer->policy == POLICY_BACK_ARCS && a < arcs->count; a++)
        if (home[arcs->items[a].from] != home[arcs->items[a].to])
            graph_remove_arc(graph, arcs->items[a]);
}

static void set_homes(Repairer *repairer, int *home)
{
    for (int v = 0; v < pool_size(repairer->pool); v++) {
        repairer->members[v] = home[v];
        repairer->planned[v] = home[v] && !pool_is_ndd(repairer->pool, v);
    }
    apply_policy(repairer, &repairer->graph, home);
    apply_policy(repairer, &repairer->transitory, home);
    free(home);
}

void repairer_set_plan(Repairer *repairer, const Matching *plan)
{
    int *home = NEW(int, pool_size(repairer->pool));
    for (int i = 0; i < plan->count; i++)
        for (int j = 0; j < plan->items[i].size; j++)
            home[plan->items[i].vertices[j]] = i + 1;
    set_homes(repairer, home);
    matching_assign(&repairer->promised, plan);
    matching_assign(&repairer->plan, plan);
    local_search_trim(repairer->packer.search, &repairer->graph, repairer->planned,
                      &repairer->plan);
}

void repairer_set_members(Repairer *repairer, const bool *members)
{
    int *home = NEW(int, pool_size(repairer->pool));
    for (int v = 0; v < pool_size(repairer->pool); v++)
        home[v] = !members || members[v];
    set_homes(repairer, home);
    repairer->promised.count = repairer->plan.count = 0;
}

Visit repairer_enter(Repairer *repairer, const Scenario *scenario, Matching *repair)
{
    Visit visit = {.mark = graph_remove_scenario(&repairer->graph, scenario)};
    if (repairer->policy != POLICY_KEEP_INTACT)
        return visit;
    matching_assign(&repairer->fixed, &repairer->plan);
    matching_keep_survivors(&repairer->fixed, scenario);
    for (int i = 0; i < repairer->fixed.count; i++)
        graph_remove_exchange(&repairer->graph, &repairer->fixed.items[i]);
    visit.fixed_pairs = matching_pairs(&repairer->fixed);
    local_search_trim(repairer->packer.search, &repairer->graph, repairer->planned, repair);
    return visit;
}

void repairer_leave(Repairer *repairer, Visit visit, Matching *repair)
{
    matching_append(repair, &repairer->fixed);
    graph_restore(&repairer->graph, visit.mark);
}

int repairer_try(Repairer *repairer, const Scenario *scenario, Matching *repair, int enough,
                 int moves)
{
    Part outer = run_enter(repairer->run, PART_LOCAL_SEARCH);
    Visit visit = repairer_enter(repairer, scenario, repair);
    int value = visit.fixed_pairs + local_search_improve(repairer->packer.search, &repairer->graph,
                                                         repairer->planned, repair,
                                                         enough - visit.fixed_pairs, moves);
    repairer_leave(repairer, visit, repair);
    run_leave(repairer->run, outer, value >= enough);
    return value;
}

Packing repairer_solve(Repairer *repairer, const Scenario *scenario, Matching *repair, int enough)
{
    int value = repairer_try(repairer, scenario, repair, enough,
                             packer_patience(&repairer->packer, &repairer->graph));
    if (value >= enough)
        return (Packing){value, repairer->pool->pairs, PROOF_LOCAL_SEARCH};
    Visit visit = repairer_enter(repairer, scenario, repair);
    Packing packing = packer_solve(&repairer->packer, &repairer->graph, repairer->planned, repair,
                                   enough - visit.fixed_pairs);
    repairer_leave(repairer, visit, repair);
    packing.value += visit.fixed_pairs;
    packing.bound += visit.fixed_pairs;
    return packing;
}

Packing repairer_dive(Repairer *repairer, Diver *diver, const Scenario *scenario, Matching *repair,
                      int most)
{
    Visit visit = repairer_enter(repairer, scenario, repair);
    int rest = most - visit.fixed_pairs;
    local_search_improve(repairer->packer.search, &repairer->graph, repairer->planned, repair, rest,
                         repairer->run->tuning.repair_moves);
    diver_start(diver, &repairer->graph, repairer->planned, repair);
    bool proved = diver_improve(diver, (Weights){.counted = repairer->planned}, rest, false);
    repairer_leave(repairer, visit, repair);
    int value = matching_count(repair, repairer->planned);
    return proved ? (Packing){value, value, PROOF_MIP}
                  : repairer_solve(repairer, scenario, repair, most);
}

Packing repairer_generate(Repairer *repairer, const Scenario *scenario, Matching *repair,
                          Matching *failed)
{
    int mark = graph_remove_scenario(&repairer->graph, scenario);
    Packer *packer = &repairer->packer;
    repair->count = 0;
    Packing packing =
        failed ? packer_solve_expanded(packer, &repairer->graph, &repairer->transitory,
                                       repairer->planned, repair, failed)
               : packer_solve(packer, &repairer->graph, repairer->planned, repair, INT_MAX);
    graph_restore(&repairer->graph, mark);
    return packing;
}

bool repairer_uses_vertex(Repairer *repairer, const Scenario *scenario, int vertex)
{
    Columns *columns = &repairer->packer.columns;
    int mark = graph_remove_scenario(&repairer->graph, scenario);
    CLEAR(columns->weight, columns->size);
    columns->weight[vertex] = 1;
    columns->found.count = 0;
    PricingProblem problem = {
        .graph = &repairer->graph, .weight = columns->weight, .wanted = repairer->planned};
    pricer_find(columns->pricer, &problem, &columns->found);
    graph_restore(&repairer->graph, mark);
    return columns->found.count > 0 || run_stopped(repairer->run);
}

bool repairer_uses_arc(Repairer *repairer, const Scenario *scenario, Arc arc)
{
    int mark = graph_mark(&repairer->graph);
    graph_remove_rivals(&repairer->graph, arc);
    bool used = repairer_uses_vertex(repairer, scenario, arc.to);
    graph_restore(&repairer->graph, mark);
    return used;
}
