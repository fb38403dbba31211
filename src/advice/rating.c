#include "advice/rating.h"

#include "model/hazard.h"
#include "repair/gentle.h"

/* Confirmations and locks do not matter here, as only the other points are rated. */
static Hazard hazard_of(const Advisor *advisor)
{
    return (Hazard){
        .pool = advisor->pool, .pins = advisor->pins, .risks = advisor->request->settings.risks};
}

bool rating_check(const Advisor *advisor, Error *error)
{
    Hazard hazard = hazard_of(advisor);
    return hazard_check(&hazard, error);
}

Rater rater_new(Advisor *advisor)
{
    Repairer *repairer = advisor->repairer;
    Rater rater = {.advisor = advisor, .diver = diver_new(&advisor->run, pool_size(advisor->pool))};
    const Scenario none = {0};
    matching_assign(&rater.base, &repairer->plan);
    int spared = matching_pairs(&repairer->plan);
    int open = matching_pairs(&repairer->promised) - matching_pairs(advisor->locked);
    rater.recovered =
        spared < open ? repairer_solve(repairer, &none, &rater.base, open).value : spared;
    return rater;
}

void rater_free(Rater *rater)
{
    diver_free(rater->diver);
    matching_free(&rater->base);
}

void rating_list(const Advisor *advisor, const Exchange *exchange, int size, RatedPoints *points)
{
    if (advisor_is_locked(advisor, exchange->vertices[0]))
        return;
    Hazard hazard = hazard_of(advisor);
    for (int i = 0; i < size; i++) {
        int v = exchange->vertices[i];
        if (!scenario_has_vertex(advisor->pins, v) && !scenario_has_vertex(advisor->confirmed, v))
            PUSH(points, (RatedPoint){{.vertex = v}, hazard_of_vertex(&hazard, v), UNKNOWN});
        if (exchange->chain && i + 1 == size)
            break;
        Arc arc = exchange_arc(exchange, i);
        if (pool_arc(advisor->repairer->pool, arc.from, arc.to) >= 0 &&
            !scenario_has_arc(advisor->confirmed, arc))
            PUSH(points, (RatedPoint){{.is_arc = true, .vertex = v, .arc = arc},
                                      hazard_of_arc(&hazard, arc),
                                      UNKNOWN});
    }
}

Scenario rating_failure(const RatedPoint *rated)
{
    Scenario failure = {0};
    if (rated->point.is_arc)
        scenario_add_arc(&failure, rated->point.arc);
    else
        scenario_add_vertex(&failure, rated->point.vertex);
    return failure;
}

bool rater_find_loss(Rater *rater, RatedPoint *rated, Matching *repair)
{
    Repairer *repairer = rater->advisor->repairer;
    Scenario failure = rating_failure(rated);
    /* Under keep-intact a failure frees the members of its exchange, and so can help. */
    int most = repairer->policy == POLICY_KEEP_INTACT ? matching_pairs(&repairer->promised)
                                                      : rater->recovered;
    matching_assign(repair, &rater->base);
    int recovered = repairer_dive(repairer, rater->diver, &failure, repair, most);
    scenario_free(&failure);
    if (run_stopped(repairer->run))
        return false;
    rated->point.loss = rater->recovered - recovered;
    return true;
}

bool rater_find_changes(Rater *rater, RatedPoint *rated, Matching *repair)
{
    const Advisor *advisor = rater->advisor;
    Repairer *repairer = advisor->repairer;
    Scenario failure = rating_failure(rated);
    bool proved = gentle_repair_with(repairer, rater->diver, &failure, repair, INT_MAX);
    scenario_free(&failure);
    if (!proved || run_stopped(repairer->run))
        return false;
    Giver *was = givers_in(&repairer->promised, advisor->pool, advisor->pins);
    Giver *now = givers_in(repair, advisor->pool, advisor->pins);
    rated->changes = -matching_pairs(advisor->locked);
    for (int v = 0; v < pool_size(advisor->pool); v++)
        rated->changes += was[v].vertex != NOBODY && was[v].vertex != now[v].vertex;
    free(was);
    free(now);
    return true;
}
