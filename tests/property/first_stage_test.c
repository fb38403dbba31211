/* The first stages of back-arcs and keep-intact each have two solvers, and the small pools of
 * solver_test reach only one. These check the others, and dense pools, against brute force. */
#include "attack/intact.h"
#include "model/verify.h"
#include "pack/graph.h"
#include "plan/enumeration.h"
#include "plan/keep_intact/disjuncts.h"
#include "support/cases.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static void expect_best(const Case *example, const char *tuning)
{
    BrutePool pool = case_for_brute(example, NULL);
    BruteAnswer best = brute_solve(&pool);
    Request request = case_request(example, TASK_SOLVE);
    request.tuning = tuning;
    Result result;
    Error error;
    if (!solve_run(&request, NULL, &result, &error))
        fail_msg("seed %d: %s", example->settings.seed, error.message);
    if (result.status != STATUS_OPTIMAL || result.guarantee != best.guarantee ||
        result.planned != best.planned)
        fail_msg("seed %d: %d of %d, not %d of %d", example->settings.seed, result.guarantee,
                 result.planned, best.guarantee, best.planned);
    result_free(&result);
}

static void back_arcs_is_exact_on_dense_pools(void **state)
{
    (void)state;
    static const int shapes[][3] = {{6, 2, 2}, {7, 3, 1}, {7, 0, 2}, {8, 1, 1},
                                    {8, 4, 0}, {9, 3, 0}, {9, 0, 1}, {10, 2, 0}};
    for (int seed = 1; seed <= 3 * COUNT_OF(shapes); seed++) {
        const int *shape = shapes[seed % COUNT_OF(shapes)];
        Case example = case_dense(seed, shape[0], shape[1], shape[2]);
        if (seed % 3 == 0)
            case_add_facts(&example);
        expect_best(&example, NULL);
        case_free(&example);
    }
}

static void back_arcs_is_exact_without_its_table(void **state)
{
    (void)state;
    for (int seed = 1; seed <= 200; seed++) {
        Case example = case_random(seed, POLICY_BACK_ARCS);
        if (seed % 2)
            case_add_facts(&example);
        expect_best(&example, seed % 3 ? "partitions=0" : "partitions=0,wide_range=1");
        case_free(&example);
    }
}

/* A size that is ruled out for a higher guarantee may still settle the tie. */
static void keep_intact_settles_ties_under_arc_budgets(void **state)
{
    (void)state;
    for (int seed = 1; seed <= 1000; seed++) {
        Case example = case_random(seed, POLICY_KEEP_INTACT);
        example.settings.vertex_budget = 0;
        example.settings.arc_budget = 1 + seed % 2;
        if (example.pool.arcs.count <= 20)
            expect_best(&example, NULL);
        case_free(&example);
    }
}

static void no_result_depends_on_a_switch(void **state)
{
    (void)state;
    static const struct {
        const char *type, *off;
    } entries[] = {
#define TUNE(type, name, value) {#type, #name "=0"},
#include "tuning/table.h"
#undef TUNE
        {"bool", "enumeration_patience=1"},
        {"bool", "root_patience=1,wide_range=1,many_failures=1"}};
    for (int i = 0; i < COUNT_OF(entries); i++) {
        for (int seed = 8 * i; seed < 8 * (i + 1) && strcmp(entries[i].type, "bool") == 0; seed++) {
            Case example = case_random(seed, (Policy)(seed % POLICY_COUNT));
            if (seed % 3 == 0)
                case_add_facts(&example);
            if (example.pool.arcs.count <= 30)
                expect_best(&example, entries[i].off);
            case_free(&example);
        }
    }
}

typedef struct {
    const Case *example;
    Matching plan;
    Weakness *weaknesses[2]; /* as found, and as adapted */
    Disjuncts disjuncts[2];
    int count, goal, best, beaten[2];
} Survey;

static bool takes_a_disjunct(const Disjuncts *disjuncts, const Matching *plan, int goal)
{
    Solution solution = solution_of_plan(plan);
    bool takes = false;
    for (int i = 0; i < disjuncts->count; i++)
        takes |= disjunct_violation(&disjuncts->items[i], &solution, goal) <= 0;
    free(solution.items);
    return takes;
}

static Answer survey_plan(void *context, Word open)
{
    if (open)
        return ANSWER_FOUND;
    Survey *survey = context;
    BrutePool pool = case_for_brute(survey->example, NULL);
    BrutePlan plan = plan_for_brute(&survey->plan);
    int guarantee = brute_guarantee(&pool, &plan);
    survey->best = MAX(survey->best, guarantee);
    for (int i = 0; i < survey->count; i++) {
        assert_false(weakness_beats(survey->weaknesses[i], &survey->plan, guarantee));
        assert_true(takes_a_disjunct(&survey->disjuncts[i], &survey->plan, guarantee));
        survey->beaten[i] += weakness_beats(survey->weaknesses[i], &survey->plan, survey->goal);
    }
    return ANSWER_NONE;
}

/* The largest plan's weakness, and that adapted to a solution of its exchanges in unequal shares.
 */
static void diagnose(Recourse *recourse, const FailureModel *model, const Matching *plan,
                     const Witness *witness, Survey *survey)
{
    Weakness *found = weakness_find(recourse, model, plan, witness, survey->goal);
    survey->weaknesses[survey->count++] = found;
    Solution solution = solution_of_plan(plan);
    assert_true(weakness_beats(found, plan, survey->goal));
    survey->disjuncts[0] =
        disjuncts_list(found, &solution, survey->goal, tuning_default.disjunct_merging);
    assert_false(takes_a_disjunct(&survey->disjuncts[0], plan, survey->goal));
    for (int i = 0; i < solution.count; i++)
        solution.items[i].value = 1.0 / (1 + i % 3);
    if (!found->literal.count) {
        Weakness *adapted = weakness_adapt(recourse, found, &solution);
        survey->weaknesses[survey->count++] = adapted;
        survey->disjuncts[1] =
            disjuncts_list(adapted, &solution, survey->goal, tuning_default.disjunct_merging);
    }
    free(solution.items);
}

/* Adds the other plans that each of the two weaknesses beats. */
static void check_weakness(const Case *example, Run *run, int others[2])
{
    const Settings *settings = &example->settings;
    Deterministic deterministic = deterministic_new(run, &example->pool, settings, NULL);
    Repairer repairer = repairer_new(run, &example->pool, settings);
    Recourse recourse = recourse_new(run, &example->pool, settings, deterministic.pairs);
    FailureModel model = failure_model_new(&example->pool, settings, &example->confirmed);
    Witness witness = {0};
    BrutePool pool = case_for_brute(example, NULL);
    BrutePlan plan = plan_for_brute(&deterministic.largest);
    Survey survey = {.example = example, .goal = brute_guarantee(&pool, &plan) + 1};
    repairer_set_plan(&repairer, &deterministic.largest);
    assert_int_equal(intact_search(&repairer, &model, survey.goal, &witness), ANSWER_FOUND);
    diagnose(&recourse, &model, &deterministic.largest, &witness, &survey);
    Enumeration all = {.run = run, .plan = &survey.plan, .judge = survey_plan, .context = &survey};
    Matching exchanges = {0};
    assert_true(enumeration_list_all(&all, &deterministic, &exchanges));
    assert_int_equal(enumeration_run(&all), ANSWER_NONE);
    free(all.choices.items);
    matching_free(&exchanges);
    assert_int_equal(survey.best, brute_solve(&pool).guarantee);
    for (int i = 0; i < survey.count; i++) {
        others[i] += MAX(survey.beaten[i] - 1, 0);
        weakness_free(survey.weaknesses[i]);
        free(survey.disjuncts[i].items);
    }
    matching_free(&survey.plan);
    witness_free(&witness);
    recourse_free(&recourse);
    failure_model_free(&model);
    repairer_free(&repairer);
    deterministic_free(&deterministic);
}

static void a_weakness_beats_only_plans_that_fall_short(void **state)
{
    (void)state;
    int others[2] = {0};
    lp_open();
    for (int seed = 1; seed <= 100; seed++) {
        Case example =
            seed % 10 ? case_random(seed, POLICY_KEEP_INTACT) : case_odd(seed, POLICY_KEEP_INTACT);
        scenario_clear(&example.pins);
        if (seed % 3 == 0)
            case_add_facts(&example);
        example.locked.count = 0;
        Run run = run_begin(NULL, 0, seed);
        if (example.pool.arcs.count <= 24)
            check_weakness(&example, &run, others);
        case_free(&example);
    }
    lp_close();
    assert_true(others[0] > 100 && others[1] > 100);
}

static void a_completed_plan_has_room_for_no_exchange(void **state)
{
    (void)state;
    for (int seed = 1; seed <= 300; seed++) {
        Case example = case_random(seed, POLICY_FULL);
        scenario_clear(&example.pins);
        Graph graph = graph_new(&example.pool, &example.settings);
        example.plan.count = MIN(example.plan.count, seed % 2);
        complete_matching(&graph, &example.plan);
        Error error;
        assert_true(verify_matching(&example.pool, &example.settings, &example.plan, &error));
        BrutePool pool = case_for_brute(&example, NULL);
        BrutePlan plan = plan_for_brute(&example.plan);
        assert_false(brute_can_add(&pool, &plan));
        graph_free(&graph);
        case_free(&example);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(back_arcs_is_exact_on_dense_pools),
        cmocka_unit_test(back_arcs_is_exact_without_its_table),
        cmocka_unit_test(keep_intact_settles_ties_under_arc_budgets),
        cmocka_unit_test(no_result_depends_on_a_switch),
        cmocka_unit_test(a_completed_plan_has_room_for_no_exchange),
        cmocka_unit_test(a_weakness_beats_only_plans_that_fall_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
