/* The tree prunes by a refitter's shares, so they must never be too small: failing any of a
 * repair's dependences whose shares add up to less than 1, and with them everything that is no
 * dependence, must leave the goal within reach of the brute-force repair. */
#include "attack/fast/refit.h"
#include "support/cases.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { CASES = 1500, TRIALS = 12 };

static void check_shares(const Case *example, const Dependences *dependences, Scale scale, int goal,
                         Random *random)
{
    Scenario failures = {0};
    ASSIGN(&failures.arcs, &example->pool.arcs);
    for (int v = 0; v < pool_size(&example->pool); v++)
        PUSH(&failures.vertices, v);
    float sum = 0;
    for (int i = 0, first = random_below(random, 64); i < dependences->count; i++) {
        Dependence dependence = dependences->items[(first + i) % dependences->count];
        float share = (float)MIN(dependence.loss, scale.cap) * scale.unit;
        if (sum + share < 0.999F && random_below(random, 3))
            sum += share;
        else if (dependence.arc.from == dependence.arc.to)
            scenario_remove_vertex(&failures, dependence.arc.to);
        else
            scenario_remove_arc(&failures, dependence.arc);
    }
    BrutePool pool = case_for_brute(example, &failures);
    BrutePlan plan = plan_for_brute(&example->plan);
    if (brute_recovered(&pool, &plan) < goal)
        fail_msg("seed %d: shares of %g break the goal %d", example->settings.seed, sum, goal);
    scenario_free(&failures);
}

/* Returns whether the repair took a fallback, which shows as two arcs into one patient. */
static bool check_fit(const Case *example, Store *store, Refitter *refitter)
{
    Random *random = &store->attack->run->random;
    float weight[BRUTE_VERTICES * BRUTE_VERTICES];
    for (int i = 0; i < COUNT_OF(weight); i++)
        weight[i] = (float)(1 << random_below(random, 10));
    int keeps = store_keeps(store)[0], goal = 1 + random_below(random, keeps);
    Dependences dependences = {0};
    Scale scale =
        refitter_fit(refitter, &store->attack->repairer->graph, 0, goal, weight, 0, &dependences);
    bool entered[BRUTE_VERTICES] = {0}, fallback = false;
    for (int i = 0; i < dependences.count; i++) {
        Arc arc = dependences.items[i].arc;
        fallback |= arc.from != arc.to && entered[arc.to];
        entered[arc.to] |= arc.from != arc.to;
    }
    for (int trial = 0; trial < TRIALS; trial++)
        check_shares(example, &dependences, scale, goal, random);
    free(dependences.items);
    return fallback;
}

static void shares_are_never_too_small(void **state)
{
    (void)state;
    int fallbacks = 0;
    lp_open();
    for (int seed = 1; seed <= CASES; seed++) {
        Case example = case_random(seed, seed % 3 ? POLICY_FULL : POLICY_FIRST_STAGE_ONLY);
        scenario_clear(&example.pins);
        example.settings.vertex_budget = example.settings.arc_budget = 1;
        Run run = run_begin(NULL, 0, seed);
        Repairer repairer = repairer_new(&run, &example.pool, &example.settings);
        FailureModel model = failure_model_new(&example.pool, &example.settings, NULL);
        Attack attack = attack_new(&repairer, &model);
        attack_begin(&attack, &example.plan, matching_pairs(&example.plan));
        Store store = store_new(&attack);
        store_begin(&store);
        Refitter *refitter = refitter_new(&store);
        for (int fits = 0; fits < 4 && example.plan.count; fits++)
            fallbacks += check_fit(&example, &store, refitter);
        refitter_free(refitter);
        store_free(&store);
        attack_free(&attack);
        repairer_free(&repairer);
        case_free(&example);
    }
    lp_close();
    assert_true(fallbacks > CASES);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(shares_are_never_too_small)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
