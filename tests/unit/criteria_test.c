/* What the comparison with brute force leaves out: several donors, the verifier, and plans side by
 * side. */
#include "model/verify.h"
#include "solve/compare.h"
#include "support/cases.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* P has a donor of 60 who gives to Q and one of 30 who gives to R, and both of those give back. */
static Case case_with_donors(void)
{
    static const struct {
        const char *id;
        int vertex, to;
        double age, score;
    } donors[] = {
        {"old", 0, 1, 60, 2}, {"young", 0, 2, 30, 1}, {"q", 1, 0, 30, 1}, {"r", 2, 0, 40, 1}};
    Case example = {.settings = settings_default()};
    Pool *pool = &example.pool;
    Error error;
    for (int v = 0; v < 3; v++)
        pool_add_vertex(pool, (char[]){(char)('P' + v), 0}, false, &error);
    for (int d = 0; d < COUNT_OF(donors); d++) {
        pool_add_donor(pool, donors[d].id, donors[d].vertex, &error);
        pool->donors.items[d].age = donors[d].age;
        pool_add_offer(pool, donors[d].vertex, donors[d].to,
                       (Offer){.donor = d, .score = donors[d].score}, &error);
    }
    pool_add_offer(pool, 0, 1, (Offer){.donor = 1, .score = 1.5}, &error);
    pool_finish(pool);
    return example;
}

static void assert_best(Case *example, const char *criteria, int partner, double value)
{
    Error error;
    assert_true(criteria_set(&example->settings.criteria, criteria, &error));
    Result result = case_run(example, TASK_SOLVE, NULL);
    assert_int_equal(result.plan.items[0].vertices[1], partner);
    assert_true(fabs(result.values[0] - value) < 1e-9);
    result_free(&result);
}

static void scores_and_ages_are_of_the_donors_who_give(void **state)
{
    (void)state;
    Case example = case_with_donors();
    assert_best(&example, "score", 1, 3);
    assert_best(&example, "uk-score", 2, 2 + 2 * 3.036);
    scenario_set_donor(&example.pins, &example.pool, 0, true);
    assert_best(&example, "score", 1, 2.5);
    assert_best(&example, "uk-score", 1, 2.5 + 2 * 3.049);
    case_free(&example);
}

static void scores_that_cannot_be_scaled_are_refused(void **state)
{
    (void)state;
    Case example = case_with_donors();
    Error error;
    assert_true(criteria_set(&example.settings.criteria, "score", &error));
    const Request request = {.pool = &example.pool, .settings = example.settings};
    double *score = &example.pool.offers.items[0].score;
    *score = 1e-101;
    assert_false(solve_check(&request, &error));
    assert_non_null(strstr(error.message, "scale the scores up"));
    *score = 1e101;
    assert_false(solve_check(&request, &error));
    assert_non_null(strstr(error.message, "scale the scores down"));
    *score = 0;
    assert_true(solve_check(&request, &error));
    case_free(&example);
}

static void the_verifier_recomputes_values(void **state)
{
    (void)state;
    Case example = case_with_donors();
    example.settings.criteria = (Criteria){1, {CRITERION_SCORE}};
    Result result = case_run(&example, TASK_SOLVE, NULL);
    Error error;
    result.values[0] += 0.001;
    assert_false(verify_criteria(&example.pool, &result, &error));
    assert_string_equal(error.message, "the plan's score is 3, not 3.001");
    result.values[0] = 3;
    PUSH(&result.required, 2);
    assert_false(verify_criteria(&example.pool, &result, &error));
    assert_string_equal(error.message, "the plan lacks the required patient 'R'");
    result_free(&result);
    case_free(&example);
}

static void assert_sentence(const Request *request, const CompareObserver *observer, int plans,
                            const char *wanted)
{
    Tradeoff tradeoff;
    Error error;
    Text sentence = {0};
    assert_true(compare_run(request, observer, &tradeoff, &error));
    assert_int_equal(tradeoff.count, plans);
    assert_int_equal(tradeoff.status, observer ? STATUS_INTERRUPTED : STATUS_OPTIMAL);
    tradeoff_describe(&tradeoff, &sentence);
    assert_string_equal(text_string(&sentence), wanted);
    text_free(&sentence);
    tradeoff_free(&tradeoff);
}

/* One cycle of five, or two of two that each need a pair from outside it. */
static void says_what_safety_costs(void **state)
{
    (void)state;
    Pool pool = pool_from_text(7, 0, "1>2 2>3 3>4 4>5 5>1 1>6 6>1 3>7 7>3");
    Request request = {.pool = &pool, .settings = settings_default()};
    request.settings.cycle_cap = 5;
    request.settings.policy = POLICY_FIRST_STAGE_ONLY;
    assert_sentence(&request, NULL, 2,
                    "Against this maximum plan, the robust plan guarantees 2 more transplants (2, "
                    "not 0). It has 1 fewer planned transplant (4, not 5).");
    request.settings.criteria = (Criteria){1, {CRITERION_SCORE}};
    assert_sentence(&request, NULL, 3,
                    "Against the plan by criteria, the robust plan guarantees 2 more transplants "
                    "(2, not 0). It has a lower value by the criterion score (4, not 5) and 1 "
                    "fewer planned transplant (4, not "
                    "5).");
    Recording recording = {.cancel_at = 1};
    assert_sentence(&request, &(CompareObserver){.solver = recording_observer(&recording)}, 1,
                    "What safety costs is not known until the plans are proved.");
    recording_free(&recording);
    pool_free(&pool);
}

static void note_kinds(void *context, const Tradeoff *tradeoff)
{
    for (int i = 0; i < tradeoff->count; i++)
        text_printf(context, "%s%s", rival_names[tradeoff->rivals[i].kind],
                    i + 1 < tradeoff->count ? "," : " ");
}

static void the_slowest_plan_comes_last_and_may_stay_open(void **state)
{
    (void)state;
    Pool pool = pool_from_text(7, 0, "1>2 2>3 3>4 4>5 5>1 1>6 6>1 3>7 7>3");
    Request request = {.pool = &pool, .settings = settings_default()};
    request.settings.cycle_cap = 5;
    request.settings.policy = POLICY_FIRST_STAGE_ONLY;
    request.settings.criteria = (Criteria){1, {CRITERION_TRANSPLANTS}};
    Text seen = {0}, sentence = {0};
    const CompareObserver observer = {.solver.context = &seen, .progress = note_kinds};
    Tradeoff tradeoff;
    Error error;
    assert_true(compare_run(&request, &observer, &tradeoff, &error));
    note_kinds(&seen, &tradeoff);
    assert_string_equal(text_string(&seen), "maximum maximum,criteria maximum,robust,criteria ");

    tradeoff.rivals[RIVAL_ROBUST].result.ties_settled = false;
    tradeoff_describe(&tradeoff, &sentence);
    assert_string_equal(text_string(&sentence),
                        "Against the plan by criteria, the robust plan guarantees 2 more "
                        "transplants (2, not 0). It has 1 fewer planned transplant (4, not 5). The "
                        "search was stopped, so an equally safe plan may give up less.");
    tradeoff_free(&tradeoff);

    text_clear(&seen);
    request.settings.criteria = (Criteria){2, {CRITERION_GUARANTEE, CRITERION_SCORE}};
    assert_true(compare_run(&request, &observer, &tradeoff, &error));
    assert_string_equal(text_string(&seen), "maximum maximum,robust ");
    tradeoff_free(&tradeoff);
    text_free(&seen);
    text_free(&sentence);
    pool_free(&pool);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scores_and_ages_are_of_the_donors_who_give),
        cmocka_unit_test(scores_that_cannot_be_scaled_are_refused),
        cmocka_unit_test(the_verifier_recomputes_values), cmocka_unit_test(says_what_safety_costs),
        cmocka_unit_test(the_slowest_plan_comes_last_and_may_stay_open)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
