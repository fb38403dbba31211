#include "model/hazard.h"

static Risk own_risk(const Hazard *hazard, Arc arc)
{
    const Pool *pool = hazard->pool;
    int number = pool_arc(pool, arc.from, arc.to);
    int rank = pool_offer_count(pool, number) - 1;
    int giver = rank ? scenario_giver(hazard->pins, pool, arc) : NO_DONOR;
    while (rank > 0 && pool_offer(pool, number, rank).donor != giver)
        rank--;
    return pool_offer(pool, number, rank).risk;
}

bool hazard_check(const Hazard *hazard, Error *error)
{
    const Pool *pool = hazard->pool;
    if (hazard->risks.by_pra && !pool_has_pra(pool))
        return error_set(error, "arc-risk pra needs PRA data, and the pool has none; give a risk "
                                "such as --arc-risk 10%%");
    for (int a = 0; hazard->risks.by_pra && a < pool->arcs.count; a++) {
        Arc arc = pool->arcs.items[a];
        if (!pool->vertices.items[arc.to].has_pra && !scenario_has_vertex(hazard->pins, arc.to) &&
            !risk_given(own_risk(hazard, arc)))
            return error_set(error,
                             "arc-risk pra needs a PRA for patient '%s'; add it, or give a risk "
                             "such as --arc-risk 10%%",
                             pool_id(pool, arc.to));
    }
    return true;
}

/* Vertex v stands as the arc (v, v). */
static bool is_locked(const Hazard *hazard, Arc arc)
{
    for (int e = 0; hazard->locked && e < hazard->locked->count; e++) {
        const Exchange *exchange = &hazard->locked->items[e];
        for (int i = 0; i < exchange->size; i++)
            if (exchange->vertices[i] == arc.from)
                return arc.to == arc.from ||
                       (i < exchange_pairs(exchange) && exchange_arc(exchange, i).to == arc.to);
    }
    return false;
}

double hazard_of_vertex(const Hazard *hazard, int vertex)
{
    if (scenario_has_vertex(hazard->pins, vertex))
        return 1;
    if ((hazard->confirmed && scenario_has_vertex(hazard->confirmed, vertex)) ||
        is_locked(hazard, (Arc){vertex, vertex}))
        return 0;
    Risk own = hazard->pool->vertices.items[vertex].risk;
    return risk_chance(risk_given(own) ? own : hazard->risks.vertex);
}

double hazard_of_arc(const Hazard *hazard, Arc arc)
{
    if (scenario_has_arc(hazard->pins, arc))
        return 1;
    if ((hazard->confirmed && scenario_has_arc(hazard->confirmed, arc)) || is_locked(hazard, arc))
        return 0;
    Risk own = own_risk(hazard, arc);
    double pra = hazard->pool->vertices.items[arc.to].pra;
    return risk_chance(risk_given(own)        ? own
                       : hazard->risks.by_pra ? risk_for_pra(pra)
                                              : hazard->risks.arc);
}

double hazard_unrepaired(const Hazard *hazard, const Exchange *exchange, int sure)
{
    double holds = exchange->chain ? 1 - hazard_of_vertex(hazard, exchange->vertices[0]) : 1;
    double along = 0;
    for (int i = 0; i < exchange_pairs(exchange); i++) {
        Arc arc = exchange_arc(exchange, i);
        holds *= 1 - hazard_of_vertex(hazard, arc.to);
        holds *= i == sure ? 1 : 1 - hazard_of_arc(hazard, arc);
        along += holds;
    }
    return exchange->chain ? along : holds * exchange->size;
}
