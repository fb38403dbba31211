/* Why a patient is matched or not. */
#include "advice/rating.h"
#include "pack/levels.h"

typedef struct {
    Advisor *advisor;
    const Scenario *known;
    bool *only_patient; /* per vertex */
    Explanation *explanation;
} Explainer;

/* `repair` keeps the most patients after that failure. Can one that keeps as many keep ours? */
static bool can_rescue(Explainer *explainer, const RatedPoint *rated, Matching *repair)
{
    Repairer *repairer = &explainer->advisor->repairer;
    SCOPED_BY(scenario_free) Scenario failure = rating_failure(&rated->point);
    Visit visit = repairer_enter(repairer, &failure, repair);
    Levels levels = levels_begin(&repairer->packer, &repairer->graph, repairer->planned, repair);
    levels_keep(&levels, (Weights){.counted = repairer->planned});
    levels_add(&levels, (Weights){.counted = explainer->only_patient}, INT_MAX);
    levels_end(&levels);
    repairer_leave(repairer, visit, repair);
    return matching_count(repair, explainer->only_patient) > 0;
}

static void find_risks(Explainer *explainer)
{
    Advisor *advisor = explainer->advisor;
    Explanation *explanation = explainer->explanation;
    const Exchange *exchange = &explanation->exchange;
    SCOPED RatedPoints points = {0};
    /* What fails further along a chain does not stop this transplant. */
    rating_list(advisor, exchange,
                exchange->chain ? exchange_place(exchange, explanation->patient) + 1
                                : exchange->size,
                &points);
    SCOPED_BY(rater_free) Rater rater = rater_new(advisor, &advisor->run);
    SCOPED Matching best = {0}, repair = {0};
    int most = rater_keep_without(&rater, &best);
    for (int i = 0; i < points.count && !run_stopped(&advisor->run); i++) {
        RatedPoint *rated = &points.items[i];
        matching_assign(&repair, &best);
        rated->point.loss = most - rater_keep_after(&rater, &rated->point, most, &repair);
        rated->changes = rater_soften(&rater, &rated->point, &repair);
        bool rescued = can_rescue(explainer, rated, &repair);
        if (!run_stopped(&advisor->run))
            PUSH(&explanation->risks, (PatientRisk){*rated, rescued});
    }
}

/* These are new plans, which no policy binds. */
static void find_largest_plans(Explainer *explainer)
{
    Advisor *advisor = explainer->advisor;
    Explanation *explanation = explainer->explanation;
    const Pool *pool = advisor->repairer.pool;
    Packer *packer = &advisor->repairer.packer;
    SCOPED_BY(graph_free) Graph graph = graph_new(pool, &explanation->settings);
    SCOPED bool *pairs = weights_for_pairs(pool);
    SCOPED Matching plan = matching_copy(&advisor->repairer.plan);
    int locked = matching_pairs(advisor->locked);
    int most = packer_solve(packer, &graph, pairs, &plan, pool->pairs).value;
    if (!run_stopped(&advisor->run))
        explanation->most_planned = most + locked;
    if (!explanation->barred_by_locks && !matching_count(&plan, explainer->only_patient)) {
        packer_solve(packer, &graph, explainer->only_patient, &plan, 1);
        Levels levels = levels_begin(packer, &graph, pairs, &plan);
        levels_hold(&levels, (Floor){{.counted = explainer->only_patient}, 1});
        levels_add(&levels, (Weights){.counted = pairs}, INT_MAX);
        levels_end(&levels);
    }
    if (!explanation->barred_by_locks && !run_stopped(&advisor->run))
        explanation->most_planned_with = matching_pairs(&plan) + locked;
}

static bool find_ways_in(Explainer *explainer, Error *error)
{
    Advisor *advisor = explainer->advisor;
    find_largest_plans(explainer);
    Repairer *repairer = &advisor->repairer;
    SCOPED Matching serving = {0};
    Visit visit = repairer_enter(repairer, &(Scenario){0}, &serving);
    packer_solve(&repairer->packer, &repairer->graph, explainer->only_patient, &serving, 1);
    repairer_leave(repairer, visit, &serving);
    if (!matching_count(&serving, explainer->only_patient) || run_stopped(&advisor->run))
        return true;
    Choices *ways = &explainer->explanation->ways_in;
    IntList required = {.items = &explainer->explanation->patient, .count = 1};
    if (!frontier_find(advisor, explainer->known, &required, ANY_CROSSMATCHES, ways, error))
        return false;
    if (ways->items[0].missing.count) /* it was stopped at once */
        choices_free(ways);
    return true;
}

static bool explain(Advisor *advisor, void *context, Error *error)
{
    Explainer *explainer = context;
    Explanation *explanation = explainer->explanation;
    const Pool *pool = advisor->pool;
    int patient = explanation->patient;
    if (patient < 0 || patient >= pool_size(pool))
        return error_set(error, "the pool has no such patient");
    if (pool_is_ndd(pool, patient))
        return error_set(error, "'%s' is a non-directed donor; name a patient",
                         pool_id(pool, patient));
    explainer->advisor = advisor;
    explainer->only_patient = NEW(bool, pool_size(pool));
    explainer->only_patient[patient] = true;
    explanation_classify(explanation, pool, advisor->request->plan, advisor->pins, advisor->locked);
    bool ok = explanation->reason == REASON_CROWDED_OUT
                  ? find_ways_in(explainer, error)
                  : explanation->reason != REASON_PLANNED || hazard_check(&advisor->hazard, error);
    if (ok && explanation->reason == REASON_PLANNED)
        find_risks(explainer);
    explanation->status = advisor->run.status;
    return ok;
}

bool explain_run(const Request *request, const Scenario *known, int patient,
                 const AdviceObserver *observer, Explanation *explanation, Error *error)
{
    Explainer explainer = {.known = known, .explanation = explanation};
    *explanation = (Explanation){.patient = patient,
                                 .settings = request->settings,
                                 .most_planned = UNKNOWN,
                                 .most_planned_with = UNKNOWN};
    bool ok = advisor_run(request, observer, explain, &explainer, error);
    free(explainer.only_patient);
    if (!ok)
        explanation_free(explanation);
    return ok;
}
