#include "pack/levels.h"

#include <assert.h>

enum { GLANCE = -6 };

typedef struct {
    Levels *levels;
    Prizes prizes;
    double value, ceiling;
} Level;

Levels levels_begin(Packer *packer, Graph *graph, const bool *wanted, Matching *best)
{
    return (Levels){.packer = packer,
                    .graph = graph,
                    .wanted = wanted,
                    .best = best,
                    .mark = exact_mark(&packer->exact, graph),
                    .prizes = {{.counted = wanted}},
                    .count = 1};
}

static Quest quest_for(const Levels *levels, Prizes prizes)
{
    return (Quest){
        .columns = &levels->packer->columns,
        .graph = levels->graph,
        .objective = {.graph = levels->graph, .wanted = levels->wanted, .prizes = prizes},
        .target = prizes_of_matching(&prizes, levels->graph->pool, levels->best),
        .unit = 1};
}

/* The levels so far go into the LP only when a search needs them, which it often does not. */
static void hold_earlier_levels(Levels *levels)
{
    Packer *packer = levels->packer;
    columns_seed(&packer->columns, levels->best);
    for (; levels->floors < levels->count; levels->floors++) {
        Quest quest = quest_for(levels, levels->prizes[levels->floors]);
        exact_narrow(&packer->exact, &quest);
        columns_push_floor(&packer->columns, quest.objective.prizes, quest.target);
    }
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

static bool search(Packer *packer, Quest *quest, int attempts)
{
    Part outer = run_enter(packer->run, PART_REPAIR_MIP);
    Answer answer = exact_attempt(&packer->exact, quest, attempts ? 0 : GLANCE);
    for (int n = 1; n < attempts && answer == ANSWER_UNDECIDED && !run_stopped(packer->run); n++)
        answer = exact_attempt(&packer->exact, quest, n);
    run_leave(packer->run, outer, answer != ANSWER_UNDECIDED);
    return answer != ANSWER_UNDECIDED;
}

bool levels_add(Levels *levels, Prizes prizes, int attempts)
{
    Packer *packer = levels->packer;
    Level level = {.levels = levels,
                   .prizes = prizes,
                   .value = prizes_of_matching(&prizes, levels->graph->pool, levels->best),
                   .ceiling = prizes_ceiling(&prizes, levels->graph)};
    bool proved = level.value >= level.ceiling;
    if (!proved) {
        packer->columns.forfeit = MAX(packer->columns.forfeit, 2 * (level.ceiling - level.value));
        hold_earlier_levels(levels);
        Quest quest = quest_for(levels, prizes);
        quest.target++;
        quest.elusive = true;
        quest.offer = take_finding;
        quest.context = &level;
        proved = search(packer, &quest, attempts);
    }
    assert(levels->count < MOST_LEVELS);
    levels->prizes[levels->count++] = prizes;
    return proved;
}

void levels_end(Levels *levels)
{
    for (; levels->floors > 0; levels->floors--)
        columns_pop_side(&levels->packer->columns);
    exact_restore(&levels->packer->exact, &levels->packer->columns, levels->graph, levels->mark);
    matching_sort(levels->best);
}
