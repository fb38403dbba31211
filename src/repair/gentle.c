#include "repair/gentle.h"

#include "pack/levels.h"

static const int64_t EFFORT = 30000000;
enum { MOVES = 60 };

/* Takes the exchange out of the graph if the rest can still cover `value` less its pairs. */
static bool set_aside(Repairer *repairer, const Exchange *exchange, int value, Matching *rest,
                      Matching *trial)
{
    Graph *graph = &repairer->graph;
    int mark = graph_mark(graph);
    graph_remove_exchange(graph, exchange);
    value -= exchange_pairs(exchange);
    matching_assign(trial, rest);
    LocalSearch *search = repairer->packer.search;
    if (local_search_improve(search, graph, repairer->planned, trial, value, MOVES) != value) {
        graph_restore(graph, mark);
        return false;
    }
    matching_assign(rest, trial);
    return true;
}

/* Levels 2 and 3 as weights. */
typedef struct {
    bool *bystanders;
    double *planned_arcs;
} Disruption;

static bool *find_bystanders(const Repairer *repairer, const Scenario *scenario)
{
    Matching spared = {0};
    repairer_spared(repairer, scenario, &spared);
    bool *bystanders = matching_pair_flags(&spared, repairer->pool);
    matching_free(&spared);
    return bystanders;
}

static Disruption disruption_new(const Repairer *repairer, const Scenario *scenario)
{
    return (Disruption){find_bystanders(repairer, scenario),
                        weights_for_arcs(repairer->pool, &repairer->promised)};
}

static void disruption_free(Disruption *disruption)
{
    free(disruption->bystanders);
    free(disruption->planned_arcs);
}

static void keep_if_less_disruptive(const Disruption *disruption, const Pool *pool,
                                    const Matching *trial, Matching *best)
{
    Weights unchanged = {.arc = disruption->planned_arcs};
    int saved = matching_count(trial, disruption->bystanders) -
                matching_count(best, disruption->bystanders);
    if (saved ? saved > 0
              : weights_of_matching(&unchanged, pool, trial) >
                    weights_of_matching(&unchanged, pool, best))
        matching_assign(best, trial);
}

/* The repairer is inside the scenario, and `repair` is the part that it may change. */
static void approach(Repairer *repairer, const Disruption *disruption, Matching *repair)
{
    Run *run = repairer->run;
    Graph *graph = &repairer->graph;
    int mark = graph_mark(graph), value = matching_count(repair, repairer->planned);
    int64_t until = run->work + EFFORT;
    Matching kept = {0}, rest = {0}, trial = {0};
    matching_assign(&rest, &repairer->plan);
    if (local_search_improve(repairer->packer.search, graph, repairer->planned, &rest, value,
                             MOVES) != value)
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
    matching_free(&kept);
    matching_free(&rest);
    matching_free(&trial);
    graph_restore(graph, mark);
}

static bool is_outsider(const Repairer *repairer, int vertex)
{
    return !repairer->planned[vertex] && !pool_is_ndd(repairer->pool, vertex);
}

/* Likewise. */
static bool prove(Repairer *repairer, const Disruption *disruption, Matching *repair, int attempts)
{
    const Pool *pool = repairer->pool;
    double *outsiders = NEW(double, pool_size(pool));
    for (int v = 0; v < pool_size(pool); v++)
        outsiders[v] = -is_outsider(repairer, v);
    Levels levels = levels_begin(&repairer->packer, &repairer->graph, repairer->planned, repair);
    bool proved = levels_add(&levels, (Weights){.counted = disruption->bystanders}, attempts);
    proved &= levels_add(&levels, (Weights){.arc = disruption->planned_arcs}, attempts);
    if (proved)
        levels_add(&levels, (Weights){.vertex = outsiders}, 0);
    levels_end(&levels);
    free(outsiders);
    return proved;
}

/* Levels 1, which the repair has reached, and 2. */
static bool dive_for_bystanders(Repairer *repairer, Diver *diver, const bool *bystanders,
                                Matching *repair)
{
    int there = 0;
    for (int v = 0; v < repairer->graph.size; v++)
        there += bystanders[v] && bitset_has(repairer->graph.open, v);
    diver_start(diver, &repairer->graph, repairer->planned, repair);
    diver_improve(diver, (Aim){.counted = repairer->planned},
                  matching_count(repair, repairer->planned));
    return diver_improve(diver, (Aim){.counted = bystanders}, there);
}

/* The rest, after that. */
static bool dive_for_transplants(const Repairer *repairer, Diver *diver)
{
    int size = repairer->graph.size, there = 0;
    int *giver = NEW(int, size);
    bool *outsiders = NEW(bool, size);
    for (int v = 0; v < size; v++) {
        giver[v] = NO_GIVER;
        outsiders[v] = is_outsider(repairer, v);
    }
    for (int i = 0; i < repairer->promised.count; i++) {
        for (int j = 0; j < exchange_pairs(&repairer->promised.items[i]); j++) {
            Arc arc = exchange_arc(&repairer->promised.items[i], j);
            giver[arc.to] = arc.from;
            there += graph_allows_arc(&repairer->graph, arc);
        }
    }
    bool proved = diver_improve(diver, (Aim){.giver = giver}, there);
    if (proved)
        diver_glance(diver, (Aim){.shunned = outsiders}, 0);
    free(giver);
    free(outsiders);
    return proved;
}

bool gentle_keep_bystanders(Repairer *repairer, Diver *diver, const Scenario *scenario,
                            Matching *repair, int attempts)
{
    bool *bystanders = find_bystanders(repairer, scenario);
    Visit visit = repairer_enter(repairer, scenario, repair);
    bool proved = dive_for_bystanders(repairer, diver, bystanders, repair);
    if (!proved) {
        Levels levels =
            levels_begin(&repairer->packer, &repairer->graph, repairer->planned, repair);
        proved = levels_add(&levels, (Weights){.counted = bystanders}, attempts);
        levels_end(&levels);
    }
    repairer_leave(repairer, visit, repair);
    free(bystanders);
    return proved;
}

bool gentle_repair_with(Repairer *repairer, Diver *diver, const Scenario *scenario,
                        Matching *repair, int attempts)
{
    Disruption disruption = disruption_new(repairer, scenario);
    Visit visit = repairer_enter(repairer, scenario, repair);
    approach(repairer, &disruption, repair);
    bool proved =
        attempts && ((dive_for_bystanders(repairer, diver, disruption.bystanders, repair) &&
                      dive_for_transplants(repairer, diver)) ||
                     prove(repairer, &disruption, repair, attempts));
    repairer_leave(repairer, visit, repair);
    matching_sort(repair);
    disruption_free(&disruption);
    return proved;
}

bool gentle_repair(Repairer *repairer, const Scenario *scenario, Matching *repair, int attempts)
{
    if (!attempts)
        return gentle_repair_with(repairer, NULL, scenario, repair, 0);
    Diver *diver = diver_new(repairer->run, pool_size(repairer->pool));
    bool proved = gentle_repair_with(repairer, diver, scenario, repair, attempts);
    diver_free(diver);
    return proved;
}
