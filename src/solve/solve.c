#include "solve/solve.h"

#include "base/guard.h"
#include "model/locks.h"
#include "model/verify.h"
#include "repair/gentle.h"
#include "solve/entry.h"
#include "solve/robust.h"
#include "solve/root_bounds.h"

#include <limits.h>

typedef struct {
    const Request *request;
    Run run;
    Pool remains; /* the pool without the pins, and without what the locks rule out */
    Result *result;
    bool budget_in_doubt; /* the arc budget may be too large */
} Solve;

/* Pins come on top of the budgets, so a percentage is always of the whole pool's maximum plan. If
 * the run stopped short of that it is of its bound, and the guarantee errs on the safe side. */
static void resolve_arc_budget(Solve *solve, const Deterministic *deterministic)
{
    Settings *settings = &solve->result->settings;
    int most = deterministic ? deterministic->bound : 0;
    if (settings->arc_percent > 0 && solve->request->task == TASK_SOLVE &&
        solve->remains.arcs.count < solve->request->pool->arcs.count) {
        SCOPED_BY(deterministic_free)
        Deterministic whole =
            deterministic_new(&solve->run, solve->request->pool, settings, &deterministic->largest);
        most = whole.bound;
        solve->budget_in_doubt = matching_pairs(&whole.largest) < most;
    }
    settings->arc_budget = settings_arc_count(settings, most);
    solve->result->arc_percent = settings->arc_percent;
    settings->arc_percent = 0;
}

/* Sets what follows from the maximum plan. A solve has a first plan. */
static void start(Solve *solve, const Deterministic *deterministic, const Matching *first)
{
    Result *result = solve->result;
    resolve_arc_budget(solve, deterministic);
    bool known = deterministic && matching_pairs(&deterministic->largest) == deterministic->bound;
    result->deterministic = known ? deterministic->bound : UNKNOWN;
    Event event = {
        .kind = EVENT_START, .value = result->deterministic, .total = result->settings.arc_budget};
    if (deterministic && first) {
        event.matching = *first;
        solve->run.at.plan_bounds.upper = deterministic->bound;
    }
    run_emit(&solve->run, event);
}

static bool same_demands(const Result *a, const Result *b)
{
    const Settings *left = &a->settings, *right = &b->settings;
    return criteria_equal(&left->criteria, &right->criteria) &&
           int_lists_equal(&a->required, &b->required) &&
           (criteria_are_default(&left->criteria) ||
            (risks_equal(&left->risks, &right->risks) && left->sensitized == right->sensitized));
}

/* The run to go on from, or NULL. One that had no maximum plan yet has only its plan to give. */
static const Result *earlier_run(const Solve *solve)
{
    const Result *earlier = solve->request->resume, *now = solve->result;
    if (!earlier || earlier->task != now->task || earlier->deterministic == UNKNOWN)
        return NULL;
    const Settings *a = &earlier->settings, *b = &now->settings;
    bool same = a->cycle_cap == b->cycle_cap && a->chain_cap == b->chain_cap &&
                a->vertex_budget == b->vertex_budget && a->arc_budget == b->arc_budget &&
                a->policy == b->policy && scenario_equal(&earlier->pins, &now->pins) &&
                scenario_equal(&earlier->confirmed, &now->confirmed) &&
                matching_equal(&earlier->locked, &now->locked);
    /* A run that bounds only its own plan says nothing of others, nor the reverse. */
    bool one_plan = !result_bounds_all(now);
    same = same && one_plan == !result_bounds_all(earlier);
    same = same &&
           (one_plan ? matching_equal(&earlier->plan, &now->plan) : same_demands(earlier, now));
    return same ? earlier : NULL;
}

/* Beside a guarantee the repair only shows what would happen, so its proof must not hold that up.
 * A stopped run can still afford a repair that is nearly as gentle. */
static void soften_repair(Solve *solve, Repairer *repairer)
{
    Result *result = solve->result;
    int attempts = result->task == TASK_REPAIR ? INT_MAX : solve->run.tuning.shown_repair_attempts;
    result->repair_unsettled = !gentle_repair(repairer, NULL, &result->scenario, &result->repair,
                                              GENTLE_ALL, run_stopped(&solve->run) ? 0 : attempts);
}

/* A given plan is measured against the whole pool, for which it was made. */
static void start_on_given_plan(Solve *solve)
{
    matching_assign(&solve->result->plan, solve->request->plan);
    bool needs_maximum =
        solve->request->task == TASK_ATTACK && solve->result->settings.arc_percent > 0;
    if (solve->request->repair_only && !needs_maximum) {
        start(solve, NULL, NULL);
        return;
    }
    SCOPED_BY(deterministic_free)
    Deterministic deterministic = deterministic_new(&solve->run, solve->request->pool,
                                                    &solve->result->settings, solve->request->plan);
    start(solve, &deterministic, NULL);
}

/* The worst scenario of the result's plan. */
static void attack_plan(Solve *solve, Repairer *repairer)
{
    Result *result = solve->result;
    Run *run = &solve->run;
    SecondStage stage;
    second_stage_init(&stage, repairer, result);
    Attack *attack = &stage.attack;
    int planned = matching_pairs(&result->plan);
    second_stage_begin(&stage, &result->plan, planned);
    /* Only an optimal repair of the pins bounds the guarantee from above. */
    bool bounded = run->status == STATUS_OPTIMAL;
    const Result *earlier = earlier_run(solve);
    if (earlier)
        attack->proved = MAX(attack->proved, earlier->guarantee);
    if (earlier && earlier->recovered == earlier->upper_bound)
        attack_record(attack, &earlier->scenario, &earlier->repair, earlier->recovered);
    RootBounds *root = root_bounds_new(&stage, &result->plan, false);
    do {
        if (root_bounds_is_due(root, (Bounds){attack->proved, attack->worst.value}))
            root_bounds_attack(root);
        else
            second_stage_round(&stage, 0);
        attack_set_target(attack, attack_ceiling(attack));
        run->at.plan_bounds = (Bounds){attack->proved, bounded ? attack->worst.value : planned};
    } while (!attack_settled(attack) && !run_stopped(run));
    root_bounds_free(root);
    result->guarantee = run->at.plan_bounds.lower;
    result->upper_bound = run->at.plan_bounds.upper;
    scenario_assign(&result->scenario, &attack->worst.scenario);
    matching_assign(&result->repair, &attack->worst.repair);
    soften_repair(solve, repairer);
    second_stage_free(&stage);
}

static void search_plans(Solve *solve, Repairer *repairer, Lexicographic *lexicographic)
{
    const Result *earlier = earlier_run(solve);
    if (earlier && !demands_allow(&lexicographic->deterministic->demands, &earlier->plan))
        earlier = NULL;
    SecondStage stage;
    second_stage_init(&stage, repairer, solve->result);
    robust_solve(lexicographic, &stage, earlier, solve->request->prefer, solve->result);
    repairer_set_plan(repairer, &solve->result->plan);
    soften_repair(solve, repairer);
    second_stage_free(&stage);
}

/* The solver's pool lacks the other arcs among a locked exchange's members, which a criterion may
 * count. */
static double locked_offset(const Solve *solve, int level)
{
    const Result *result = solve->result;
    CriterionId id = criteria_at(&result->settings.criteria, level);
    Appraiser whole = result_appraiser(result, solve->request->pool),
              usable = result_appraiser(result, &solve->remains);
    return criterion_of_plan(id, &whole, &result->plan) -
           criterion_of_plan(id, &usable, &result->plan);
}

static bool find_plan(Solve *solve, Repairer *repairer, Error *error)
{
    const Request *request = solve->request;
    Result *result = solve->result;
    const Matching *resumed = request->resume ? &request->resume->plan : NULL;
    SCOPED_BY(deterministic_free)
    Deterministic deterministic = deterministic_new(&solve->run, &solve->remains, &result->settings,
                                                    resumed ? resumed : request->prefer);
    SCOPED_BY(lexicographic_free)
    Lexicographic lexicographic = lexicographic_new(&deterministic, result);
    if (!lexicographic_require(&lexicographic, result, error))
        return false;
    /* Criteria alone must leave some of a time limit, or their plan has no guarantee to show. */
    Run *run = &solve->run;
    double limit = run->limit;
    run->limit *= result_bounds_all(result) ? 1 : run->tuning.criteria_share;
    lexicographic_solve(&lexicographic, resumed, request->prefer);
    start(solve, &deterministic, &lexicographic.plan);
    run->limit = limit;
    if (result_bounds_all(result)) {
        search_plans(solve, repairer, &lexicographic);
    } else {
        matching_assign(&result->plan, &lexicographic.plan);
        result->levels_proved = lexicographic.proved;
        result->ties_settled = lexicographic.proved == criteria_count(&result->settings.criteria);
        bool late = run->status == STATUS_TIME_LIMIT;
        run->status = late ? STATUS_OPTIMAL : run->status;
        attack_plan(solve, repairer);
        run->status = late && !run->refusal ? STATUS_TIME_LIMIT : run->status;
    }
    for (int level = 0; level < criteria_count(&lexicographic.order); level++)
        result->bounds[level] = criteria_at(&lexicographic.order, level) == CRITERION_TRANSPLANTS
                                    ? deterministic.demands.most_planned
                                    : lexicographic.bounds[level] + locked_offset(solve, level);
    return demands_allow(&deterministic.demands, &result->plan) ||
           error_set(error, "internal error: the plan breaks a criterion; please report it");
}

static bool check(Solve *solve, Error *error)
{
    const Pool *pool = solve->request->pool;
    return (verify_result(pool, solve->result, error) &&
            verify_criteria(pool, solve->result, error)) ||
           error_set(error, "internal error: a result failed its check (%s); please report it",
                     error->message);
}

static void announce_repair(Solve *solve, Packing packing)
{
    Error error;
    result_tally(solve->result, solve->request->pool);
    if (!check(solve, &error))
        guard_raise(error.message);
    Run *run = &solve->run;
    run->at.attack_bounds =
        (Bounds){packing.value, MIN(packing.bound, run->at.attack_bounds.upper)};
    run_emit(run, (Event){.kind = EVENT_REPAIR,
                          .matching = solve->result->repair,
                          .value = packing.value,
                          .proof = solve->result->repair_unsettled ? PROOF_LOCAL_SEARCH
                                                                   : packing.proof});
}

/* It climbs one pair at a time, so that there is always a repair to show. */
static Packing recover_most(Solve *solve, Repairer *repairer, int planned)
{
    Result *result = solve->result;
    int moves = local_search_patience(&repairer->graph);
    Packing packing = {repairer_try(repairer, &result->scenario, &result->repair, planned, moves),
                       planned, PROOF_LOCAL_SEARCH};
    for (;;) {
        gentle_repair(repairer, NULL, &result->scenario, &result->repair, GENTLE_ALL, 0);
        announce_repair(solve, packing);
        if (packing.value >= solve->run.at.attack_bounds.upper || run_stopped(&solve->run))
            return packing;
        packing = repairer_solve(repairer, &result->scenario, &result->repair, packing.value + 1);
    }
}

static void repair_plan(Solve *solve, Repairer *repairer)
{
    Result *result = solve->result;
    Run *run = &solve->run;
    int planned = matching_pairs(&result->plan);
    run_next_iteration(run);
    run->at.attack_bounds.upper = planned;
    run_emit(
        run,
        (Event){.kind = EVENT_PLAN, .matching = result->plan, .value = planned, .total = planned});
    repairer_set_plan(repairer, &result->plan);
    matching_assign(&result->repair, &repairer->plan);
    run_next_step(run);
    Packing packing = recover_most(solve, repairer, planned);
    soften_repair(solve, repairer);
    announce_repair(solve, packing);
    result->guarantee = result->upper_bound = UNKNOWN;
}

static bool finish(Solve *solve, Error *error)
{
    Result *result = solve->result;
    Run *run = &solve->run;
    result_tally(result, solve->request->pool);
    bool proved = result->task == TASK_REPAIR ? !result->repair_unsettled
                                              : result->guarantee == result->upper_bound &&
                                                    result->guarantee == result->recovered;
    if (result->task == TASK_SOLVE)
        proved = proved && result->levels_proved >= result_levels_needed(result);
    bool started = result->deterministic != UNKNOWN || solve->request->repair_only;
    result->status = proved && started && !solve->budget_in_doubt ? STATUS_OPTIMAL : run->status;
    if (result->task != TASK_SOLVE)
        result->ties_settled = true;
    if (!check(solve, error))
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

/* Copies the question into the result. */
static void prepare(const Request *request, Result *result)
{
    if (request->pins)
        scenario_assign(&result->pins, request->pins);
    if (request->confirmed)
        scenario_assign(&result->confirmed, request->confirmed);
    if (request->locked)
        matching_assign(&result->locked, request->locked);
    matching_sort(&result->locked);
    const IntList *required = request->task == TASK_SOLVE ? request->required : NULL;
    for (int i = 0; required && i < required->count; i++)
        if (!scenario_has_vertex(&result->pins, required->items[i]))
            PUSH(&result->required, required->items[i]);
}

static bool answer_request(void *context, Error *error)
{
    Solve *solve = context;
    const Request *request = solve->request;
    if (!solve_check(request, error))
        return false;
    prepare(request, solve->result);
    solve->remains = locks_usable_pool(request->pool, request->pins, request->locked);
    solve->run.at.plan_bounds.upper =
        request->task == TASK_SOLVE ? request->pool->pairs : matching_pairs(request->plan);
    SCOPED_BY(repairer_free)
    Repairer repairer = repairer_new(&solve->run, &solve->remains, &request->settings);
    if (request->task != TASK_SOLVE) {
        start_on_given_plan(solve);
        (request->task == TASK_ATTACK ? attack_plan : repair_plan)(solve, &repairer);
    } else if (!find_plan(solve, &repairer, error)) {
        return false;
    }
    return run_succeeded(&solve->run, error) && finish(solve, error);
}

bool solve_run(const Request *request, const Observer *observer, Result *result, Error *error)
{
    Solve solve = {.request = request, .result = result};
    *result =
        (Result){.task = request->task, .settings = request->settings, .repair_unsettled = true};
    bool ok = entry_run(request, observer, &solve.run, answer_request, &solve, error);
    pool_free(&solve.remains);
    if (!ok)
        result_free(result);
    return ok;
}
