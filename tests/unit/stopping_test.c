/* The engine's ways to stop of its own accord. Under a sanitizer, a leak fails these too. */
#include "model/generate.h"
#include "support/cases.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static void a_model_that_is_too_large_is_refused_and_freed(void **state)
{
    (void)state;
    Case example = {.settings = settings_default()};
    Error error;
    assert_true(generate_pool(200, 0, 1, &example.pool, &error));
    example.settings.cycle_cap = 5;
    example.settings.method = METHOD_BENDERS_PICEF;
    Request request = case_request(&example, TASK_SOLVE);
    Result result;
    assert_false(solve_run(&request, NULL, &result, &error));
    assert_non_null(strstr(error.message, "cycle-cap"));
    case_free(&example);
}

static void a_bad_tuning_is_refused(void **state)
{
    (void)state;
    static const char *const faults[][2] = {{"diver", "needs a number"},
                                            {"driver=0", "there is no driver"},
                                            {"diver=2", "cannot be tuned"},
                                            {"diver=0,sample_block=0", "cannot be tuned"}};
    Case example = case_figure();
    for (int i = 0; i < COUNT_OF(faults); i++) {
        Request request = case_request(&example, TASK_SOLVE);
        request.tuning = faults[i][0];
        Result result;
        Error error;
        assert_false(solve_run(&request, NULL, &result, &error));
        assert_non_null(strstr(error.message, faults[i][1]));
    }
    case_free(&example);
}

static void a_limit_on_ties_leaves_the_guarantee_proved(void **state)
{
    (void)state;
    int open = 0;
    for (int seed = 1; seed <= 100; seed++) {
        Case example = case_random(seed, (Policy)(seed % POLICY_COUNT));
        BrutePool pool = case_for_brute(&example, NULL);
        Request request = case_request(&example, TASK_SOLVE);
        request.settings.criteria = (Criteria){2, {CRITERION_GUARANTEE, CRITERION_TWO_WAYS}};
        request.tie_limit = 1e-9;
        Result result;
        assert_true(solve_run(&request, NULL, &result, &(Error){0}));
        assert_int_equal(result.status, STATUS_OPTIMAL);
        assert_int_equal(result.guarantee, brute_solve(&pool).guarantee);
        open += !result.ties_settled;
        result_free(&result);
        case_free(&example);
    }
    assert_true(open > 10);
}

static void a_gap_is_honest(void **state)
{
    (void)state;
    int early = 0;
    for (int seed = 1; seed <= 200; seed++) {
        Case example = case_random(seed, (Policy)(seed % POLICY_COUNT));
        BrutePool pool = case_for_brute(&example, NULL);
        Request request = case_request(&example, TASK_SOLVE);
        request.has_gap = true;
        request.gap = seed % 3;
        Result result;
        assert_true(solve_run(&request, NULL, &result, &(Error){0}));
        BrutePlan plan = plan_for_brute(&result.plan);
        assert_true(result.guarantee <= brute_guarantee(&pool, &plan));
        assert_in_range(brute_solve(&pool).guarantee, result.guarantee, result.upper_bound);
        assert_true(result.upper_bound - result.guarantee <= request.gap);
        assert_true(result.status == STATUS_OPTIMAL || result.status == STATUS_WITHIN_GAP);
        early += result.guarantee < result.upper_bound;
        result_free(&result);
        case_free(&example);
    }
    assert_true(early > 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_model_that_is_too_large_is_refused_and_freed),
        cmocka_unit_test(a_bad_tuning_is_refused),
        cmocka_unit_test(a_limit_on_ties_leaves_the_guarantee_proved),
        cmocka_unit_test(a_gap_is_honest)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
