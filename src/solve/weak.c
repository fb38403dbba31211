#include "solve/weak.h"

typedef struct {
    Repairer *repairer;
    Matching base, repair;
    int value; /* of `base`, the best repair of the pins alone */
    Scenario scenario;
    WeakPoints *points;
} Ranking;

static void measure(Ranking *ranking, WeakPoint point)
{
    scenario_clear(&ranking->scenario);
    if (point.is_arc)
        scenario_add_arc(&ranking->scenario, point.arc);
    else
        scenario_add_vertex(&ranking->scenario, point.vertex);
    matching_assign(&ranking->repair, &ranking->base);
    /* Under keep-intact a failure can help, and its loss is then negative. */
    const Repairer *repairer = ranking->repairer;
    int enough = repairer->policy == POLICY_KEEP_INTACT ? matching_pairs(&repairer->promised)
                                                        : ranking->value;
    point.loss =
        ranking->value -
        repairer_solve(ranking->repairer, &ranking->scenario, &ranking->repair, enough).value;
    if (!run_stopped(ranking->repairer->run))
        PUSH(ranking->points, point);
}

static int by_falling_loss(const void *left, const void *right)
{
    const WeakPoint *a = left, *b = right;
    if (a->loss != b->loss)
        return b->loss - a->loss;
    return a->is_arc != b->is_arc ? a->is_arc - b->is_arc : a->vertex - b->vertex;
}

void weak_points_rank(Repairer *repairer, const Matching *plan, const Scenario *pins,
                      WeakPoints *points)
{
    Ranking ranking = {.repairer = repairer, .points = points};
    repairer_set_plan(repairer, plan);
    matching_assign(&ranking.base, &repairer->plan);
    ranking.value =
        repairer_solve(repairer, &ranking.scenario, &ranking.base, matching_pairs(plan)).value;
    for (int i = 0; i < plan->count && !run_stopped(repairer->run); i++) {
        const Exchange *exchange = &plan->items[i];
        for (int j = 0; j < exchange->size; j++)
            if (!scenario_has_vertex(pins, exchange->vertices[j]))
                measure(&ranking, (WeakPoint){.vertex = exchange->vertices[j]});
        for (int j = 0; j < exchange_pairs(exchange); j++) {
            Arc arc = exchange_arc(exchange, j);
            if (pool_arc(repairer->pool, arc.from, arc.to) >= 0)
                measure(&ranking, (WeakPoint){.is_arc = true, .vertex = arc.from, .arc = arc});
        }
    }
    points->complete = repairer->run->status == STATUS_OPTIMAL;
    if (points->count)
        qsort(points->items, (size_t)points->count, sizeof(WeakPoint), by_falling_loss);
    matching_free(&ranking.base);
    matching_free(&ranking.repair);
    scenario_free(&ranking.scenario);
}
