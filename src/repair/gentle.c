#include "repair/gentle.h"

#include "pack/levels.h"

/* Takes the exchange out of the graph if the rest can still cover `value` less its pairs. */
static bool set_aside(Repairer *repairer, const Exchange *exchange, int value, Matching *rest,
                      Matching *trial)
{
    Graph *graph = &repairer->graph;
    int mark = graph_mark(graph);
    graph_remove_exchange(graph, exchange);
    value -= exchange_pairs(exchange);
    matching_assign(trial, rest);
    if (local_search_improve(repairer->packer.search, graph, repairer->planned, trial, value,
                             repairer->run->tuning.repair_moves) != value) {
        graph_restore(graph, mark);
        return false;
    }
    matching_assign(rest, trial);
    return true;
}

static void keep_if_less_disruptive(const Weights *objectives, const Pool *pool,
                                    const Matching *trial, Matching *best)
{
    double gain = 0;
    for (int level = 0; level <= GENTLE_UNCHANGED && gain == 0; level++)
        gain = weights_of_matching(&objectives[level], pool, trial) -
               weights_of_matching(&objectives[level], pool, best);
    if (gain > 0)
        matching_assign(best, trial);
}

/* By local search alone. The repairer is inside the scenario, and `repair` is the part that it may
 * change. */
static void restore_spared(Repairer *repairer, const Weights *objectives, Matching *repair)
{
    Run *run = repairer->run;
    Graph *graph = &repairer->graph;
    int mark = graph_mark(graph), value = matching_count(repair, repairer->planned);
    int64_t until = run->work + run->tuning.restoring_effort;
    SCOPED Matching kept = {0}, rest = {0}, trial = {0};
    matching_assign(&rest, &repairer->plan);
    if (local_search_improve(repairer->packer.search, graph, repairer->planned, &rest, value,
                             run->tuning.repair_moves) != value)
        matching_assign(&rest, repair);
    for (int i = 0; i < repairer->plan.count && run->work < until; i++) {
        const Exchange *exchange = &repairer->plan.items[i];
        if (graph_usable(graph, exchange) == exchange->size &&
            set_aside(repairer, exchange, value, &rest, &trial)) {
            PUSH(&kept, *exchange);
            value -= exchange_pairs(exchange);
        }
    }
    matching_append(&kept, &rest);
    keep_if_less_disruptive(objectives, repairer->pool, &kept, repair);
    graph_restore(graph, mark);
}

/* Likewise inside the scenario. The diver tries first. The last level needs no proof. */
static bool optimise(Repairer *repairer, Diver *diver, const Weights *objectives, int last,
                     Matching *repair, int attempts)
{
    Graph *graph = &repairer->graph;
    diver_start(diver, graph, repairer->planned, repair);
    bool proved = diver_improve(diver, (Weights){.counted = repairer->planned},
                                matching_count(repair, repairer->planned), false);
    for (int level = 0; proved && level <= last; level++) {
        int most = (int)weights_ceiling(&objectives[level], graph);
        proved = diver_improve(diver, objectives[level], most, level == GENTLE_ALL) ||
                 level == GENTLE_ALL;
    }
    if (proved)
        return true;
    Levels levels = levels_begin(&repairer->packer, graph, repairer->planned, repair);
    levels_keep(&levels, (Weights){.counted = repairer->planned});
    proved = true;
    for (int level = 0; level <= MIN(last, GENTLE_UNCHANGED); level++)
        proved &= levels_add(&levels, objectives[level], attempts);
    if (proved && last == GENTLE_ALL)
        levels_add(&levels, objectives[GENTLE_ALL], 0);
    levels_end(&levels);
    return proved;
}

bool gentle_repair(Repairer *repairer, Diver *diver, const Scenario *scenario, Matching *repair,
                   GentleLevel last, int attempts)
{
    const Pool *pool = repairer->pool;
    SCOPED Matching spared = matching_copy(&repairer->plan);
    matching_keep_survivors(&spared, scenario);
    SCOPED bool *bystanders = matching_pair_flags(&spared, pool);
    SCOPED double *arcs =
        last >= GENTLE_UNCHANGED ? weights_for_arcs(pool, &repairer->promised) : NULL;
    SCOPED double *outsiders = NEW(double, pool_size(pool));
    for (int v = 0; v < pool_size(pool); v++)
        outsiders[v] = -(!repairer->planned[v] && !pool_is_ndd(pool, v));
    const Weights objectives[] = {{.counted = bystanders}, {.arc = arcs}, {.vertex = outsiders}};
    Diver *own = attempts && !diver ? diver_new(repairer->run, pool_size(pool)) : NULL;
    Visit visit = repairer_enter(repairer, scenario, repair);
    if (last >= GENTLE_UNCHANGED)
        restore_spared(repairer, objectives, repair);
    bool proved =
        attempts && optimise(repairer, own ? own : diver, objectives, (int)last, repair, attempts);
    repairer_leave(repairer, visit, repair);
    matching_sort(repair);
    if (own)
        diver_free(own);
    return proved;
}
