#include "model/locks.h"

Pool locks_usable_pool(const Pool *pool, const Scenario *pins, const Matching *locked)
{
    Pool unpinned = scenario_remains(pins ? pins : &(Scenario){0}, pool);
    if (!locked || !locked->count)
        return unpinned;
    Scenario own = locks_certain(NULL, locked);
    bool *keep = NEW(bool, unpinned.arcs.count);
    for (int a = 0; a < unpinned.arcs.count; a++) {
        Arc arc = unpinned.arcs.items[a];
        bool touches = scenario_has_vertex(&own, arc.from) || scenario_has_vertex(&own, arc.to);
        keep[a] = !touches || scenario_has_arc(&own, arc);
    }
    Pool usable = pool_copy(&unpinned, keep);
    free(keep);
    scenario_free(&own);
    pool_free(&unpinned);
    return usable;
}

Scenario locks_certain(const Scenario *confirmed, const Matching *locked)
{
    Scenario certain = {0};
    if (confirmed)
        scenario_assign(&certain, confirmed);
    for (int e = 0; locked && e < locked->count; e++) {
        const Exchange *exchange = &locked->items[e];
        for (int i = 0; i < exchange->size; i++)
            scenario_add_vertex(&certain, exchange->vertices[i]);
        for (int i = 0; i < exchange_pairs(exchange); i++)
            scenario_add_arc(&certain, exchange_arc(exchange, i));
    }
    return certain;
}
