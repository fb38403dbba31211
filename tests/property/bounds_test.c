/* The bounds for many failures against brute force. Each must be valid, and often tight, so that a
 * bound of nothing or of everything does not pass. */
#include "attack/greedy.h"
#include "attack/root/hedge.h"
#include "attack/root/root.h"
#include "plan/back_arcs/lagrangian.h"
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
    BrutePool brute;
} Bench;

static void open_case(Bench *bench, int seed, Policy policy)
{
    Case *example = &bench->example;
    *example = case_random(seed, policy);
    bench->remains = scenario_remains(&example->pins, &example->pool);
    bench->run = run_begin(NULL, 0, seed);
    bench->repairer = repairer_new(&bench->run, &bench->remains, &example->settings);
    repairer_set_plan(&bench->repairer, &example->plan);
    bench->brute = case_for_brute(example, NULL);
}

static void close_case(Bench *bench)
{
    repairer_free(&bench->repairer);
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
        Attack attack = attack_new(&s.repairer, &s.example.settings);
        attack_begin(&attack, &s.example.plan, BRUTE_VERTICES);
        RootAverage *root =
            root_average_new(&s.run, &s.remains, attack.vertex_budget, attack.arc_budget);
        root_average_begin(root, &s.repairer.graph, s.repairer.planned, &s.repairer.plan);
        root_average_play(root, EFFORT);
        BrutePlan plan = plan_for_brute(&s.example.plan);
        int guarantee = brute_guarantee(&s.brute, &plan), proved = root_average_proved(root);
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

/* Whatever set of an exchange's and its fallback's elements fails, the charges cover the loss. */
static void check_hedge(Bench *s, const Outlook *outlook, const Exchange *exchange, int *hedged)
{
    Charge charges[MOST_CHARGES];
    Hedge hedge = hedge_best(outlook, exchange);
    int count = hedge_charges(outlook, exchange, hedge, charges), size = outlook->graph->size;
    double worth = exchange_count(exchange, outlook->planned);
    int keeps = (int)worth;
    Scenario failures = {0};
    ASSIGN(&failures.arcs, &s->example.pool.arcs);
    for (int c = 0; c < count; c++) {
        Arc arc = {charges[c].cell / size, charges[c].cell % size};
        worth -= (double)outlook->chance[charges[c].cell] * charges[c].loss;
        bool fails = random_below(&s->run.random, count) < 2;
        keeps -= fails ? charges[c].loss : 0;
        if (fails && arc.from == arc.to)
            scenario_add_vertex(&failures, arc.to);
        if (!fails)
            scenario_remove_arc(&failures, arc);
    }
    BrutePool pool = case_for_brute(&s->example, &failures);
    BrutePlan plan = plan_for_brute(&s->example.plan);
    assert_true(brute_recovered(&pool, &plan) >= keeps);
    assert_true(fabs(worth - hedge.worth) < 1e-4);
    *hedged += hedge.vertex != NO_VERTEX;
    scenario_free(&failures);
}

static void charges_cover_the_loss(void **state)
{
    (void)state;
    int hedged = 0;
    for (int seed = 1; seed <= CASES; seed++) {
        Bench s;
        open_case(&s, seed, POLICY_FULL);
        const Graph *graph = &s.repairer.graph;
        float price[BRUTE_VERTICES * BRUTE_VERTICES];
        Word ndds = 0, idle = 0;
        Outlook outlook = {graph, s.repairer.planned, price, &ndds, &idle};
        for (int trial = 0; trial < 10 && s.repairer.plan.count; trial++) {
            const Exchange *exchange = &s.repairer.plan.items[trial % s.repairer.plan.count];
            for (int i = 0; i < COUNT_OF(price); i++)
                price[i] = (float)pow(random_unit(&s.run.random), 4);
            idle = graph->open[0];
            for (int v = 0; v < graph->size; v++)
                ndds |= (Word)pool_is_ndd(graph->pool, v) << v;
            for (int i = 0; i < exchange->size; i++)
                bitset_remove(&idle, exchange->vertices[i]);
            check_hedge(&s, &outlook, exchange, &hedged);
        }
        close_case(&s);
    }
    assert_true(hedged > CASES);
}

static void the_greedy_attack_bounds_from_above(void **state)
{
    (void)state;
    int tight[2] = {0};
    for (int seed = 1; seed <= CASES; seed++) {
        Bench s;
        open_case(&s, seed, seed % 4 < 2 ? POLICY_FULL : POLICY_FIRST_STAGE_ONLY);
        const Settings *settings = &s.example.settings;
        bool everyone[BRUTE_VERTICES], all_plans = seed % 2;
        memset(everyone, true, sizeof everyone);
        if (all_plans)
            repairer_set_members(&s.repairer, everyone);
        Greedy *greedy =
            greedy_new(&s.run, &s.remains, settings->vertex_budget, settings->arc_budget);
        greedy_begin(greedy, &s.repairer.graph, s.repairer.planned, &s.example.plan);
        Witness found = {0};
        assert_true(greedy_search(greedy, EFFORT / 10, &found));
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

static void prices_bound_every_plan(void **state)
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
        int bound = lagrangian_search(&deterministic, settings->vertex_budget, settings->arc_budget,
                                      0, &found);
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
        cmocka_unit_test(charges_cover_the_loss),
        cmocka_unit_test(the_greedy_attack_bounds_from_above),
        cmocka_unit_test(prices_bound_every_plan)};
    lp_open();
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    lp_close();
    return failures;
}
