#include "pack/levels.h"

#include <assert.h>

enum { GLANCE = -6 };

typedef struct {
    Levels *levels;
    Prizes prizes;
    double step, value, ceiling;
} Level;

Levels levels_begin_bare(Packer *packer, Graph *graph, const bool *wanted, Matching *best)
{
    return (Levels){.packer = packer,
                    .graph = graph,
                    .wanted = wanted,
                    .best = best,
                    .mark = exact_mark(&packer->exact, graph),
                    .strict = true};
}

Levels levels_begin(Packer *packer, Graph *graph, const bool *wanted, Matching *best)
{
    Levels levels = levels_begin_bare(packer, graph, wanted, best);
    levels.strict = false;
    levels_hold(&levels, (Floor){{.counted = wanted}, matching_count(best, wanted)});
    return levels;
}

static Quest quest_for(const Levels *levels, Prizes prizes, double target)
{
    return (Quest){
        .columns = &levels->packer->columns,
        .graph = levels->graph,
        .objective = {.graph = levels->graph, .wanted = levels->wanted, .prizes = prizes},
        .target = target,
        .unit = 1,
        .strict = levels->strict};
}

/* The levels so far go into the LP only when a search needs them, which it often does not. */
void levels_narrow(Levels *levels)
{
    Packer *packer = levels->packer;
    columns_seed(&packer->columns, levels->best);
    for (; levels->floors < levels->count; levels->floors++) {
        Floor floor = levels->held[levels->floors];
        Quest quest = quest_for(levels, floor.prizes, floor.least);
        exact_narrow(&packer->exact, &quest);
        columns_push_floor(&packer->columns, floor.prizes, floor.least);
    }
}

static void take_packing(Level *level, const Matching *matching, double *target)
{
    Levels *levels = level->levels;
    double value = prizes_of_matching(&level->prizes, levels->graph->pool, matching);
    if (value <= level->value || !columns_fit_sides(&levels->packer->columns, matching))
        return;
    level->value = value;
    matching_assign(levels->best, matching);
    *target = value + level->step <= level->ceiling ? value + level->step : INFINITY;
}

static void take_finding(void *context, Matching *matching, Finding finding, double *target)
{
    Level *level = context;
    Levels *levels = level->levels;
    /* By some criteria one more exchange is worse. */
    if (finding == FINDING_WHOLE || levels->strict)
        take_packing(level, matching, target);
    if (finding == FINDING_WHOLE)
        return;
    local_search_fill(levels->packer->search, levels->graph, levels->wanted, matching);
    take_packing(level, matching, target);
}

bool levels_improve(Levels *levels, Prizes prizes, double step, int attempts)
{
    Packer *packer = levels->packer;
    Level level = {.levels = levels,
                   .prizes = prizes,
                   .step = step,
                   .value = prizes_of_matching(&prizes, levels->graph->pool, levels->best),
                   .ceiling = prizes_ceiling(&prizes, levels->graph) + FLOOR_TOLERANCE};
    if (level.value + step > level.ceiling)
        return true;
    packer->columns.forfeit = MAX(packer->columns.forfeit, 2 * floor(level.ceiling - level.value));
    levels_narrow(levels);
    Quest quest = quest_for(levels, prizes, level.value + step);
    quest.elusive = true;
    quest.offer = take_finding;
    quest.context = &level;
    return exact_search(&packer->exact, &quest, attempts ? 0 : GLANCE, MAX(attempts, 1)) !=
           ANSWER_UNDECIDED;
}

void levels_hold(Levels *levels, Floor floor)
{
    assert(levels->count < MOST_LEVELS);
    levels->held[levels->count++] = floor;
}

bool levels_add(Levels *levels, Prizes prizes, int attempts)
{
    bool proved = levels_improve(levels, prizes, 1, attempts);
    levels_hold(levels,
                (Floor){prizes, prizes_of_matching(&prizes, levels->graph->pool, levels->best)});
    return proved;
}

void levels_end(Levels *levels)
{
    for (; levels->floors > 0; levels->floors--)
        columns_pop_side(&levels->packer->columns);
    exact_restore(&levels->packer->exact, &levels->packer->columns, levels->graph, levels->mark);
    matching_sort(levels->best);
}
