/* Every method, first stage and policy against brute force, on small random pools. Half of
 * them have confirmed elements and locks.
 * KEPSCOPE_CASES in the environment asks for more of them. */
#include "support/cases.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define EXPECT(example, condition)                                                                 \
    do {                                                                                           \
        if (!(condition))                                                                          \
            fail_msg("seed %d, %s, %s, %s: %s", (example)->settings.seed,                          \
                     policy_names[(example)->settings.policy],                                     \
                     method_names[(example)->settings.method],                                     \
                     first_stage_names[(example)->settings.first_stage], #condition);              \
    } while (0)

static void for_each_case(void (*check)(Case *example))
{
    int cases = 100;
    const char *asked = getenv("KEPSCOPE_CASES");
    assert_true(!asked || text_to_int(asked, &cases));
    for (int seed = 1; seed <= cases; seed++) {
        for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
            Case example = case_random(seed, policy);
            if (seed % 10 >= 5)
                case_add_facts(&example);
            check(&example);
            case_free(&example);
        }
    }
}

static int best_recovered(const Case *example, const Result *result)
{
    BrutePool pool = case_for_brute(example, &result->scenario);
    BrutePlan plan = plan_for_brute(&result->plan);
    return brute_recovered(&pool, &plan);
}

static int unchanged(const Matching *plan, const Matching *other)
{
    int count = 0;
    for (int i = 0; i < plan->count; i++) {
        for (int j = 0; j < exchange_pairs(&plan->items[i]); j++) {
            Arc arc = exchange_arc(&plan->items[i], j);
            for (int k = 0; k < other->count; k++)
                count += exchange_hits(&other->items[k], &(Scenario){.arcs = {&arc, 1, 1}});
        }
    }
    return count;
}

static void check_gentlest(const Case *example, const Result *result)
{
    BrutePool pool = case_for_brute(example, &result->scenario);
    BrutePlan plan = plan_for_brute(&result->plan);
    BruteRepair best = brute_gentlest(&pool, &plan);
    Scenario failures = {0};
    scenario_add_all(&failures, &result->pins);
    scenario_add_all(&failures, &result->scenario);
    bool *served = matching_pair_flags(&result->repair, &example->pool);
    int bystanders_lost = 0;
    for (int i = 0; i < result->plan.count; i++) {
        Exchange spared = exchange_survivor(&result->plan.items[i], &failures);
        bystanders_lost +=
            spared.size ? exchange_pairs(&spared) - exchange_count(&spared, served) : 0;
    }
    EXPECT(example, !result->repair_unsettled && result->recovered == best.recovered);
    EXPECT(example, bystanders_lost == best.bystanders_lost);
    EXPECT(example, unchanged(&result->plan, &result->repair) == best.unchanged);
    free(served);
    scenario_free(&failures);
}

/* The variants are the methods in order, and then one of them with the picef first stage. */
static void check_variants(Case *example, int variants)
{
    BrutePool pool = case_for_brute(example, NULL);
    BruteAnswer best = brute_solve(&pool);
    for (int variant = 0; variant < variants; variant++) {
        Settings *settings = &example->settings;
        bool picef = variant == METHOD_COUNT;
        if ((picef && settings->policy == POLICY_BACK_ARCS) ||
            (variant && settings->policy == POLICY_KEEP_INTACT))
            break;
        settings->method = (Method)(picef ? settings->seed % METHOD_COUNT : variant);
        settings->first_stage = picef ? FIRST_STAGE_PICEF : FIRST_STAGE_BENDERS;
        Result result = case_run(example, TASK_SOLVE, NULL);
        BrutePlan plan = plan_for_brute(&result.plan);
        EXPECT(example, result.status == STATUS_OPTIMAL && result.ties_settled);
        EXPECT(example, result.deterministic == best.deterministic);
        EXPECT(example, result.guarantee == best.guarantee);
        EXPECT(example, result.planned == best.planned);
        EXPECT(example, brute_guarantee(&pool, &plan) == best.guarantee);
        check_gentlest(example, &result);
        result_free(&result);
    }
}

static void check_solve(Case *example)
{
    check_variants(example, METHOD_COUNT + 1);
}

static void check_attack(Case *example)
{
    BrutePool pool = case_for_brute(example, NULL);
    BrutePlan plan = plan_for_brute(&example->plan);
    int guarantee = brute_guarantee(&pool, &plan);
    Method methods =
        example->settings.policy == POLICY_KEEP_INTACT ? METHOD_FAST + 1 : METHOD_COUNT;
    for (Method method = 0; method < methods; method++) {
        example->settings.method = method;
        Result result = case_run(example, TASK_ATTACK, NULL);
        EXPECT(example, result.status == STATUS_OPTIMAL && result.guarantee == guarantee);
        EXPECT(example, result.recovered == guarantee);
        check_gentlest(example, &result);
        result_free(&result);
    }
}

static void check_repair_and_weak_points(Case *example)
{
    Result result = case_run(example, TASK_REPAIR, NULL);
    EXPECT(example, result.status == STATUS_OPTIMAL);
    check_gentlest(example, &result);
    Request request = case_request(example, TASK_ATTACK);
    WeakPoints points;
    Error error;
    assert_true(solve_weak_points(&request, NULL, &points, &error) && points.complete);
    EXPECT(example, scenario_size(&example->pins) || scenario_size(&example->confirmed) ||
                        example->locked.count || points.count >= 2 * result.planned);
    for (int i = 0; i < points.count; i++) {
        scenario_clear(&result.scenario);
        if (points.items[i].is_arc)
            scenario_add_arc(&result.scenario, points.items[i].arc);
        else
            scenario_add_vertex(&result.scenario, points.items[i].vertex);
        EXPECT(example,
               points.items[i].loss == result.recovered - best_recovered(example, &result));
        EXPECT(example, i == 0 || points.items[i].loss <= points.items[i - 1].loss);
    }
    free(points.items);
    result_free(&result);
}

/* Listing every order of every plan takes too long on the larger pools. */
static void check_preference(Case *example)
{
    if (example->pool.arcs.count > 22)
        return;
    /* The old plan need not fit. */
    if (example->settings.seed % 4 == 0 && !example->locked.count)
        example->settings.cycle_cap = example->settings.chain_cap = 2;
    BrutePool pool = case_for_brute(example, NULL);
    BrutePlan old = plan_for_brute(&example->plan);
    BruteAnswer best = brute_solve(&pool);
    Request request = case_request(example, TASK_SOLVE);
    request.prefer = &example->plan;
    Result result;
    Error error;
    EXPECT(example, solve_run(&request, NULL, &result, &error));
    EXPECT(example, result.guarantee == best.guarantee && result.planned == best.planned);
    EXPECT(example, result.status == STATUS_OPTIMAL);
    EXPECT(example, unchanged(&example->plan, &result.plan) == brute_most_kept(&pool, best, &old));
    result_free(&result);
}

/* A repair that the trace calls proved is optimal for the plan under test. */
static void check_claimed_repair(const Case *example, const Recording *recording, int index)
{
    const Event *event = &recording->items[index], *plan = event;
    if (event->kind != EVENT_REPAIR || event->proof == PROOF_LOCAL_SEARCH)
        return;
    while (plan->kind != EVENT_PLAN)
        plan--;
    Result claim = {.plan = plan->matching, .scenario = event->scenario};
    EXPECT(example, event->value == best_recovered(example, &claim));
}

static void check_resuming(const Case *example, const Result *stopped, int optimum)
{
    Request request = case_request(example, stopped->task);
    request.resume = stopped;
    Recording recording = {0};
    Observer observer = recording_observer(&recording);
    Result result;
    Error error;
    if (!solve_run(&request, &observer, &result, &error))
        fail_msg("seed %d: %s", example->settings.seed, error.message);
    EXPECT(example, result.status == STATUS_OPTIMAL && result.guarantee == optimum);
    EXPECT(example, best_recovered(example, &result) == optimum);
    for (int i = 0; i < recording.count && stopped->task == TASK_SOLVE; i++) {
        const Event *event = &recording.items[i];
        if (event->kind == EVENT_PLAN && stopped->deterministic != UNKNOWN)
            EXPECT(example, event->plan_bounds.lower >= stopped->guarantee &&
                                event->plan_bounds.upper <= stopped->upper_bound);
        if (event->kind == EVENT_CUT)
            EXPECT(example,
                   event->total > stopped->refutations.count || stopped->deterministic == UNKNOWN);
    }
    result_free(&result);
    recording_free(&recording);
}

/* Cancels at each of the first moments in turn. */
static void check_stopping(Case *example)
{
    BrutePool pool = case_for_brute(example, NULL);
    BrutePlan given = plan_for_brute(&example->plan);
    int optimum[] = {[TASK_SOLVE] = brute_solve(&pool).guarantee,
                     [TASK_ATTACK] = brute_guarantee(&pool, &given)};
    int seed = example->settings.seed;
    example->settings.method =
        (Method)(seed % 2 || example->settings.policy == POLICY_KEEP_INTACT ? METHOD_FAST
                                                                            : seed % METHOD_COUNT);
    Task task = seed % 3 ? TASK_SOLVE : TASK_ATTACK;
    for (int moment = 1, stopped = true; stopped; moment += 1 + moment / 8) {
        Recording recording = {.cancel_at = moment};
        Observer observer = recording_observer(&recording);
        Result result = case_run(example, task, &observer);
        BrutePlan plan = plan_for_brute(&result.plan);
        EXPECT(example, result.guarantee <= brute_guarantee(&pool, &plan));
        EXPECT(example, result.upper_bound >= optimum[task]);
        EXPECT(example, task == TASK_ATTACK || example->settings.policy == POLICY_KEEP_INTACT ||
                            !brute_can_add(&pool, &plan));
        for (int i = 0; i < recording.count; i++) {
            check_claimed_repair(example, &recording, i);
            Bounds bounds = recording.items[i].plan_bounds;
            EXPECT(example, (bounds.lower <= optimum[task] && optimum[task] <= bounds.upper));
        }
        stopped = recording.polls >= moment;
        if (moment % 3 == 0)
            check_resuming(example, &result, optimum[task]);
        EXPECT(example, stopped || result.status == STATUS_OPTIMAL);
        result_free(&result);
        recording_free(&recording);
    }
}

static void solve_finds_the_best_plan(void **state)
{
    (void)state;
    for_each_case(check_solve);
}

static void the_fallbacks_of_fast_are_reached_and_exact(void **state)
{
    (void)state;
    long branched = 0, set_cuts = 0;
    for (int seed = 1; seed <= 24; seed++) {
        Case example = case_odd(seed, seed % 2 ? POLICY_FULL : POLICY_FIRST_STAGE_ONLY);
        Result result = case_run(&example, TASK_SOLVE, NULL);
        branched += result.stats.parts[PART_REPAIR_MIP].calls;
        set_cuts += result.stats.set_cuts;
        result_free(&result);
        check_variants(&example, METHOD_FAST + 1);
        case_free(&example);
    }
    assert_true(branched > 0);
    assert_true(set_cuts > 0);
}

static void attack_finds_the_worst_scenario(void **state)
{
    (void)state;
    for_each_case(check_attack);
}

static void repairs_and_weak_points_are_exact(void **state)
{
    (void)state;
    for_each_case(check_repair_and_weak_points);
}

static void a_new_plan_keeps_what_it_can_of_the_old(void **state)
{
    (void)state;
    for_each_case(check_preference);
}

static void keep_intact_is_exact_where_the_lp_is_not(void **state)
{
    (void)state;
    for (int seed = 1; seed <= 24; seed++) {
        Case example = case_odd(seed, POLICY_KEEP_INTACT);
        check_variants(&example, METHOD_FAST + 1);
        case_free(&example);
    }
}

static void a_stopped_run_has_honest_bounds_and_can_go_on(void **state)
{
    (void)state;
    for_each_case(check_stopping);
}

static void pins_leave_an_arc_budget_in_percent_alone(void **state)
{
    (void)state;
    Case example = case_figure();
    example.pins = scenario_from_text("2");
    example.settings.arc_percent = 12; /* of 9 pairs, not of the 6 that the pin leaves */
    for (Task task = TASK_SOLVE; task <= TASK_REPAIR; task++) {
        Result result = case_run(&example, task, NULL);
        assert_int_equal(result.settings.arc_budget, 2);
        result_free(&result);
    }
    case_free(&example);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solve_finds_the_best_plan),
        cmocka_unit_test(the_fallbacks_of_fast_are_reached_and_exact),
        cmocka_unit_test(pins_leave_an_arc_budget_in_percent_alone),
        cmocka_unit_test(attack_finds_the_worst_scenario),
        cmocka_unit_test(repairs_and_weak_points_are_exact),
        cmocka_unit_test(a_new_plan_keeps_what_it_can_of_the_old),
        cmocka_unit_test(keep_intact_is_exact_where_the_lp_is_not),
        cmocka_unit_test(a_stopped_run_has_honest_bounds_and_can_go_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
