/* Why a patient is matched or not. */
#include "advice/rating.h"
#include "pack/levels.h"

typedef struct {
    Advisor *advisor;
    const Scenario *known;
    int patient;
    bool *only_patient; /* per vertex */
    Explanation *explanation;
} Explainer;

typedef struct {
    int cycle, chain;
} Shortest;

/* By breadth-first search backwards from the patient. */
static Shortest shortest_exchanges(const Pool *pool, int patient)
{
    Shortest shortest = {UNKNOWN, UNKNOWN};
    SCOPED int *distance = NEW(int, pool_size(pool));
    SCOPED IntList queue = {0};
    PUSH(&queue, patient);
    for (int next = 0; next < queue.count; next++) {
        int v = queue.items[next];
        if (pool_is_ndd(pool, v) && shortest.chain == UNKNOWN)
            shortest.chain = distance[v];
        for (int i = pool->first_in[v]; i < pool->first_in[v + 1]; i++) {
            int from = pool->arcs.items[pool->in_arcs[i]].from;
            if (from == patient && shortest.cycle == UNKNOWN)
                shortest.cycle = distance[v] + 1;
            if (from != patient && !distance[from]) {
                distance[from] = distance[v] + 1;
                PUSH(&queue, from);
            }
        }
    }
    return shortest;
}

static bool fits_caps(Shortest shortest, const Settings *settings)
{
    return (shortest.cycle != UNKNOWN && shortest.cycle <= settings->cycle_cap) ||
           (shortest.chain != UNKNOWN && shortest.chain <= settings->chain_cap);
}

static int place_in(const Exchange *exchange, int vertex)
{
    int place = exchange->size - 1;
    while (place >= 0 && exchange->vertices[place] != vertex)
        place--;
    return place;
}

/* The patient who receives from that pair or NDD if nothing is repaired. */
static int receiver_from(const Advisor *advisor, int vertex)
{
    const Exchange *planned = matching_exchange_of(advisor->request->plan, vertex);
    Exchange spared = planned ? exchange_survivor(planned, advisor->pins) : (Exchange){0};
    int place = place_in(&spared, vertex);
    return place >= 0 && place < exchange_pairs(&spared) ? exchange_arc(&spared, place).to : NOBODY;
}

/* All that takes no search. */
static void classify(Explainer *explainer)
{
    const Advisor *advisor = explainer->advisor;
    const Pool *pool = advisor->pool;
    Explanation *explanation = explainer->explanation;
    int patient = explainer->patient;
    SCOPED_BY(pool_free) Pool remains = scenario_remains(advisor->pins, pool);
    for (int i = remains.first_in[patient]; i < remains.first_in[patient + 1]; i++) {
        Arc arc = remains.arcs.items[remains.in_arcs[i]];
        PUSH(&explanation->donors,
             (PossibleDonor){{arc.from, scenario_giver(advisor->pins, pool, arc)},
                             receiver_from(advisor, arc.from),
                             matching_exchange_of(advisor->locked, arc.from) != NULL});
    }
    explanation->recipients = remains.first_out[patient + 1] - remains.first_out[patient];
    Shortest shortest = shortest_exchanges(&remains, patient);
    explanation->shortest_cycle = shortest.cycle;
    explanation->shortest_chain = shortest.chain;
    explanation->donors_before_pins = pool->first_in[patient + 1] - pool->first_in[patient];
    explanation->dropped_out = scenario_has_vertex(advisor->pins, patient);
    explanation->locked = matching_exchange_of(advisor->locked, patient);
    const Exchange *planned = matching_exchange_of(advisor->request->plan, patient);
    explanation->exchange = planned ? *planned : (Exchange){0};
    Exchange spared = planned ? exchange_survivor(planned, advisor->pins) : (Exchange){0};
    explanation->reason = place_in(&spared, patient) >= 0               ? REASON_PLANNED
                          : !explanation->donors.count                  ? REASON_NO_DONOR
                          : fits_caps(shortest, &explanation->settings) ? REASON_CROWDED_OUT
                                                                        : REASON_NO_EXCHANGE;
}

/* `repair` keeps the most patients after that failure. Can one that keeps as many keep ours? */
static bool can_rescue(Explainer *explainer, const RatedPoint *rated, Matching *repair)
{
    Repairer *repairer = &explainer->advisor->repairer;
    SCOPED_BY(scenario_free) Scenario failure = rating_failure(&rated->point);
    Visit visit = repairer_enter(repairer, &failure, repair);
    Levels levels = levels_begin(&repairer->packer, &repairer->graph, repairer->planned, repair);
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
                exchange->chain ? place_in(exchange, explainer->patient) + 1 : exchange->size,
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
    explanation->planned = matching_pairs(&plan) + locked;
    int most = packer_solve(packer, &graph, pairs, &plan, pool->pairs).value;
    if (!run_stopped(&advisor->run))
        explanation->most_planned = most + locked;
    if (!explanation->barred_by_locks && !matching_count(&plan, explainer->only_patient)) {
        packer_solve(packer, &graph, explainer->only_patient, &plan, 1);
        Levels levels = levels_begin_bare(packer, &graph, pairs, &plan);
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
    Explanation *explanation = explainer->explanation;
    Shortest open = shortest_exchanges(advisor->repairer.pool, explainer->patient);
    explanation->barred_by_locks = !fits_caps(open, &explanation->settings);
    SCOPED_BY(pool_free)
    Pool rest = pool_without(&advisor->open_pool, &(Scenario){0}, &advisor->repairer.plan);
    explanation->barred_by_plan =
        !fits_caps(shortest_exchanges(&rest, explainer->patient), &explanation->settings);
    find_largest_plans(explainer);
    Repairer *repairer = &advisor->repairer;
    SCOPED Matching serving = {0};
    Visit visit = repairer_enter(repairer, &(Scenario){0}, &serving);
    bool possible =
        packer_solve(&repairer->packer, &repairer->graph, explainer->only_patient, &serving, 1)
            .value > 0;
    repairer_leave(repairer, visit, &serving);
    if (!possible || run_stopped(&advisor->run))
        return true;
    Choices *ways = &explanation->ways_in;
    IntList required = {.items = &explainer->patient, .count = 1};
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
    int patient = explainer->patient;
    if (patient < 0 || patient >= pool_size(pool))
        return error_set(error, "the pool has no such patient");
    if (pool_is_ndd(pool, patient))
        return error_set(error, "'%s' is a non-directed donor; name a patient",
                         pool_id(pool, patient));
    explainer->advisor = advisor;
    explainer->only_patient = NEW(bool, pool_size(pool));
    explainer->only_patient[patient] = true;
    classify(explainer);
    bool ok = explanation->reason == REASON_CROWDED_OUT
                  ? find_ways_in(explainer, error)
                  : explanation->reason != REASON_PLANNED || rating_check(advisor, error);
    if (ok && explanation->reason == REASON_PLANNED)
        find_risks(explainer);
    explanation->status = advisor->run.status;
    return ok;
}

bool explain_run(const Request *request, const Scenario *known, int patient,
                 const AdviceObserver *observer, Explanation *explanation, Error *error)
{
    Explainer explainer = {.known = known, .patient = patient, .explanation = explanation};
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
