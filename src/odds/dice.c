#include "odds/dice.h"

#include "base/owning.h"
#include "base/random.h"

Dice dice_new(const Hazard *hazard, const Pool *remains, int seed)
{
    Dice dice = {.pool = remains,
                 .seed = seed,
                 .vertex = NEW(double, pool_size(remains)),
                 .arc = NEW(double, remains->arcs.count)};
    for (int v = 0; v < pool_size(remains); v++)
        dice.vertex[v] = hazard_of_vertex(hazard, v);
    for (int a = 0; a < remains->arcs.count; a++)
        dice.arc[a] = hazard_of_arc(hazard, remains->arcs.items[a]);
    return dice;
}

void dice_free(Dice *dice)
{
    FREE(dice->vertex, dice->arc);
}

/* SplitMix64 can jump to any place in its stream. A vertex v has that of the arc (v, v). */
static bool fails(uint64_t stream, Arc element, double chance)
{
    uint64_t place = (uint64_t)element.from * MAX_VERTICES + (uint64_t)element.to;
    return random_unit(&(Random){stream + place * 0x9e3779b97f4a7c15U}) < chance;
}

void dice_throw(const Dice *dice, int sample, Scenario *scenario)
{
    const Pool *pool = dice->pool;
    uint64_t stream = random_next(&(Random){(uint64_t)dice->seed << 32 | (uint64_t)sample});
    scenario_clear(scenario);
    for (int v = 0; v < pool_size(pool); v++)
        if (fails(stream, (Arc){v, v}, dice->vertex[v]))
            PUSH(&scenario->vertices, v);
    for (int a = 0; a < pool->arcs.count; a++)
        if (fails(stream, pool->arcs.items[a], dice->arc[a]))
            PUSH(&scenario->arcs, pool->arcs.items[a]);
}
