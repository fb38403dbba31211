#include "repair/repairer.h"

#include <limits.h>

Repairer repairer_new(Run *run, const Pool *pool, const Settings *settings)
{
    return (Repairer){.run = run,
                      .pool = pool,
                      .policy = settings->policy,
                      .graph = graph_new(pool, settings),
                      .transitory = graph_new(pool, settings),
                      .packer = packer_new(run, pool_size(pool)),
                      .members = NEW(bool, pool_size(pool)),
                      .planned = NEW(bool, pool_size(pool))};
}

void repairer_free(Repairer *repairer)
{
    graph_free(&repairer->graph);
    graph_free(&repairer->transitory);
    packer_free(&repairer->packer);
    free(repairer->members);
    free(repairer->planned);
    matching_free(&repairer->plan);
}

/* `home` is equal, and not 0, for the vertices of one planned exchange. */
static void apply_policy(const Repairer *repairer, Graph *graph, const int *home)
{
    graph_restore(graph, 0);
    for (int v = 0; repairer->policy != POLICY_FULL && v < graph->size; v++)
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
    matching_assign(&repairer->plan, plan);
    local_search_improve(repairer->packer.search, &repairer->graph, repairer->planned,
                         &repairer->plan, 0, 0);
}

void repairer_set_members(Repairer *repairer, const bool *members)
{
    int *home = NEW(int, pool_size(repairer->pool));
    for (int v = 0; v < pool_size(repairer->pool); v++)
        home[v] = members[v];
    set_homes(repairer, home);
    repairer->plan.count = 0;
}

/* Returns the mark that undoes it. */
static int enter_scenario(Repairer *repairer, const Scenario *scenario)
{
    int mark = graph_mark(&repairer->graph);
    graph_remove_scenario(&repairer->graph, scenario);
    return mark;
}

int repairer_try(Repairer *repairer, const Scenario *scenario, Matching *repair, int enough,
                 int moves)
{
    Part outer = run_enter(repairer->run, PART_LOCAL_SEARCH);
    int mark = enter_scenario(repairer, scenario);
    int value = local_search_improve(repairer->packer.search, &repairer->graph, repairer->planned,
                                     repair, enough, moves);
    graph_restore(&repairer->graph, mark);
    run_leave(repairer->run, outer, value >= enough);
    return value;
}

Packing repairer_solve(Repairer *repairer, const Scenario *scenario, Matching *repair, int enough)
{
    int value = repairer_try(repairer, scenario, repair, enough, 50 + 2 * repairer->graph.size);
    if (value >= enough)
        return (Packing){value, repairer->pool->pairs, PROOF_LOCAL_SEARCH};
    int mark = enter_scenario(repairer, scenario);
    Packing packing =
        packer_solve(&repairer->packer, &repairer->graph, repairer->planned, repair, enough);
    graph_restore(&repairer->graph, mark);
    return packing;
}

Packing repairer_generate(Repairer *repairer, const Scenario *scenario, Matching *repair,
                          Matching *failed)
{
    int mark = enter_scenario(repairer, scenario);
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
    int mark = enter_scenario(repairer, scenario);
    CLEAR(columns->prize, columns->size);
    columns->prize[vertex] = 1;
    columns->found.count = 0;
    Prices prices = {
        .graph = &repairer->graph, .prize = columns->prize, .wanted = repairer->planned};
    pricer_find(columns->pricer, &prices, &columns->found);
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
