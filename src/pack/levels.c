#include "pack/levels.h"

typedef struct {
    Levels *levels;
    Prizes prizes;
    double value, ceiling;
} Level;

static void keep_level(Levels *levels, Prizes prizes)
{
    columns_push_floor(&levels->packer->columns, prizes,
                       prizes_of_matching(&prizes, levels->graph->pool, levels->best));
    levels->floors++;
}

Levels levels_begin(Packer *packer, Graph *graph, const bool *wanted, Matching *best)
{
    Levels levels = {.packer = packer, .graph = graph, .wanted = wanted, .best = best};
    keep_level(&levels, (Prizes){.counted = wanted});
    return levels;
}

static void take_finding(void *context, Matching *matching, Finding finding, double *target)
{
    Level *level = context;
    Levels *levels = level->levels;
    if (finding != FINDING_WHOLE)
        local_search_fill(levels->packer->search, levels->graph, levels->wanted, matching);
    double value = prizes_of_matching(&level->prizes, levels->graph->pool, matching);
    if (value <= level->value || !columns_fit_sides(&levels->packer->columns, matching))
        return;
    level->value = value;
    matching_assign(levels->best, matching);
    *target = value < level->ceiling ? value + 1 : INFINITY;
}

bool levels_add(Levels *levels, Prizes prizes, int attempts)
{
    Packer *packer = levels->packer;
    Level level = {.levels = levels,
                   .prizes = prizes,
                   .value = prizes_of_matching(&prizes, levels->graph->pool, levels->best),
                   .ceiling = prizes_ceiling(&prizes, levels->graph)};
    Quest quest = {
        .columns = &packer->columns,
        .graph = levels->graph,
        .objective = {.graph = levels->graph, .wanted = levels->wanted, .prizes = prizes},
        .target = level.value + 1,
        .unit = 1,
        .offer = take_finding,
        .context = &level};
    bool proved = level.value >= level.ceiling;
    if (!proved) {
        packer->columns.forfeit = MAX(packer->columns.forfeit, 2 * (level.ceiling - level.value));
        columns_seed(&packer->columns, levels->best);
        proved = exact_search(&packer->exact, &quest, attempts) != ANSWER_UNDECIDED;
    }
    keep_level(levels, prizes);
    return proved;
}

void levels_end(Levels *levels)
{
    for (; levels->floors > 0; levels->floors--)
        columns_pop_side(&levels->packer->columns);
    matching_sort(levels->best);
}
