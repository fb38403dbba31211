#include "plan/demands.h"

Demands demands_new(const Pool *pool, const Settings *settings)
{
    return (Demands){.graph = graph_new(pool, settings)};
}

void demands_free(Demands *demands)
{
    graph_free(&demands->graph);
    free(demands->sure.items);
}

const Floor *demands_sought(const Demands *demands)
{
    return demands && demands->step > 0 ? &demands->floors[demands->count - 1] : NULL;
}

bool demands_allow(const Demands *demands, const Matching *plan)
{
    for (int i = 0; i < demands->count; i++)
        if (weights_of_matching(&demands->floors[i].weights, demands->graph.pool, plan) <
            demands->floors[i].least - FLOOR_TOLERANCE)
            return false;
    return true;
}
