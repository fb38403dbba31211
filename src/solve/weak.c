#include "solve/weak.h"

typedef struct {
    Repairer *repairer;
    Matching base, repair;
    int value; /* of `base`, the best repair of the pins alone */
    Scenario scenario;
    WeakPoints *points;
} LossSearch;

static void measure(LossSearch *search, WeakPoint point)
{
    scenario_clear(&search->scenario);
    if (point.is_arc)
        scenario_add_arc(&search->scenario, point.arc);
    else
        scenario_add_vertex(&search->scenario, point.vertex);
    matching_assign(&search->repair, &search->base);
    /* Under keep-intact a failure can help, and its loss is then negative. */
    const Repairer *repairer = search->repairer;
    int enough = repairer->policy == POLICY_KEEP_INTACT ? matching_pairs(&repairer->promised)
                                                        : search->value;
    point.loss = search->value -
                 repairer_solve(search->repairer, &search->scenario, &search->repair, enough).value;
    if (!run_stopped(search->repairer->run))
        PUSH(search->points, point);
}

static int by_falling_loss(const void *left, const void *right)
{
    const WeakPoint *a = left, *b = right;
    if (a->loss != b->loss)
        return b->loss - a->loss;
    return a->is_arc != b->is_arc ? a->is_arc - b->is_arc : a->vertex - b->vertex;
}

void weak_points_rank(Repairer *repairer, const Matching *plan, const Scenario *settled,
                      WeakPoints *points)
{
    LossSearch search = {.repairer = repairer, .points = points};
    repairer_set_plan(repairer, plan);
    matching_assign(&search.base, &repairer->plan);
    search.value =
        repairer_solve(repairer, &search.scenario, &search.base, matching_pairs(plan)).value;
    for (int i = 0; i < plan->count && !run_stopped(repairer->run); i++) {
        const Exchange *exchange = &plan->items[i];
        for (int j = 0; j < exchange->size; j++)
            if (!scenario_has_vertex(settled, exchange->vertices[j]))
                measure(&search, (WeakPoint){.vertex = exchange->vertices[j]});
        for (int j = 0; j < exchange_pairs(exchange); j++) {
            Arc arc = exchange_arc(exchange, j);
            if (pool_arc(repairer->pool, arc.from, arc.to) >= 0 && !scenario_has_arc(settled, arc))
                measure(&search, (WeakPoint){.is_arc = true, .vertex = arc.from, .arc = arc});
        }
    }
    points->complete = repairer->run->status == STATUS_OPTIMAL;
    if (points->count)
        qsort(points->items, (size_t)points->count, sizeof(WeakPoint), by_falling_loss);
    matching_free(&search.base);
    matching_free(&search.repair);
    scenario_free(&search.scenario);
}
