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

/* Levels 2 and 3 as prizes. */
typedef struct {
    bool *bystanders;
    double *planned_arcs;
} Calm;

static Calm calm_new(const Repairer *repairer, const Scenario *scenario)
{
    Matching spared = {0};
    repairer_spared(repairer, scenario, &spared);
    Calm calm = {matching_pair_flags(&spared, repairer->pool),
                 prizes_for_arcs(repairer->pool, &repairer->promised)};
    matching_free(&spared);
    return calm;
}

static void calm_free(Calm *calm)
{
    free(calm->bystanders);
    free(calm->planned_arcs);
}

static void keep_if_calmer(const Calm *calm, const Pool *pool, const Matching *trial,
                           Matching *best)
{
    Prizes unchanged = {.arc = calm->planned_arcs};
    int saved = matching_count(trial, calm->bystanders) - matching_count(best, calm->bystanders);
    if (saved ? saved > 0
              : prizes_of_matching(&unchanged, pool, trial) >
                    prizes_of_matching(&unchanged, pool, best))
        matching_assign(best, trial);
}

/* The repairer is inside the scenario, and `repair` is the part that it may change. */
static void approach(Repairer *repairer, const Calm *calm, Matching *repair)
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
    keep_if_calmer(calm, repairer->pool, &kept, repair);
    matching_free(&kept);
    matching_free(&rest);
    matching_free(&trial);
    graph_restore(graph, mark);
}

/* Likewise. */
static bool prove(Repairer *repairer, const Calm *calm, Matching *repair, int attempts)
{
    const Pool *pool = repairer->pool;
    double *outsiders = NEW(double, pool_size(pool));
    for (int v = 0; v < pool_size(pool); v++)
        outsiders[v] = repairer->planned[v] || pool_is_ndd(pool, v) ? 0 : -1;
    Levels levels = levels_begin(&repairer->packer, &repairer->graph, repairer->planned, repair);
    bool proved = levels_add(&levels, (Prizes){.counted = calm->bystanders}, attempts);
    proved &= levels_add(&levels, (Prizes){.arc = calm->planned_arcs}, attempts);
    if (proved)
        levels_add(&levels, (Prizes){.vertex = outsiders}, 0);
    levels_end(&levels);
    free(outsiders);
    return proved;
}

bool gentle_repair(Repairer *repairer, const Scenario *scenario, Matching *repair, int attempts)
{
    Calm calm = calm_new(repairer, scenario);
    Visit visit = repairer_enter(repairer, scenario, repair);
    approach(repairer, &calm, repair);
    bool proved = attempts && prove(repairer, &calm, repair, attempts);
    repairer_leave(repairer, visit, repair);
    matching_sort(repair);
    calm_free(&calm);
    return proved;
}
