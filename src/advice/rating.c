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

void rating_list(const Advisor *advisor, const Exchange *exchange, int size, RatedPoints *points)
{
    if (matching_exchange_of(advisor->locked, exchange->vertices[0]))
        return;
    Hazard hazard = hazard_of(advisor);
    for (int i = 0; i < size; i++) {
        int v = exchange->vertices[i];
        if (!scenario_has_vertex(advisor->pins, v) && !scenario_has_vertex(advisor->confirmed, v))
            PUSH(points, (RatedPoint){{.vertex = v}, hazard_of_vertex(&hazard, v), UNKNOWN});
        if (exchange->chain && i + 1 == size)
            break;
        Arc arc = exchange_arc(exchange, i);
        if (pool_arc(&advisor->open_pool, arc.from, arc.to) >= 0 &&
            !scenario_has_arc(advisor->confirmed, arc))
            PUSH(points, (RatedPoint){{.is_arc = true, .vertex = v, .arc = arc},
                                      hazard_of_arc(&hazard, arc),
                                      UNKNOWN});
    }
}

RatedPoints rating_list_all(const Advisor *advisor)
{
    const Matching *plan = advisor->request->plan;
    RatedPoints points = {0};
    for (int i = 0; i < plan->count; i++)
        rating_list(advisor, &plan->items[i], plan->items[i].size, &points);
    return points;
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
    int kept = matching_pairs(repair);
    if (kept < rater->open)
        kept = repairer_solve(repairer, &(Scenario){0}, repair, rater->open).value;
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
    bool proved = gentle_repair(&rater->repairer, NULL, &failure, repair, GENTLE_ALL, INT_MAX);
    return proved && !run_stopped(rater->repairer.run) ? rater_count_changes(rater, repair)
                                                       : UNKNOWN;
}

int rater_count_changes(const Rater *rater, const Matching *repair)
{
    const Pool *pool = rater->repairer.pool;
    const Scenario none = {0};
    SCOPED Giver *was = givers_in(&rater->repairer.promised, pool, &none);
    SCOPED Giver *now = givers_in(repair, pool, &none);
    int changes = rater->open;
    for (int v = 0; v < pool_size(pool); v++)
        changes -= was[v].vertex != NOBODY && was[v].vertex == now[v].vertex;
    return changes;
}

static int by_falling_loss(const void *left, const void *right)
{
    const WeakPoint *a = left, *b = right;
    if (a->loss != b->loss)
        return b->loss - a->loss;
    return a->is_arc != b->is_arc ? a->is_arc - b->is_arc : a->vertex - b->vertex;
}

static bool rank_weak_points(Advisor *advisor, void *context, Error *error)
{
    (void)error;
    WeakPoints *points = context;
    SCOPED RatedPoints all = rating_list_all(advisor);
    SCOPED_BY(rater_free) Rater rater = rater_new(advisor, &advisor->run);
    SCOPED Matching best = {0}, repair = {0};
    int most = rater_keep_without(&rater, &best);
    for (int i = 0; i < all.count && !run_stopped(&advisor->run); i++) {
        WeakPoint point = all.items[i].point;
        matching_assign(&repair, &best);
        int kept = rater_keep_after(&rater, &point, most, &repair);
        point.loss = most - kept;
        if (kept != UNKNOWN)
            PUSH(points, point);
    }
    points->complete = advisor->run.status == STATUS_OPTIMAL;
    SORT(points, by_falling_loss);
    return true;
}

bool solve_weak_points(const Request *request, const Observer *observer, WeakPoints *points,
                       Error *error)
{
    Observer own = observer ? *observer : (Observer){0};
    AdviceObserver told = {.context = own.context, .proceed = own.proceed, .receive = own.receive};
    *points = (WeakPoints){0};
    return advisor_run(request, &told, rank_weak_points, points, error);
}
