/* The criterion expected-fallbacks, against every outcome within each exchange of every plan. */
#include "support/advising.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { SEEDS = 60 };

typedef struct {
    const SmallRound *round;
    BrutePool pool;
    double values[1 << BRUTE_VERTICES]; /* by an exchange's members, plus 1; 0 if not yet known */
    double best;
} Search;

/* The mean over the elements from number `next` on, of which (v, v) is the vertex v. */
static double mean_kept(const Search *search, BrutePool pool, const BrutePlan *alone, int next)
{
    const BruteExchange *exchange = &alone->exchanges[0];
    if (next == exchange->size * exchange->size)
        return brute_recovered(&pool, alone);
    Arc element = {exchange->vertices[next / exchange->size],
                   exchange->vertices[next % exchange->size]};
    bool vertex = element.from == element.to;
    double holding = mean_kept(search, pool, alone, next + 1);
    if (!small_round_may_fail(search->round, element) ||
        !(vertex || pool.out[element.from] >> element.to & 1))
        return holding;
    if (vertex)
        brute_fail_vertex(&pool, element.to);
    else
        pool.out[element.from] &= ~(1U << element.to);
    double risk = vertex ? search->round->vertex_risk[element.to]
                         : search->round->arc_risk[element.from][element.to];
    return (1 - risk) * holding + risk * mean_kept(search, pool, alone, next + 1);
}

static double value_of(Search *search, const BrutePlan *plan)
{
    BrutePool pool = search->pool;
    pool.policy = BRUTE_BACK_ARCS;
    double sum = 0;
    for (int i = 0; i < plan->count; i++) {
        double *known = &search->values[plan->exchanges[i].set];
        if (*known == 0)
            *known = 1 + mean_kept(search, pool, &(BrutePlan){1, {plan->exchanges[i]}}, 0);
        sum += *known - 1;
    }
    return sum;
}

static void weigh_plan(void *context, const BrutePlan *plan, int guarantee)
{
    (void)guarantee;
    Search *search = context;
    search->best = fmax(search->best, value_of(search, plan));
}

static void the_best_plan_has_the_most_expected_with_fallbacks(void **state)
{
    (void)state;
    int helped = 0;
    for (int seed = 0; seed < SEEDS * POLICY_COUNT; seed++) {
        SmallRound round = small_round(seed, (Policy)(seed % POLICY_COUNT));
        Settings *settings = &round.base.settings;
        Error error;
        assert_true(criteria_set(&settings->criteria, "expected-fallbacks", &error));
        Request request = case_request(&round.base, TASK_SOLVE);
        bool too_long =
            settings->cycle_cap > 4 || (round.base.pool.ndds && settings->chain_cap > 3);
        assert_int_equal(solve_check(&request, &error), !too_long);
        settings->cycle_cap = MIN(settings->cycle_cap, 4);
        settings->chain_cap = MIN(settings->chain_cap, 3);
        round.base.locked.count = too_long ? 0 : round.base.locked.count;
        request = case_request(&round.base, TASK_SOLVE);
        Result result;
        assert_true(solve_run(&request, NULL, &result, &error));
        assert_int_equal(result.status, STATUS_OPTIMAL);

        Search search = {.round = &round, .pool = case_for_brute(&round.base, NULL)};
        search.pool.vertex_budget = search.pool.arc_budget = 0;
        brute_each_plan(&search.pool, weigh_plan, &search);
        BrutePlan found = plan_for_brute(&result.plan);
        assert_true(fabs(result.values[0] - value_of(&search, &found)) < 1e-9);
        assert_true(result.values[0] >= search.best * (1 - CRITERIA_PRECISION));
        helped += result.values[0] > result_value(&result, request.pool, CRITERION_EXPECTED) + 1e-6;
        result_free(&result);
        small_round_free(&round);
    }
    assert_true(helped > SEEDS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_best_plan_has_the_most_expected_with_fallbacks)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
