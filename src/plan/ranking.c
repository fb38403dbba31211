#include "plan/ranking.h"

#include "pack/levels.h"
#include "plan/required.h"

#include <limits.h>

void ranking_init(Ranking *ranking, Ordinary *ordinary, const Settings *settings,
                  const Scenario *pins)
{
    const Pool *pool = ordinary->graph.pool;
    *ranking = (Ranking){.ordinary = ordinary,
                         .settings = *settings,
                         .appraiser = settings_appraiser(settings, pool, pins),
                         .required = NEW(bool, pool_size(pool)),
                         .demands = demands_new(pool, settings)};
    matching_assign(&ranking->plan, &ordinary->largest);
    ordinary->demands = &ranking->demands;
}

void ranking_free(Ranking *ranking)
{
    ranking->ordinary->demands = NULL;
    for (int level = 0; level < CRITERION_COUNT; level++)
        measure_free(&ranking->measures[level]);
    demands_free(&ranking->demands);
    matching_free(&ranking->plan);
    free(ranking->required);
}

bool ranking_require(Ranking *ranking, const IntList *patients, Error *error)
{
    if (!patients->count)
        return true;
    for (int i = 0; i < patients->count; i++)
        ranking->required[patients->items[i]] = true;
    if (!required_serve(ranking->ordinary, ranking->required, &ranking->plan, error))
        return false;
    ranking->demands.floors[ranking->demands.count++] =
        (Floor){{.counted = ranking->required}, matching_count(&ranking->plan, ranking->required)};
    return true;
}

Measure *ranking_measure(Ranking *ranking, int level)
{
    measure_init(&ranking->measures[level], criteria_at(&ranking->settings.criteria, level),
                 ranking->appraiser, &ranking->demands.graph);
    return &ranking->measures[level];
}

Floor ranking_hold(Ranking *ranking, const Measure *measure, const Matching *plan)
{
    Floor floor = {measure->prizes, measure_of(measure, plan)};
    ranking->demands.floors[ranking->demands.count++] = floor;
    return floor;
}

/* Returns whether it is proved. Either way the plan's value becomes a demand. */
static bool solve_level(Ranking *ranking, Levels *levels, int level)
{
    const Matching *plan = &ranking->plan;
    Measure *measure = ranking_measure(ranking, level);
    bool proved =
        measure->id == CRITERION_TRANSPLANTS && matching_pairs(plan) == ranking->ordinary->bound;
    while (!proved && levels_improve(levels, measure->prizes, measure_step(measure, plan), INT_MAX))
        proved = !measure_refine(measure, plan);
    levels_hold(levels, ranking_hold(ranking, measure, plan));
    return proved;
}

/* What the levels have taken out of the graph stays out. */
static void keep_narrowing(Ranking *ranking, Levels *levels, Graph *graph)
{
    levels_narrow(levels);
    ASSIGN(&ranking->demands.sure, &levels->packer->exact.required);
    graph_remove_as(&ranking->demands.graph, graph);
}

static bool fits(const Ranking *ranking, const Matching *plan)
{
    for (int i = 0; i < plan->count; i++)
        if (graph_usable(&ranking->demands.graph, &plan->items[i]) < plan->items[i].size)
            return false;
    return demands_allow(&ranking->demands, plan);
}

void ranking_solve(Ranking *ranking, const Matching *known, const Matching *preferred)
{
    Ordinary *ordinary = ranking->ordinary;
    const Pool *pool = ordinary->graph.pool;
    const Criteria *criteria = &ranking->settings.criteria;
    int guarantee = criteria_find(criteria, CRITERION_GUARANTEE);
    if (known && guarantee != 0 && fits(ranking, known))
        matching_assign(&ranking->plan, known);
    Packer packer = packer_new(ordinary->run, pool);
    Graph graph = graph_new(pool, &ranking->settings);
    Levels levels = levels_begin_bare(&packer, &graph, ordinary->pairs, &ranking->plan);
    for (int i = 0; i < ranking->demands.count; i++)
        levels_hold(&levels, ranking->demands.floors[i]);
    int before = guarantee < 0 ? criteria_count(criteria) : guarantee;
    while (ranking->proved < before && solve_level(ranking, &levels, ranking->proved))
        ranking->proved++;
    if (guarantee >= 0)
        keep_narrowing(ranking, &levels, &graph);
    double *kept = preferred ? prizes_for_arcs(pool, preferred) : NULL;
    if (kept)
        levels_improve(&levels, (Prizes){.arc = kept}, 1, guarantee < 0 ? INT_MAX : 0);
    levels_end(&levels);
    free(kept);
    graph_free(&graph);
    packer_free(&packer);
    ordinary_complete(ordinary, &ranking->plan);
}
