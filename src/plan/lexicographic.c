#include "plan/lexicographic.h"

#include "pack/levels.h"

#include <limits.h>

Lexicographic lexicographic_new(Deterministic *deterministic, const Result *result)
{
    const Pool *pool = deterministic->graph.pool;
    return (Lexicographic){.deterministic = deterministic,
                           .order = result->settings.criteria,
                           .appraiser = result_appraiser(result, pool),
                           .required = matching_pair_flags(&result->locked, pool),
                           .plan = matching_copy(&deterministic->largest)};
}

void lexicographic_free(Lexicographic *lexicographic)
{
    for (int level = 0; level < CRITERION_COUNT; level++)
        scaled_criterion_free(&lexicographic->criteria[level]);
    FREE(lexicographic->plan.items, lexicographic->required);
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

void lexicographic_tighten(Lexicographic *lexicographic, int level, double bound,
                           const Matching *plan)
{
    const ScaledCriterion *scaled = &lexicographic->criteria[level];
    double tie = scaled_criterion_of(scaled, plan) +
                 (scaled->exact ? 0 : scaled_criterion_step(scaled, plan));
    double *known = &lexicographic->bounds[level];
    *known =
        (scaled->scale > 0 ? fmin : fmax)(*known, scaled_criterion_bound(scaled, fmax(bound, tie)));
}

static bool is_largest(const Lexicographic *lexicographic)
{
    return matching_pairs(&lexicographic->plan) == lexicographic->deterministic->bound;
}

static void bound_level(Lexicographic *lexicographic, Levels *levels, int level)
{
    const ScaledCriterion *scaled = lexicographic_criterion(lexicographic, level);
    if (scaled->id != CRITERION_TRANSPLANTS && scaled->id != CRITERION_GUARANTEE)
        lexicographic->bounds[level] =
            scaled_criterion_bound(scaled, levels_bound(levels, scaled->weights));
}

/* Returns whether it is proved, within so many attempts. */
static bool optimise(Levels *levels, ScaledCriterion *scaled, int attempts)
{
    for (bool refined = true; refined; refined = scaled_criterion_refine(scaled, levels->best))
        if (!levels_improve(levels, scaled->weights, scaled_criterion_step(scaled, levels->best),
                            attempts))
            return false;
    return true;
}

/* Returns whether it is proved. Either way the plan's value becomes a demand. */
static bool solve_level(Lexicographic *lexicographic, Levels *levels, int level)
{
    ScaledCriterion *scaled = lexicographic_criterion(lexicographic, level);
    bound_level(lexicographic, levels, level);
    bool proved = (scaled->id == CRITERION_TRANSPLANTS && is_largest(lexicographic)) ||
                  optimise(levels, scaled, INT_MAX);
    Demands *demands = &lexicographic->deterministic->demands;
    demands->floors[demands->count++] = levels_keep(levels, scaled->weights);
    return proved;
}

/* A largest plan is seldom far from the safest, so the search starts from the best of those. */
static void choose_start(Lexicographic *lexicographic, Levels *levels, int guarantee)
{
    Deterministic *deterministic = lexicographic->deterministic;
    const Matching *plan = &lexicographic->plan;
    Weights pairs = {.counted = deterministic->pairs};
    bool proved = is_largest(lexicographic) || levels_improve(levels, pairs, 1, INT_MAX);
    if (proved)
        deterministic->demands.most_planned = matching_pairs(plan);
    levels_keep(levels, pairs);
    for (int level = guarantee + 1; level < criteria_count(&lexicographic->order); level++) {
        ScaledCriterion *scaled = lexicographic_criterion(lexicographic, level);
        if (scaled->id != CRITERION_TRANSPLANTS) {
            proved &= optimise(levels, scaled, deterministic->run->tuning.start_attempts);
            levels_keep(levels, scaled->weights);
        }
        if (proved)
            lexicographic->proved_among_largest = level;
    }
}

void lexicographic_solve(Lexicographic *lexicographic, const Matching *known,
                         const Matching *preferred)
{
    Deterministic *deterministic = lexicographic->deterministic;
    Demands *demands = &deterministic->demands;
    int guarantee = criteria_find(&lexicographic->order, CRITERION_GUARANTEE);
    bool fits = known && guarantee != 0 && demands_allow(demands, known);
    for (int i = 0; fits && i < known->count; i++)
        fits = graph_usable(&demands->graph, &known->items[i]) == known->items[i].size;
    if (fits)
        matching_assign(&lexicographic->plan, known);
    Levels levels = levels_begin(&deterministic->packer, &deterministic->graph,
                                 deterministic->pairs, &lexicographic->plan);
    /* The LP often allows half a pair more than any plan has, and would count its score. */
    columns_push_floor(&deterministic->packer.columns,
                       (Floor){{.vertex = deterministic->fewer}, -deterministic->bound});
    for (int i = 0; i < demands->count; i++)
        levels_hold(&levels, demands->floors[i]);
    int before = guarantee < 0 ? criteria_count(&lexicographic->order) : guarantee;
    for (; lexicographic->proved < before; lexicographic->proved++)
        if (!solve_level(lexicographic, &levels, lexicographic->proved))
            break;
    for (int level = lexicographic->proved + 1; level < criteria_count(&lexicographic->order);
         level++)
        bound_level(lexicographic, &levels, level);
    if (guarantee >= 0) {
        /* What reduced-cost fixing takes out of the graph stays out of every plan. */
        levels_fix(&levels);
        ASSIGN(&demands->sure, &deterministic->packer.exact.required);
        graph_remove_as(&demands->graph, &deterministic->graph);
        choose_start(lexicographic, &levels, guarantee);
    }
    SCOPED double *kept = preferred ? weights_for_arcs(deterministic->graph.pool, preferred) : NULL;
    if (kept)
        levels_improve(&levels, (Weights){.arc = kept}, 1, guarantee < 0 ? INT_MAX : 0);
    levels_end(&levels);
    columns_pop_side(&deterministic->packer.columns);
    /* A scale that was refined among the largest plans need not suit the others. */
    for (int level = before; level < CRITERION_COUNT; level++)
        scaled_criterion_free(&lexicographic->criteria[level]);
    if (!is_largest(lexicographic))
        deterministic_complete(deterministic, &lexicographic->plan);
}
