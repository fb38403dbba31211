/* The second proof of a guarantee against brute force, on small random pools.
 * KEPSCOPE_CASES in the environment asks for more of them. */
#include "recheck/recheck.h"

#include "lp/lp.h"
#include "recheck/rules.h"
#include "support/cases.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define EXPECT(example, condition)                                                                 \
    do {                                                                                           \
        if (!(condition))                                                                          \
            fail_msg("seed %d, %s: %s", (example)->settings.seed,                                  \
                     policy_names[(example)->settings.policy], #condition);                        \
    } while (0)

/* `check` says whether the case was one of those that it is after. */
static void for_each_case(bool (*check)(const Case *example))
{
    int cases = 60;
    const char *asked = getenv("KEPSCOPE_CASES");
    assert_true(!asked || text_to_int(asked, &cases));
    for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
        int met = 0;
        for (int seed = 1; seed <= cases; seed++) {
            Case example = case_random(seed, policy);
            if (seed % 2)
                case_add_facts(&example);
            met += check(&example);
            case_free(&example);
        }
        assert_true(met > cases / 4);
    }
}

static int best_recovered(const Case *example, const Scenario *scenario)
{
    BrutePool pool = case_for_brute(example, scenario);
    BrutePlan plan = plan_for_brute(&example->plan);
    return brute_recovered(&pool, &plan);
}

static Recheck recheck_of(const Case *example, const Result *claim)
{
    Recheck recheck;
    Error error;
    if (!recheck_run(&example->pool, claim, 0, NULL, &recheck, &error))
        fail_msg("seed %d: %s", example->settings.seed, error.message);
    return recheck;
}

/* The claim is that of an attack that found no scenario, so only the search can refute it. */
static bool check_threshold(const Case *example)
{
    BrutePool pool = case_for_brute(example, NULL);
    BrutePlan plan = plan_for_brute(&example->plan);
    Result claim = case_run(example, TASK_REPAIR, NULL);
    claim.task = TASK_ATTACK;
    claim.status = STATUS_TIME_LIMIT;
    claim.upper_bound = claim.planned;
    claim.guarantee = brute_guarantee(&pool, &plan);
    Recheck recheck = recheck_of(example, &claim);
    EXPECT(example, recheck.verdict == RECHECK_CONFIRMED);
    recheck_free(&recheck);

    claim.guarantee++;
    recheck = recheck_of(example, &claim);
    EXPECT(example, recheck.verdict == RECHECK_REFUTED && recheck.has_scenario);
    EXPECT(example, recheck.scenario.vertices.count <= pool.vertex_budget);
    EXPECT(example, recheck.scenario.arcs.count <= pool.arc_budget);
    EXPECT(example, best_recovered(example, &recheck.scenario) == claim.guarantee - 1);
    EXPECT(example, recheck.recovered == claim.guarantee - 1);
    /* What it would have reported as proved, had it been stopped just before. */
    int proved = recheck.failures;
    EXPECT(example, proved == scenario_size(&recheck.scenario) - 1);
    for (int vertices = MAX(proved - example->settings.arc_budget, 0);
         vertices <= MIN(proved, example->settings.vertex_budget); vertices++) {
        pool.vertex_budget = vertices;
        pool.arc_budget = proved - vertices;
        EXPECT(example, brute_guarantee(&pool, &plan) >= claim.guarantee);
    }
    recheck_free(&recheck);
    result_free(&claim);
    return proved >= 0;
}

static void confirms_the_true_guarantee_and_refutes_one_more(void **state)
{
    (void)state;
    for_each_case(check_threshold);
}

static bool check_solver(const Case *example)
{
    bool searched = false;
    for (Task task = TASK_SOLVE; task <= TASK_ATTACK; task++) {
        Result result = case_run(example, task, NULL);
        Recheck recheck = recheck_of(example, &result);
        EXPECT(example, recheck.verdict == RECHECK_CONFIRMED);
        searched |= recheck.failures > 0;
        recheck_free(&recheck);
        result_free(&result);
    }
    return searched;
}

static void confirms_what_the_solver_says(void **state)
{
    (void)state;
    for_each_case(check_solver);
}

/* A recheck only asks it for repairs that the solver cannot find, and so never gets one. */
static bool check_mip(const Case *example)
{
    Result claim = {.settings = example->settings,
                    .plan = example->plan,
                    .pins = example->pins,
                    .locked = example->locked};
    Rules rules = rules_new(&example->pool, &claim);
    Scenario scenario = {0};
    if (example->plan.count && !example->locked.count) {
        Arc arc = exchange_arc(example->plan.items, exchange_pairs(example->plan.items) - 1);
        scenario_add_arc(&scenario, arc);
        rules.failed[rules_arc_element(&rules, arc)] = true;
    }
    int best = best_recovered(example, &scenario);
    Run run = run_begin(NULL, 0, 1);
    Matching repair = {0};
    lp_open();
    EXPECT(example, repair_mip_reach(&rules, &run, best, &repair) == ANSWER_FOUND);
    EXPECT(example, rules_recovered(&rules, &repair) == best);
    EXPECT(example, repair_mip_reach(&rules, &run, best + 1, &repair) == ANSWER_NONE);
    lp_close();
    matching_free(&repair);
    scenario_free(&scenario);
    rules_free(&rules);
    return best > 0;
}

static void the_integer_program_is_exact(void **state)
{
    (void)state;
    for_each_case(check_mip);
}

/* The solver never suggests these, so nothing else shows that they would be caught. */
static void the_rules_refuse_a_wrong_repair(void **state)
{
    (void)state;
    static const struct {
        Policy policy;
        int recovered;
        const char *pins, *repair;
    } repairs[] = {
        {POLICY_FULL, 5, "2 5>6", "3 6 4, 8 1 5"},
        {POLICY_FULL, UNKNOWN, "6", "3 6 4"},
        {POLICY_FULL, UNKNOWN, "4>3", "3 6 4"},
        {POLICY_FULL, UNKNOWN, "", "3 6 4, 1 5 6"},
        {POLICY_FULL, UNKNOWN, "", "3 4 6"},
        {POLICY_FULL, UNKNOWN, "", "8 1 5 6 4 2"},
        {POLICY_FULL, UNKNOWN, "", "8"},
        {POLICY_FIRST_STAGE_ONLY, 3, "", "3 6 4"},
        {POLICY_FIRST_STAGE_ONLY, UNKNOWN, "", "8 1 5"},
        {POLICY_BACK_ARCS, 2, "", "3 4"},
        {POLICY_BACK_ARCS, UNKNOWN, "", "3 6 4"},
        {POLICY_KEEP_INTACT, 4, "2 5>6", "4 3, 8 1 5"},
        {POLICY_KEEP_INTACT, UNKNOWN, "2 5>6", "3 6 4, 8 1 5"},
    };
    Case example = case_figure();
    for (int i = 0; i < COUNT_OF(repairs); i++) {
        Result claim = {.settings = example.settings,
                        .plan = example.plan,
                        .pins = scenario_from_text(repairs[i].pins)};
        claim.settings.policy = repairs[i].policy;
        Matching repair = matching_from_text(&example.pool, repairs[i].repair);
        Rules rules = rules_new(&example.pool, &claim);
        assert_int_equal(rules_recovered(&rules, &repair), repairs[i].recovered);
        rules_free(&rules);
        matching_free(&repair);
        scenario_free(&claim.pins);
    }
    case_free(&example);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(confirms_the_true_guarantee_and_refutes_one_more),
        cmocka_unit_test(confirms_what_the_solver_says),
        cmocka_unit_test(the_integer_program_is_exact),
        cmocka_unit_test(the_rules_refuse_a_wrong_repair),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
