#include "pack/levels.h"

#include <assert.h>

enum { GLANCE = -6 };

Levels levels_begin(Packer *packer, Graph *graph, const bool *wanted, Matching *best)
{
    return (Levels){.packer = packer,
                    .graph = graph,
                    .wanted = wanted,
                    .best = best,
                    .mark = branch_and_price_mark(&packer->exact, graph)};
}

static Problem problem_for(const Levels *levels, Weights weights, double target)
{
    return (Problem){
        .columns = &levels->packer->columns,
        .graph = levels->graph,
        .objective = {.graph = levels->graph, .wanted = levels->wanted, .weights = weights},
        .target = target};
}

/* The levels so far go into the LP only when a search needs them, which it often does not. */
void levels_fix(Levels *levels)
{
    Packer *packer = levels->packer;
    columns_seed(&packer->columns, levels->best);
    for (; levels->floors < levels->count; levels->floors++) {
        Floor floor = levels->held[levels->floors];
        Problem problem = problem_for(levels, floor.weights, floor.least - FLOOR_TOLERANCE);
        branch_and_price_fix(&packer->exact, &problem);
        columns_push_floor(&packer->columns, floor);
    }
}

double levels_bound(Levels *levels, Weights weights)
{
    levels_fix(levels);
    Problem problem = problem_for(levels, weights, 0);
    bool solved = columns_solve(problem.columns, &problem.objective);
    return fmin(solved ? problem.columns->bound : INFINITY,
                weights_ceiling(&weights, levels->graph) + FLOOR_TOLERANCE);
}

static void take_packing(Levels *levels, const Matching *matching, double *target)
{
    double value = weights_of_matching(&levels->weights, levels->graph->pool, matching);
    if (value <= levels->value ||
        !columns_allow(&levels->packer->columns, matching, FLOOR_TOLERANCE))
        return;
    levels->value = value;
    matching_assign(levels->best, matching);
    *target = value + levels->step <= levels->ceiling ? value + levels->step : INFINITY;
}

static void take_offer(void *context, Matching *matching, bool integral, double *target)
{
    Levels *levels = context;
    local_search_trim(levels->packer->search, levels->graph, levels->wanted, matching);
    /* By some weights one more exchange is worse. */
    take_packing(levels, matching, target);
    if (integral)
        return;
    local_search_fill(levels->packer->search, levels->graph, levels->wanted, matching);
    take_packing(levels, matching, target);
}

bool levels_improve(Levels *levels, Weights weights, double step, int attempts)
{
    Packer *packer = levels->packer;
    levels->weights = weights;
    levels->step = step;
    levels->value = weights_of_matching(&weights, levels->graph->pool, levels->best);
    levels->ceiling = weights_ceiling(&weights, levels->graph) + FLOOR_TOLERANCE;
    if (levels->value + step > levels->ceiling)
        return true;
    levels_fix(levels);
    Problem problem = problem_for(levels, weights, levels->value + step);
    problem.wide_gap = true;
    problem.offer = take_offer;
    problem.context = levels;
    return branch_and_price_search(&packer->exact, &problem, attempts ? 0 : GLANCE,
                                   MAX(attempts, 1)) != ANSWER_UNDECIDED;
}

void levels_hold(Levels *levels, Floor floor)
{
    assert(levels->count < MOST_LEVELS);
    levels->held[levels->count++] = floor;
}

Floor levels_keep(Levels *levels, Weights weights)
{
    levels_hold(levels,
                (Floor){weights, weights_of_matching(&weights, levels->graph->pool, levels->best)});
    return levels->held[levels->count - 1];
}

bool levels_add(Levels *levels, Weights weights, int attempts)
{
    bool proved = levels_improve(levels, weights, 1, attempts);
    levels_keep(levels, weights);
    return proved;
}

void levels_end(Levels *levels)
{
    for (; levels->floors > 0; levels->floors--)
        columns_pop_side(&levels->packer->columns);
    branch_and_price_restore(&levels->packer->exact, &levels->packer->columns, levels->graph,
                             levels->mark);
    matching_sort(levels->best);
}
