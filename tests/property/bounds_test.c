/* The bounds for many failures against brute force. Each must be valid, and often tight, so that a
 * bound of nothing or of everything does not pass. */
#include "attack/fallback.h"
#include "attack/greedy.h"
#include "attack/root/root.h"
#include "model/verify.h"
#include "plan/planning.h"
#include "support/cases.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { CASES = 300, EFFORT = 150000 };

typedef struct {
    Case example;
    Pool remains;
    Run run;
    Repairer repairer;
    FailureModel model;
    BrutePool brute;
} Bench;

static void open_case(Bench *bench, int seed, Policy policy)
{
    Case *example = &bench->example;
    *example = case_random(seed, policy);
    if (seed % 3 == 0)
        case_add_facts(example);
    example->locked.count = 0;
    bench->remains = scenario_remains(&example->pins, &example->pool);
    bench->model = failure_model_new(&bench->remains, &example->settings, &example->confirmed);
    bench->run = run_begin(NULL, 0, seed);
    bench->repairer = repairer_new(&bench->run, &bench->remains, &example->settings);
    repairer_set_plan(&bench->repairer, &example->plan);
    bench->brute = case_for_brute(example, NULL);
}

static void close_case(Bench *bench)
{
    repairer_free(&bench->repairer);
    failure_model_free(&bench->model);
    pool_free(&bench->remains);
    case_free(&bench->example);
}

static void the_average_proves_no_more_than_the_guarantee(void **state)
{
    (void)state;
    int tight = 0, beyond_no_repair = 0;
    for (int seed = 1; seed <= CASES; seed++) {
        Bench s;
        open_case(&s, seed, seed % 2 ? POLICY_FULL : POLICY_FIRST_STAGE_ONLY);
        Attack attack = attack_new(&s.repairer, &s.model);
        attack_begin(&attack, &s.example.plan, BRUTE_VERTICES);
        RootAverage *root = root_average_new(&s.repairer, &s.model);
        BrutePlan plan = plan_for_brute(&s.example.plan);
        int guarantee = brute_guarantee(&s.brute, &plan),
            proved = root_average_play(root, EFFORT).proved;
        if (proved > guarantee)
            fail_msg("seed %d: it proves %d of a plan that keeps %d", seed, proved, guarantee);
        tight += proved == guarantee;
        beyond_no_repair += proved > attack.proved;
        root_average_free(root);
        attack_free(&attack);
        close_case(&s);
    }
    assert_true(tight > CASES / 2 && beyond_no_repair > CASES / 20);
}

/* Whatever set of an exchange's and its fallback's elements fails, their losses cover what is lost.
 * Returns whether there is a fallback. */
static bool check_fallback(Bench *s, const FallbackChoice *choice, Exchange exchange)
{
    Dependences dependences = {0};
    fallback_dependences(choice, &(Matching){.items = &exchange, .count = 1}, &dependences);
    int keeps = exchange_count(&exchange, choice->planned), size = choice->graph->size;
    double expected = keeps;
    Scenario failures = {0};
    ASSIGN(&failures.arcs, &s->example.pool.arcs);
    for (int d = 0; d < dependences.count; d++) {
        Arc arc = dependences.items[d].arc;
        expected -= (double)choice->chance[arc.from * size + arc.to] * dependences.items[d].loss;
        bool fails = random_below(&s->run.random, dependences.count) < 2;
        keeps -= fails ? dependences.items[d].loss : 0;
        if (fails && arc.from == arc.to)
            scenario_add_vertex(&failures, arc.to);
        if (!fails)
            scenario_remove_arc(&failures, arc);
    }
    BrutePool pool = case_for_brute(&s->example, &failures);
    BrutePlan plan = plan_for_brute(&s->example.plan);
    assert_true(brute_recovered(&pool, &plan) >= keeps);
    choice->idle[0] = choice->graph->open[0];
    for (int i = 0; i < exchange.size; i++)
        bitset_remove(choice->idle, exchange.vertices[i]);
    Fallback best = fallback_best(choice, &exchange);
    assert_true(fabs(expected - best.expected) < 1e-4);
    scenario_free(&failures);
    free(dependences.items);
    return best.vertex != NOBODY;
}

static void losses_cover_what_is_lost(void **state)
{
    (void)state;
    int fallbacks = 0;
    for (int seed = 1; seed <= CASES; seed++) {
        Bench s;
        open_case(&s, seed, POLICY_FULL);
        float chance[BRUTE_VERTICES * BRUTE_VERTICES];
        Word idle = 0;
        FallbackChoice choice = {&s.repairer.graph, s.repairer.planned, chance, &idle};
        for (int trial = 0; trial < 10 && s.repairer.plan.count; trial++) {
            for (int i = 0; i < COUNT_OF(chance); i++)
                chance[i] = (float)pow(random_unit(&s.run.random), 4);
            fallbacks +=
                check_fallback(&s, &choice, s.repairer.plan.items[trial % s.repairer.plan.count]);
        }
        close_case(&s);
    }
    assert_true(fallbacks > CASES);
}

static void the_greedy_attack_bounds_from_above(void **state)
{
    (void)state;
    int tight[2] = {0};
    for (int seed = 1; seed <= CASES; seed++) {
        Bench s;
        open_case(&s, seed, seed % 4 < 2 ? POLICY_FULL : POLICY_FIRST_STAGE_ONLY);
        const Settings *settings = &s.example.settings;
        bool all_plans = seed % 2;
        if (all_plans)
            repairer_set_members(&s.repairer, NULL);
        Greedy *greedy =
            greedy_new(&s.repairer.packer, &s.repairer.graph, s.repairer.planned, &s.model);
        Witness found = {0};
        assert_true(greedy_search(greedy, EFFORT / 10, 0, &found));
        assert_true(verify_facts(
            &s.remains, &(Result){.scenario = found.scenario, .confirmed = s.example.confirmed},
            &(Error){0}));
        assert_true(found.scenario.vertices.count <= settings->vertex_budget);
        assert_true(found.scenario.arcs.count <= settings->arc_budget);
        BrutePlan plan = plan_for_brute(&s.example.plan);
        BrutePool after = case_for_brute(&s.example, &found.scenario);
        after.vertex_budget = after.arc_budget = 0;
        int left = all_plans ? brute_solve(&after).deterministic : brute_recovered(&after, &plan);
        if (found.value < left)
            fail_msg("seed %d: its scenario leaves %d, not %d", seed, left, found.value);
        tight[all_plans] += found.value == (all_plans ? brute_solve(&s.brute).guarantee
                                                      : brute_guarantee(&s.brute, &plan));
        witness_free(&found);
        greedy_free(greedy);
        close_case(&s);
    }
    assert_true(tight[0] > CASES / 4 && tight[1] > CASES / 5);
}

static void the_lagrangian_bounds_every_plan(void **state)
{
    (void)state;
    int tight = 0, reached = 0;
    for (int seed = 1; seed <= CASES; seed++) {
        Bench s;
        open_case(&s, seed, POLICY_BACK_ARCS);
        const Settings *settings = &s.example.settings;
        Deterministic deterministic = deterministic_new(&s.run, &s.remains, settings, NULL);
        Matching found = {0};
        int best = brute_solve(&s.brute).guarantee;
        Planning planning = {.run = &s.run,
                             .settings = settings,
                             .model = &s.model,
                             .deterministic = &deterministic};
        int bound = lagrangian_search(&planning, 0, &found);
        if (bound < best)
            fail_msg("seed %d: a plan keeps %d, above the bound of %d", seed, best, bound);
        BrutePlan plan = plan_for_brute(&found);
        tight += bound == best;
        reached += brute_guarantee(&s.brute, &plan) == best;
        matching_free(&found);
        deterministic_free(&deterministic);
        close_case(&s);
    }
    assert_true(tight > CASES * 3 / 4 && reached > CASES * 9 / 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_average_proves_no_more_than_the_guarantee),
        cmocka_unit_test(losses_cover_what_is_lost),
        cmocka_unit_test(the_greedy_attack_bounds_from_above),
        cmocka_unit_test(the_lagrangian_bounds_every_plan)};
    lp_open();
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    lp_close();
    return failures;
}
