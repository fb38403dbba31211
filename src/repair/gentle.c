#include "repair/gentle.h"

#include "pack/levels.h"

/* The levels after the first, as objectives of a packing. */
enum { BYSTANDERS, UNCHANGED, FEW_OUTSIDERS, LEVEL_COUNT };

typedef struct {
    Weights levels[LEVEL_COUNT];
    bool *bystanders;
    double *planned_arcs, *outsiders;
} Disruption;

/* Only the first so many levels are set. */
static Disruption disruption_new(const Repairer *repairer, const Scenario *scenario, int count)
{
    const Pool *pool = repairer->pool;
    SCOPED Matching spared = {0};
    repairer_spared(repairer, scenario, &spared);
    bool *bystanders = matching_pair_flags(&spared, pool);
    double *arcs = count > UNCHANGED ? weights_for_arcs(pool, &repairer->promised) : NULL;
    double *outsiders = NEW(double, pool_size(pool));
    for (int v = 0; v < pool_size(pool); v++)
        outsiders[v] = -(!repairer->planned[v] && !pool_is_ndd(pool, v));
    return (Disruption){{{.counted = bystanders}, {.arc = arcs}, {.vertex = outsiders}},
                        bystanders,
                        arcs,
                        outsiders};
}

static void disruption_free(Disruption *disruption)
{
    FREE(disruption->bystanders, disruption->planned_arcs, disruption->outsiders);
}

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

static void keep_if_less_disruptive(const Disruption *disruption, const Pool *pool,
                                    const Matching *trial, Matching *best)
{
    double gain = 0;
    for (int level = 0; level <= UNCHANGED && gain == 0; level++)
        gain = weights_of_matching(&disruption->levels[level], pool, trial) -
               weights_of_matching(&disruption->levels[level], pool, best);
    if (gain > 0)
        matching_assign(best, trial);
}

/* By local search alone. The repairer is inside the scenario, and `repair` is the part that it may
 * change. */
static void restore_spared(Repairer *repairer, const Disruption *disruption, Matching *repair)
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
    keep_if_less_disruptive(disruption, repairer->pool, &kept, repair);
    graph_restore(graph, mark);
}

/* Likewise inside the scenario. The diver tries first. The last level needs no proof. */
static bool optimise(Repairer *repairer, Diver *diver, const Weights *objectives, int count,
                     Matching *repair, int attempts)
{
    Graph *graph = &repairer->graph;
    diver_start(diver, graph, repairer->planned, repair);
    bool proved = diver_improve(diver, (Weights){.counted = repairer->planned},
                                matching_count(repair, repairer->planned), false);
    for (int level = 0; proved && level < count; level++) {
        int most = (int)weights_ceiling(&objectives[level], graph);
        proved = diver_improve(diver, objectives[level], most, level == FEW_OUTSIDERS) ||
                 level == FEW_OUTSIDERS;
    }
    if (proved)
        return true;
    Levels levels = levels_begin(&repairer->packer, graph, repairer->planned, repair);
    proved = true;
    for (int level = 0; level < MIN(count, FEW_OUTSIDERS); level++)
        proved &= levels_add(&levels, objectives[level], attempts);
    if (proved && count > FEW_OUTSIDERS)
        levels_add(&levels, objectives[FEW_OUTSIDERS], 0);
    levels_end(&levels);
    return proved;
}

static bool soften(Repairer *repairer, Diver *diver, const Scenario *scenario, int count,
                   Matching *repair, int attempts)
{
    SCOPED_BY(disruption_free) Disruption disruption = disruption_new(repairer, scenario, count);
    Visit visit = repairer_enter(repairer, scenario, repair);
    if (count > UNCHANGED)
        restore_spared(repairer, &disruption, repair);
    bool proved = attempts && optimise(repairer, diver, disruption.levels, count, repair, attempts);
    repairer_leave(repairer, visit, repair);
    matching_sort(repair);
    return proved;
}

bool gentle_keep_bystanders(Repairer *repairer, Diver *diver, const Scenario *scenario,
                            Matching *repair, int attempts)
{
    return soften(repairer, diver, scenario, BYSTANDERS + 1, repair, attempts);
}

bool gentle_repair_with(Repairer *repairer, Diver *diver, const Scenario *scenario,
                        Matching *repair, int attempts)
{
    return soften(repairer, diver, scenario, LEVEL_COUNT, repair, attempts);
}

bool gentle_repair(Repairer *repairer, const Scenario *scenario, Matching *repair, int attempts)
{
    Diver *diver = attempts ? diver_new(repairer->run, pool_size(repairer->pool)) : NULL;
    bool proved = gentle_repair_with(repairer, diver, scenario, repair, attempts);
    if (diver)
        diver_free(diver);
    return proved;
}
