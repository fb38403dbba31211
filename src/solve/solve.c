#include "solve/solve.h"

#include "base/guard.h"
#include "model/locks.h"
#include "model/verify.h"
#include "repair/gentle.h"
#include "solve/bracket.h"
#include "solve/robust.h"
#include "solve/weak.h"

#include <limits.h>

typedef struct {
    const Request *request;
    Run run;
    Team *team;
    Pool remains; /* the pool without the pins */
    Result *result;
    WeakPoints *points;
    bool budget_in_doubt; /* the arc budget may be too large */
} Job;

/* Pins come on top of the budgets, so a percentage is always of the whole pool's maximum plan. If
 * the run stopped short of that it is of its bound, and the guarantee errs on the safe side. */
static void resolve_arc_budget(Job *job, const Ordinary *ordinary)
{
    Settings *settings = &job->result->settings;
    int most = ordinary ? ordinary->bound : 0;
    if (settings->arc_percent > 0 && job->request->task == TASK_SOLVE &&
        scenario_size(&job->result->pins)) {
        Ordinary whole = ordinary_new(&job->run, job->request->pool, settings, &ordinary->largest);
        most = whole.bound;
        job->budget_in_doubt = matching_pairs(&whole.largest) < most;
        ordinary_free(&whole);
    }
    settings->arc_budget = settings_arc_count(settings, most);
    job->result->arc_percent = settings->arc_percent;
    settings->arc_percent = 0;
}

/* Sets what follows from the maximum plan. A solve has a first plan. */
static void start(Job *job, const Ordinary *ordinary, const Matching *first)
{
    Result *result = job->result;
    resolve_arc_budget(job, ordinary);
    bool known = ordinary && matching_pairs(&ordinary->largest) == ordinary->bound;
    result->deterministic = known ? ordinary->bound : UNKNOWN;
    Event event = {
        .kind = EVENT_START, .value = result->deterministic, .total = result->settings.arc_budget};
    if (ordinary && first) {
        event.matching = *first;
        job->run.plan_bounds.upper = ordinary->bound;
    }
    run_emit(&job->run, event);
}

static bool same_demands(const Result *a, const Result *b)
{
    const Settings *left = &a->settings, *right = &b->settings;
    bool same =
        criteria_equal(&left->criteria, &right->criteria) && a->required.count == b->required.count;
    for (int i = 0; same && i < a->required.count; i++)
        same = a->required.items[i] == b->required.items[i];
    return same &&
           (criteria_are_default(&left->criteria) ||
            (risks_equal(&left->risks, &right->risks) && left->sensitized == right->sensitized));
}

/* The run to go on from, or NULL. One that had no maximum plan yet has only its plan to give. */
static const Result *earlier_run(const Job *job)
{
    const Result *earlier = job->request->resume, *now = job->result;
    if (!earlier || earlier->task != now->task || earlier->deterministic == UNKNOWN)
        return NULL;
    const Settings *a = &earlier->settings, *b = &now->settings;
    bool same = a->cycle_cap == b->cycle_cap && a->chain_cap == b->chain_cap &&
                a->vertex_budget == b->vertex_budget && a->arc_budget == b->arc_budget &&
                a->policy == b->policy && scenario_equal(&earlier->pins, &now->pins);
    /* A run that bounds only its own plan says nothing of others, nor the reverse. */
    bool one_plan = !result_bounds_all(now);
    same = same && one_plan == !result_bounds_all(earlier);
    same = same &&
           (one_plan ? matching_equal(&earlier->plan, &now->plan) : same_demands(earlier, now));
    return same ? earlier : NULL;
}

/* Beside a guarantee the repair only shows what would happen, so its proof must not hold that up.
 * A stopped run can still afford a repair that is nearly as gentle. */
static void soften_repair(Job *job, Repairer *repairer)
{
    Result *result = job->result;
    int attempts = result->task == TASK_REPAIR ? INT_MAX : 2;
    result->repair_unsettled = !gentle_repair(repairer, &result->scenario, &result->repair,
                                              run_stopped(&job->run) ? 0 : attempts);
}

/* A given plan is measured against the whole pool, for which it was made. */
static void start_on_given_plan(Job *job)
{
    matching_assign(&job->result->plan, job->request->plan);
    bool needs_maximum = job->request->task == TASK_ATTACK && job->result->settings.arc_percent > 0;
    if (job->request->repair_only && !needs_maximum) {
        start(job, NULL, NULL);
        return;
    }
    Ordinary ordinary =
        ordinary_new(&job->run, job->request->pool, &job->result->settings, job->request->plan);
    start(job, &ordinary, NULL);
    ordinary_free(&ordinary);
}

/* The worst scenario of the result's plan. */
static void attack_plan(Job *job, Repairer *repairer)
{
    Result *result = job->result;
    Run *run = &job->run;
    SecondStage stage;
    second_stage_init(&stage, repairer, &result->settings, job->team);
    Attack *attack = &stage.attack;
    int planned = matching_pairs(&result->plan);
    second_stage_begin(&stage, &result->plan, planned);
    /* Only an optimal repair of the pins bounds the guarantee from above. */
    bool bounded = run->status == STATUS_OPTIMAL;
    const Result *earlier = earlier_run(job);
    if (earlier)
        attack->proved = MAX(attack->proved, earlier->guarantee);
    if (earlier && earlier->recovered == earlier->upper_bound)
        attack_record(attack, &earlier->scenario, &earlier->repair, earlier->recovered);
    Bracket *bracket = bracket_new(&stage, NULL, &result->plan);
    do {
        if (bracket_is_due(bracket, (Bounds){attack->proved, attack->worst.value}))
            bracket_attack(bracket);
        else
            second_stage_round(&stage, 0);
        attack_set_target(attack, attack_ceiling(attack));
        run->plan_bounds = (Bounds){attack->proved, bounded ? attack->worst.value : planned};
    } while (!attack_settled(attack) && !run_stopped(run));
    bracket_free(bracket);
    result->guarantee = run->plan_bounds.lower;
    result->upper_bound = run->plan_bounds.upper;
    scenario_assign(&result->scenario, &attack->worst.scenario);
    matching_assign(&result->repair, &attack->worst.repair);
    soften_repair(job, repairer);
    second_stage_free(&stage);
}

static void search_plans(Job *job, Repairer *repairer, Ordinary *ordinary, Ranking *ranking)
{
    const Result *earlier = earlier_run(job);
    if (earlier && ranking && !demands_allow(&ranking->demands, &earlier->plan))
        earlier = NULL;
    SecondStage stage;
    second_stage_init(&stage, repairer, &job->result->settings, job->team);
    robust_solve(ordinary, ranking, &stage, earlier, job->request->prefer, job->result);
    repairer_set_plan(repairer, &job->result->plan);
    soften_repair(job, repairer);
    second_stage_free(&stage);
}

static bool solve_by_criteria(Job *job, Repairer *repairer, Ordinary *ordinary, Error *error)
{
    Result *result = job->result;
    const Result *resume = job->request->resume;
    Ranking ranking;
    ranking_init(&ranking, ordinary, &result->settings, &result->pins);
    bool ok = ranking_require(&ranking, &result->required, error);
    if (ok) {
        ranking_solve(&ranking, resume ? &resume->plan : NULL, job->request->prefer);
        start(job, ordinary, &ranking.plan);
    }
    if (ok && result_bounds_all(result)) {
        search_plans(job, repairer, ordinary, &ranking);
    } else if (ok) {
        matching_assign(&result->plan, &ranking.plan);
        result->levels_proved = ranking.proved;
        result->ties_settled = ranking.proved == criteria_count(&result->settings.criteria);
        attack_plan(job, repairer);
    }
    if (ok && !demands_allow(&ranking.demands, &result->plan))
        ok = error_set(error, "internal error: the plan breaks a criterion; please report it");
    ranking_free(&ranking);
    return ok;
}

static bool solve(Job *job, Repairer *repairer, Error *error)
{
    const Request *request = job->request;
    const Matching *known = request->resume ? &request->resume->plan : request->prefer;
    Ordinary ordinary = ordinary_new(&job->run, &job->remains, &job->result->settings, known);
    if (job->request->prefer && matching_pairs(&ordinary.largest) == ordinary.bound)
        ordinary_prefer(&ordinary, job->request->prefer);
    bool ok = true;
    if (result_is_plain(job->result)) {
        start(job, &ordinary, &ordinary.largest);
        search_plans(job, repairer, &ordinary, NULL);
    } else {
        ok = solve_by_criteria(job, repairer, &ordinary, error);
    }
    ordinary_free(&ordinary);
    return ok;
}

static bool check(Job *job, Error *error)
{
    const Pool *pool = job->request->pool;
    return (verify_result(pool, job->result, error) && verify_criteria(pool, job->result, error)) ||
           error_set(error, "internal error: a result failed its check (%s); please report it",
                     error->message);
}

static void announce_repair(Job *job, Packing packing)
{
    Error error;
    result_tally(job->result, job->request->pool);
    if (!check(job, &error))
        guard_raise(error.message);
    Run *run = &job->run;
    run->attack_bounds = (Bounds){packing.value, MIN(packing.bound, run->attack_bounds.upper)};
    run_emit(run,
             (Event){.kind = EVENT_REPAIR,
                     .matching = job->result->repair,
                     .value = packing.value,
                     .proof = job->result->repair_unsettled ? PROOF_LOCAL_SEARCH : packing.proof});
}

/* It climbs one pair at a time, so that there is always a repair to show. */
static Packing recover_most(Job *job, Repairer *repairer, int planned)
{
    Result *result = job->result;
    int moves = local_search_patience(&repairer->graph);
    Packing packing = {repairer_try(repairer, &result->scenario, &result->repair, planned, moves),
                       planned, PROOF_LOCAL_SEARCH};
    for (;;) {
        gentle_repair(repairer, &result->scenario, &result->repair, 0);
        announce_repair(job, packing);
        if (packing.value >= job->run.attack_bounds.upper || run_stopped(&job->run))
            return packing;
        packing = repairer_solve(repairer, &result->scenario, &result->repair, packing.value + 1);
    }
}

static void repair_plan(Job *job, Repairer *repairer)
{
    Result *result = job->result;
    Run *run = &job->run;
    int planned = matching_pairs(&result->plan);
    run_next_iteration(run);
    run->attack_bounds.upper = planned;
    run_emit(
        run,
        (Event){.kind = EVENT_PLAN, .matching = result->plan, .value = planned, .total = planned});
    repairer_set_plan(repairer, &result->plan);
    matching_assign(&result->repair, &repairer->plan);
    run->step = 1;
    run->stats.second_stage_iterations = 1;
    Packing packing = recover_most(job, repairer, planned);
    soften_repair(job, repairer);
    announce_repair(job, packing);
    result->guarantee = result->upper_bound = UNKNOWN;
}

static bool finish(Job *job, Error *error)
{
    Result *result = job->result;
    Run *run = &job->run;
    result_tally(result, job->request->pool);
    bool proved = result->task == TASK_REPAIR ? !result->repair_unsettled
                                              : result->guarantee == result->upper_bound &&
                                                    result->guarantee == result->recovered;
    if (result->task == TASK_SOLVE)
        proved = proved && result->levels_proved >= result_levels_needed(result);
    bool started = result->deterministic != UNKNOWN || job->request->repair_only;
    result->status = proved && started && !job->budget_in_doubt ? STATUS_OPTIMAL : run->status;
    if (result->task != TASK_SOLVE)
        result->ties_settled = true;
    if (!check(job, error))
        return false;
    run_emit(run, (Event){.kind = EVENT_DONE,
                          .status = result->status,
                          .matching = result->plan,
                          .scenario = result->scenario,
                          .repair = result->repair,
                          .value = result->recovered});
    result->stats = run->stats;
    return true;
}

static bool answer_request(void *context, Error *error)
{
    Job *job = context;
    job->team = team_new(&job->run, job->request->threads);
    Repairer repairer = repairer_new(&job->run, &job->remains, &job->request->settings);
    bool ok = true;
    if (job->request->task == TASK_SOLVE) {
        ok = solve(job, &repairer, error);
    } else {
        start_on_given_plan(job);
        (job->request->task == TASK_ATTACK ? attack_plan : repair_plan)(job, &repairer);
    }
    repairer_free(&repairer);
    return ok && finish(job, error);
}

static bool rank_weak_points(void *context, Error *error)
{
    (void)error;
    Job *job = context;
    Repairer repairer = repairer_new(&job->run, &job->remains, &job->request->settings);
    weak_points_rank(&repairer, job->request->plan, &job->result->pins, job->points);
    repairer_free(&repairer);
    return true;
}

static bool check_plan(const Request *request, Error *error)
{
    if (!request->plan)
        return error_set(error, "there is no plan to examine; give one with --plan");
    return verify_matching(request->pool, &request->settings, request->plan, error) ||
           error_set(error, "the plan does not fit: %s", error->message);
}

static bool check_required(const Request *request, Error *error)
{
    const Settings *settings = &request->settings;
    int count = request->required ? request->required->count : 0;
    for (int i = 0; i < count; i++) {
        int v = request->required->items[i];
        if (v < 0 || v >= pool_size(request->pool) || pool_is_ndd(request->pool, v))
            return error_set(error, "a required vertex is no patient of the pool");
    }
    return !count || settings->first_stage != FIRST_STAGE_PICEF ||
           criteria_find(&settings->criteria, CRITERION_GUARANTEE) < 0 ||
           error_set(error, "first-stage picef cannot serve required patients; use first-stage "
                            "benders");
}

bool solve_check(const Request *request, Error *error)
{
    const Settings *settings = &request->settings;
    if (request->task != TASK_SOLVE)
        return (request->task == TASK_REPAIR || settings_check_method(settings, error)) &&
               check_plan(request, error);
    const Scenario none = {0};
    Appraiser appraiser =
        settings_appraiser(settings, request->pool, request->pins ? request->pins : &none);
    return settings_check(settings, error) && check_required(request, error) &&
           criteria_check(&settings->criteria, &appraiser, error);
}

static bool prepare(void *context, Error *error)
{
    Job *job = context;
    const Request *request = job->request;
    if (!(job->points ? check_plan : solve_check)(request, error))
        return false;
    if (request->pins)
        scenario_assign(&job->result->pins, request->pins);
    if (request->confirmed)
        scenario_assign(&job->result->confirmed, request->confirmed);
    if (request->locked)
        matching_assign(&job->result->locked, request->locked);
    for (int i = 0;
         request->task == TASK_SOLVE && request->required && i < request->required->count; i++)
        if (!scenario_has_vertex(&job->result->pins, request->required->items[i]))
            PUSH(&job->result->required, request->required->items[i]);
    job->remains = locks_usable_pool(request->pool, request->pins, request->locked);
    return true;
}

static bool run_job(Job *job, const Observer *observer, bool (*work)(void *, Error *), Error *error)
{
    const Request *request = job->request;
    job->run = run_begin(observer, request->settings.time_limit, request->settings.seed);
    *job->result =
        (Result){.task = request->task, .settings = request->settings, .repair_unsettled = true};
    job->run.plan_bounds.upper = request->task == TASK_SOLVE || !request->plan
                                     ? request->pool->pairs
                                     : matching_pairs(request->plan);
    lp_open();
    bool ok = guard_run(prepare, job, error) && guard_run(work, job, error);
    if (job->team)
        team_free(job->team);
    lp_close();
    pool_free(&job->remains);
    if (!ok)
        result_free(job->result);
    return ok;
}

bool solve_run(const Request *request, const Observer *observer, Result *result, Error *error)
{
    return run_job(&(Job){.request = request, .result = result}, observer, answer_request, error);
}

bool solve_weak_points(const Request *request, const Observer *observer, WeakPoints *points,
                       Error *error)
{
    Result scratch;
    *points = (WeakPoints){0};
    bool ok = run_job(&(Job){.request = request, .result = &scratch, .points = points}, observer,
                      rank_weak_points, error);
    result_free(&scratch);
    return ok;
}
