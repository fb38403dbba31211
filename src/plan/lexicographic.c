#include "plan/lexicographic.h"

#include "pack/levels.h"
#include "plan/required.h"

#include <limits.h>

void lexicographic_init(Lexicographic *lexicographic, Deterministic *deterministic,
                        const Settings *settings, const Scenario *pins)
{
    const Pool *pool = deterministic->graph.pool;
    *lexicographic = (Lexicographic){.deterministic = deterministic,
                                     .settings = *settings,
                                     .appraiser = settings_appraiser(settings, pool, pins),
                                     .required = NEW(bool, pool_size(pool)),
                                     .demands = demands_new(pool, settings)};
    matching_assign(&lexicographic->plan, &deterministic->largest);
    deterministic->demands = &lexicographic->demands;
}

void lexicographic_free(Lexicographic *lexicographic)
{
    lexicographic->deterministic->demands = NULL;
    for (int level = 0; level < CRITERION_COUNT; level++)
        scaled_criterion_free(&lexicographic->criteria[level]);
    demands_free(&lexicographic->demands);
    matching_free(&lexicographic->plan);
    free(lexicographic->required);
}

bool lexicographic_require(Lexicographic *lexicographic, const IntList *patients, Error *error)
{
    if (!patients->count)
        return true;
    for (int i = 0; i < patients->count; i++)
        lexicographic->required[patients->items[i]] = true;
    if (!required_serve(lexicographic->deterministic, lexicographic->required, &lexicographic->plan,
                        error))
        return false;
    lexicographic->demands.floors[lexicographic->demands.count++] =
        (Floor){{.counted = lexicographic->required},
                matching_count(&lexicographic->plan, lexicographic->required)};
    return true;
}

ScaledCriterion *lexicographic_criterion(Lexicographic *lexicographic, int level)
{
    scaled_criterion_init(&lexicographic->criteria[level],
                          criteria_at(&lexicographic->settings.criteria, level),
                          lexicographic->appraiser, &lexicographic->demands.graph);
    return &lexicographic->criteria[level];
}

Floor lexicographic_hold(Lexicographic *lexicographic, const ScaledCriterion *scaled,
                         const Matching *plan)
{
    Floor floor = {scaled->weights, scaled_criterion_of(scaled, plan)};
    lexicographic->demands.floors[lexicographic->demands.count++] = floor;
    return floor;
}

/* Returns whether it is proved. Either way the plan's value becomes a demand. */
static bool solve_level(Lexicographic *lexicographic, Levels *levels, int level)
{
    const Matching *plan = &lexicographic->plan;
    ScaledCriterion *scaled = lexicographic_criterion(lexicographic, level);
    bool proved = scaled->id == CRITERION_TRANSPLANTS &&
                  matching_pairs(plan) == lexicographic->deterministic->bound;
    while (!proved &&
           levels_improve(levels, scaled->weights, scaled_criterion_step(scaled, plan), INT_MAX))
        proved = !scaled_criterion_refine(scaled, plan);
    levels_hold(levels, lexicographic_hold(lexicographic, scaled, plan));
    return proved;
}

/* What the levels have taken out of the graph stays out. */
static void keep_narrowing(Lexicographic *lexicographic, Levels *levels, Graph *graph)
{
    levels_fix(levels);
    ASSIGN(&lexicographic->demands.sure, &levels->packer->exact.required);
    graph_remove_as(&lexicographic->demands.graph, graph);
}

static bool fits(const Lexicographic *lexicographic, const Matching *plan)
{
    for (int i = 0; i < plan->count; i++)
        if (graph_usable(&lexicographic->demands.graph, &plan->items[i]) < plan->items[i].size)
            return false;
    return demands_allow(&lexicographic->demands, plan);
}

void lexicographic_solve(Lexicographic *lexicographic, const Matching *known,
                         const Matching *preferred)
{
    Deterministic *deterministic = lexicographic->deterministic;
    const Pool *pool = deterministic->graph.pool;
    const Criteria *criteria = &lexicographic->settings.criteria;
    int guarantee = criteria_find(criteria, CRITERION_GUARANTEE);
    if (known && guarantee != 0 && fits(lexicographic, known))
        matching_assign(&lexicographic->plan, known);
    Packer packer = packer_new(deterministic->run, pool);
    Graph graph = graph_new(pool, &lexicographic->settings);
    Levels levels = levels_begin_bare(&packer, &graph, deterministic->pairs, &lexicographic->plan);
    for (int i = 0; i < lexicographic->demands.count; i++)
        levels_hold(&levels, lexicographic->demands.floors[i]);
    int before = guarantee < 0 ? criteria_count(criteria) : guarantee;
    while (lexicographic->proved < before &&
           solve_level(lexicographic, &levels, lexicographic->proved))
        lexicographic->proved++;
    if (guarantee >= 0)
        keep_narrowing(lexicographic, &levels, &graph);
    double *kept = preferred ? weights_for_arcs(pool, preferred) : NULL;
    if (kept)
        levels_improve(&levels, (Weights){.arc = kept}, 1, guarantee < 0 ? INT_MAX : 0);
    levels_end(&levels);
    free(kept);
    graph_free(&graph);
    packer_free(&packer);
    deterministic_complete(deterministic, &lexicographic->plan);
}
