#include "advice/rating.h"

#include "repair/gentle.h"

void rating_list(const Advisor *advisor, const Exchange *exchange, int size, RatedPoints *points)
{
    if (matching_exchange_of(advisor->locked, exchange->vertices[0]))
        return;
    const Hazard *hazard = &advisor->hazard;
    for (int i = 0; i < size; i++) {
        int v = exchange->vertices[i];
        if (!scenario_has_vertex(advisor->pins, v) && !scenario_has_vertex(advisor->confirmed, v))
            PUSH(points, (RatedPoint){{.vertex = v}, hazard_of_vertex(hazard, v), UNKNOWN});
        if (exchange->chain && i + 1 == size)
            break;
        Arc arc = exchange_arc(exchange, i);
        if (pool_arc(&advisor->open_pool, arc.from, arc.to) >= 0 &&
            !scenario_has_arc(advisor->confirmed, arc))
            PUSH(points, (RatedPoint){{.is_arc = true, .vertex = v, .arc = arc},
                                      hazard_of_arc(hazard, arc),
                                      UNKNOWN});
    }
}

Scenario rating_failure(const WeakPoint *point)
{
    Scenario failure = {0};
    if (point->is_arc)
        scenario_add_arc(&failure, point->arc);
    else
        scenario_add_vertex(&failure, point->vertex);
    return failure;
}

Rater rater_new(const Advisor *advisor, Run *run)
{
    return (Rater){.repairer = advisor_repairer(advisor, run),
                   .diver = diver_new(run, pool_size(advisor->pool)),
                   .open =
                       matching_pairs(advisor->request->plan) - matching_pairs(advisor->locked)};
}

void rater_free(Rater *rater)
{
    diver_free(rater->diver);
    repairer_free(&rater->repairer);
}

int rater_keep_without(Rater *rater, Matching *repair)
{
    Repairer *repairer = &rater->repairer;
    matching_assign(repair, &repairer->plan);
    int kept = repairer_solve(repairer, &(Scenario){0}, repair, rater->open).value;
    return run_stopped(repairer->run) ? UNKNOWN : kept;
}

int rater_keep_after(Rater *rater, const WeakPoint *point, int most, Matching *repair)
{
    Repairer *repairer = &rater->repairer;
    SCOPED_BY(scenario_free) Scenario failure = rating_failure(point);
    int present = rater->open - (!point->is_arc && repairer->planned[point->vertex]);
    most = repairer->policy == POLICY_KEEP_INTACT ? present : MIN(most, present);
    int kept = repairer_dive(repairer, rater->diver, &failure, repair, most).value;
    return run_stopped(repairer->run) ? UNKNOWN : kept;
}

/* These LPs share no basis, so each gets a new diver. */
int rater_soften(Rater *rater, const WeakPoint *point, Matching *repair)
{
    SCOPED_BY(scenario_free) Scenario failure = rating_failure(point);
    bool proved =
        gentle_repair(&rater->repairer, NULL, &failure, repair, GENTLE_UNCHANGED, INT_MAX);
    return proved && !run_stopped(rater->repairer.run) ? rater_count_changes(rater, repair)
                                                       : UNKNOWN;
}

int rater_count_changes(const Rater *rater, const Matching *repair)
{
    const Pool *pool = rater->repairer.pool;
    SCOPED double *planned = weights_for_arcs(pool, &rater->repairer.promised);
    return rater->open - (int)weights_of_matching(&(Weights){.arc = planned}, pool, repair);
}
