#include "plan/lexicographic.h"

#include "pack/levels.h"
#include "plan/required.h"

#include <limits.h>

Lexicographic lexicographic_new(Deterministic *deterministic, const Result *result)
{
    const Pool *pool = deterministic->graph.pool;
    Lexicographic lexicographic = {.deterministic = deterministic,
                                   .order = result->settings.criteria,
                                   .appraiser = result_appraiser(result, pool),
                                   .required = matching_pair_flags(&result->locked, pool)};
    matching_assign(&lexicographic.plan, &deterministic->largest);
    return lexicographic;
}

void lexicographic_free(Lexicographic *lexicographic)
{
    for (int level = 0; level < CRITERION_COUNT; level++)
        scaled_criterion_free(&lexicographic->criteria[level]);
    matching_free(&lexicographic->plan);
    free(lexicographic->required);
}

bool lexicographic_require(Lexicographic *lexicographic, const Result *result, Error *error)
{
    Demands *demands = &lexicographic->deterministic->demands;
    bool *required = lexicographic->required;
    if (!result->required.count && !result->locked.count)
        return true;
    for (int i = 0; i < result->required.count; i++)
        required[result->required.items[i]] = true;
    if (!required_serve(lexicographic->deterministic, required, &lexicographic->plan, error))
        return false;
    demands->floors[demands->count++] =
        (Floor){{.counted = required}, matching_count(&lexicographic->plan, required)};
    return true;
}

ScaledCriterion *lexicographic_criterion(Lexicographic *lexicographic, int level)
{
    const Deterministic *deterministic = lexicographic->deterministic;
    ScaledCriterion *scaled = &lexicographic->criteria[level];
    if (!scaled->appraiser.pool)
        scaled_criterion_init(scaled, criteria_at(&lexicographic->order, level),
                              lexicographic->appraiser, &deterministic->demands.graph,
                              &deterministic->run->tuning);
    return scaled;
}

Floor lexicographic_hold(Lexicographic *lexicographic, const ScaledCriterion *scaled,
                         const Matching *plan)
{
    Demands *demands = &lexicographic->deterministic->demands;
    Floor floor = {scaled->weights, scaled_criterion_of(scaled, plan)};
    demands->floors[demands->count++] = floor;
    return floor;
}

static bool is_largest(const Lexicographic *lexicographic)
{
    return matching_pairs(&lexicographic->plan) == lexicographic->deterministic->bound;
}

/* Returns whether it is proved. Either way the plan's value becomes a demand. */
static bool solve_level(Lexicographic *lexicographic, Levels *levels, int level)
{
    const Matching *plan = &lexicographic->plan;
    ScaledCriterion *scaled = lexicographic_criterion(lexicographic, level);
    bool proved = scaled->id == CRITERION_TRANSPLANTS && is_largest(lexicographic);
    while (!proved) {
        if (!levels_improve(levels, scaled->weights, scaled_criterion_step(scaled, plan), INT_MAX))
            break;
        proved = !scaled_criterion_refine(scaled, plan);
    }
    levels_hold(levels, lexicographic_hold(lexicographic, scaled, plan));
    return proved;
}

/* What reduced-cost fixing has taken out of the graph stays out of every plan. */
static void keep_fixing(Levels *levels, Demands *demands)
{
    levels_fix(levels);
    ASSIGN(&demands->sure, &levels->packer->exact.required);
    graph_remove_as(&demands->graph, levels->graph);
}

/* A largest plan is seldom far from the safest, so the search starts from the best of those. */
static void choose_start(Lexicographic *lexicographic, Levels *levels, int guarantee)
{
    const Matching *plan = &lexicographic->plan;
    Weights pairs = {.counted = lexicographic->deterministic->pairs};
    if (!is_largest(lexicographic))
        levels_improve(levels, pairs, 1, INT_MAX);
    levels_hold(levels, (Floor){pairs, matching_pairs(plan)});
    for (int level = guarantee + 1; level < criteria_count(&lexicographic->order); level++) {
        if (criteria_at(&lexicographic->order, level) == CRITERION_TRANSPLANTS)
            continue;
        const ScaledCriterion *scaled = lexicographic_criterion(lexicographic, level);
        levels_improve(levels, scaled->weights, scaled_criterion_step(scaled, plan),
                       lexicographic->deterministic->run->tuning.start_attempts);
        levels_hold(levels, (Floor){scaled->weights, scaled_criterion_of(scaled, plan)});
    }
}

static bool fits(const Demands *demands, const Matching *plan)
{
    for (int i = 0; i < plan->count; i++)
        if (graph_usable(&demands->graph, &plan->items[i]) < plan->items[i].size)
            return false;
    return demands_allow(demands, plan);
}

void lexicographic_solve(Lexicographic *lexicographic, const Matching *known,
                         const Matching *preferred)
{
    Deterministic *deterministic = lexicographic->deterministic;
    Demands *demands = &deterministic->demands;
    int guarantee = criteria_find(&lexicographic->order, CRITERION_GUARANTEE);
    if (known && guarantee != 0 && fits(demands, known))
        matching_assign(&lexicographic->plan, known);
    Levels levels = levels_begin_bare(&deterministic->packer, &deterministic->graph,
                                      deterministic->pairs, &lexicographic->plan);
    for (int i = 0; i < demands->count; i++)
        levels_hold(&levels, demands->floors[i]);
    int before = guarantee < 0 ? criteria_count(&lexicographic->order) : guarantee;
    for (; lexicographic->proved < before; lexicographic->proved++)
        if (!solve_level(lexicographic, &levels, lexicographic->proved))
            break;
    if (guarantee >= 0) {
        keep_fixing(&levels, demands);
        choose_start(lexicographic, &levels, guarantee);
    }
    double *kept = preferred ? weights_for_arcs(deterministic->graph.pool, preferred) : NULL;
    if (kept)
        levels_improve(&levels, (Weights){.arc = kept}, 1, guarantee < 0 ? INT_MAX : 0);
    levels_end(&levels);
    free(kept);
    if (!is_largest(lexicographic))
        deterministic_complete(deterministic, &lexicographic->plan);
}
