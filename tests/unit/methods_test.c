/* Each method uses the parts that it names, as its events and statistics show, and runs keep their
 * promises on pools too large for brute force. */
#include "model/generate.h"
#include "support/cases.h"

#include <limits.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static Case generated(int pairs, int ndds)
{
    Case example = {.settings = settings_default()};
    Error error;
    assert_true(generate_pool(pairs, ndds, 3, &example.pool, &error));
    return example;
}

static unsigned proposers_of(const Recording *recording)
{
    unsigned proposers = 0;
    for (int i = 0; i < recording->count; i++)
        if (recording->items[i].kind == EVENT_SCENARIO ||
            recording->items[i].kind == EVENT_INFEASIBLE)
            proposers |= 1U << recording->items[i].proposer;
    return proposers;
}

static bool has_expanded_repair(const Recording *recording)
{
    for (int i = 0; i < recording->count; i++)
        if (recording->items[i].failed.count)
            return true;
    return false;
}

static void each_method_uses_its_own_parts(void **state)
{
    (void)state;
    enum {
        HEURISTIC = 1 << PROPOSER_HEURISTIC,
        MS = 1 << PROPOSER_MS,
        MT = 1 << PROPOSER_MT,
        SSF = 1 << PROPOSER_SSF,
        TREE = 1 << PROPOSER_TREE
    };
    static const struct {
        unsigned proposers;
        bool raises, expands, switches;
    } expected[METHOD_COUNT] = {
        [METHOD_FAST] = {HEURISTIC | TREE, false, false, false},
        [METHOD_BASIC] = {MS, false, false, false},
        [METHOD_FBSA_MB] = {HEURISTIC | MS, true, false, false},
        [METHOD_FBSA_ME] = {HEURISTIC | MT, true, true, false},
        [METHOD_HSA_MB] = {HEURISTIC | MS | SSF, true, true, true},
        [METHOD_HSA_ME] = {HEURISTIC | MT | SSF, true, true, true},
        [METHOD_BENDERS_PICEF] = {SSF, false, true, false},
    };
    Case example = generated(24, 2);
    example.settings.vertex_budget = 2;
    int guarantee = UNKNOWN;
    for (Method method = 0; method < METHOD_COUNT; method++) {
        example.settings.method = method;
        Recording recording = {0};
        Observer observer = recording_observer(&recording);
        /* A hybrid shows SSF if it switches early, and its master if it switches late. */
        for (int late = 0; late <= expected[method].switches; late++) {
            example.settings.switch_after = late ? INT_MAX : 2;
            Result result = case_run(&example, TASK_SOLVE, &observer);
            guarantee = method ? guarantee : result.guarantee;
            assert_int_equal(result.guarantee, guarantee);
            assert_int_equal(recording.items[recording.count - 1].kind, EVENT_DONE);
            result_free(&result);
        }
        assert_int_equal(proposers_of(&recording), expected[method].proposers);
        assert_int_equal(recording_count(&recording, EVENT_RAISED) > 0, expected[method].raises);
        assert_int_equal(has_expanded_repair(&recording), expected[method].expands);
        assert_int_equal(recording_count(&recording, EVENT_SWITCH) > 0, expected[method].switches);
        for (int i = 0; method == METHOD_BENDERS_PICEF && i < recording.count; i++)
            assert_true(recording.items[i].kind != EVENT_REPAIR ||
                        recording.items[i].proof == PROOF_MIP);
        recording_free(&recording);
    }
    case_free(&example);
}

static void fast_agrees_with_the_paper_on_arc_failures(void **state)
{
    (void)state;
    Case example = generated(30, 2);
    example.settings.arc_budget = 2;
    for (int variant = 0; variant < 4; variant++) {
        example.settings.policy = variant % 2 ? POLICY_FULL : POLICY_FIRST_STAGE_ONLY;
        example.settings.vertex_budget = variant / 2;
        example.settings.method = METHOD_FAST;
        Result fast = case_run(&example, TASK_SOLVE, NULL);
        example.settings.method = METHOD_FBSA_ME;
        matching_assign(&example.plan, &fast.plan);
        Result paper = case_run(&example, TASK_ATTACK, NULL);
        assert_int_equal(paper.guarantee, fast.guarantee);
        result_free(&fast);
        result_free(&paper);
    }
    case_free(&example);
}

static void fast_merges_events_and_repeats_itself(void **state)
{
    (void)state;
    Case example = generated(70, 4);
    example.settings.arc_budget = 3;
    Recording recording = {0};
    Observer observer = recording_observer(&recording);
    Result watched = case_run(&example, TASK_SOLVE, &observer);
    Result alone = case_run(&example, TASK_SOLVE, NULL);
    assert_true(matching_equal(&watched.plan, &alone.plan));
    assert_true(scenario_equal(&watched.scenario, &alone.scenario));
    assert_int_equal(watched.stats.tree_nodes, alone.stats.tree_nodes);
    for (int i = 0; i < recording.count; i++) {
        const Event *event = &recording.items[i];
        assert_true(event->goal <= event->attack_bounds.upper);
        assert_true(event->kind != EVENT_REPAIR || event->value >= event->goal);
    }
    long stood_for = 0;
    for (int i = 0; i < recording.count; i++)
        stood_for += recording.items[i].kind == EVENT_DOMINATED ? recording.items[i].merged : 0;
    assert_true(stood_for > recording_count(&recording, EVENT_DOMINATED));
    assert_true(stood_for <= watched.stats.dominated);
    result_free(&watched);
    result_free(&alone);
    recording_free(&recording);
    case_free(&example);
}

static void the_reported_repair_keeps_most_of_the_plan(void **state)
{
    (void)state;
    Case example = generated(95, 5);
    example.settings.arc_budget = 2;
    Result result = case_run(&example, TASK_SOLVE, NULL);
    int kept = 0;
    for (int i = 0; i < result.plan.count; i++)
        for (int j = 0; j < result.repair.count; j++)
            kept += exchange_equal(&result.plan.items[i], &result.repair.items[j]);
    assert_true(2 * kept > result.plan.count);
    result_free(&result);
    case_free(&example);
}

static void a_time_limit_is_a_result(void **state)
{
    (void)state;
    Case example = generated(150, 5);
    example.settings.arc_percent = 10;
    example.settings.time_limit = 1e-9;
    for (Method method = 0; method < METHOD_COUNT; method++) {
        example.settings.method = method;
        Result result = case_run(&example, TASK_SOLVE, NULL);
        assert_int_equal(result.status, STATUS_TIME_LIMIT);
        assert_int_equal(result.deterministic, UNKNOWN);
        assert_false(result.ties_settled);
        assert_true(result.planned > 0 && result.guarantee < result.upper_bound);
        result_free(&result);
    }
    case_free(&example);
}

/* Branching alone would never end here. */
static void odd_cliques_are_solved(void **state)
{
    (void)state;
    enum { CLIQUE = 15, CLIQUES = 4 };
    Text arcs = {0};
    for (int u = 0; u < CLIQUE * CLIQUES; u++)
        for (int v = u - u % CLIQUE; v < u - u % CLIQUE + CLIQUE; v++)
            text_printf(&arcs, " %d>%d", u + 1, v + 1);
    Case example = {.pool = pool_from_text(CLIQUE * CLIQUES, 0, text_string(&arcs)),
                    .settings = settings_default()};
    example.settings.cycle_cap = 2;
    example.settings.vertex_budget = 2;
    Result result = case_run(&example, TASK_SOLVE, NULL);
    assert_int_equal(result.deterministic, (CLIQUE - 1) * CLIQUES);
    /* Each clique has a pair to spare, so a failure costs no more than itself. */
    assert_int_equal(result.guarantee, (CLIQUE - 1) * CLIQUES - 2);
    result_free(&result);
    case_free(&example);
    text_free(&arcs);
}

static void budgets_beyond_the_pool_leave_a_full_plan(void **state)
{
    (void)state;
    Case example = generated(100, 5);
    for (int variant = 0; variant < 2 * POLICY_COUNT * METHOD_COUNT; variant++) {
        example.settings.vertex_budget = variant % 2 ? INT_MAX : 0;
        example.settings.arc_budget = variant % 2 ? 0 : INT_MAX;
        example.settings.policy = (Policy)(variant / 2 % POLICY_COUNT);
        example.settings.method = (Method)(variant / 2 / POLICY_COUNT);
        if (example.settings.policy == POLICY_KEEP_INTACT)
            example.settings.method = METHOD_FAST;
        Result result = case_run(&example, TASK_SOLVE, NULL);
        assert_int_equal(result.status, STATUS_OPTIMAL);
        assert_int_equal(result.guarantee, 0);
        assert_int_equal(result.planned, result.deterministic);
        result_free(&result);
    }
    case_free(&example);
}

static void pools_without_exchanges_are_fine(void **state)
{
    (void)state;
    for (int variant = 0; variant < 4 * POLICY_COUNT * METHOD_COUNT; variant++) {
        int size = variant % 4;
        Case example = {.pool = pool_from_text(size, 4, size == 3 ? "1>2" : ""),
                        .settings = settings_default()};
        example.settings.policy = (Policy)(variant / 4 % POLICY_COUNT);
        example.settings.method = (Method)(variant / 4 / POLICY_COUNT);
        if (example.settings.policy == POLICY_KEEP_INTACT)
            example.settings.method = METHOD_FAST;
        example.settings.arc_budget = 2;
        if (example.settings.policy == POLICY_FULL)
            example.settings.first_stage = FIRST_STAGE_PICEF;
        for (Task task = TASK_SOLVE; task <= TASK_REPAIR; task++) {
            Result result = case_run(&example, task, NULL);
            assert_int_equal(result.status, STATUS_OPTIMAL);
            assert_int_equal(result.deterministic + result.planned + result.recovered, 0);
            result_free(&result);
        }
        case_free(&example);
    }
}

static void what_cannot_serve_keep_intact_says_so(void **state)
{
    (void)state;
    Case example = case_figure();
    Request request = {.pool = &example.pool, .settings = example.settings, .plan = &example.plan};
    request.settings.policy = POLICY_KEEP_INTACT;
    request.settings.method = METHOD_HSA_ME;
    Result result;
    Error error;
    for (request.task = TASK_SOLVE; request.task <= TASK_ATTACK; request.task++) {
        assert_false(solve_run(&request, NULL, &result, &error));
        assert_non_null(strstr(error.message, "method hsa-me cannot serve policy keep-intact"));
    }
    request.task = TASK_SOLVE;
    request.settings.method = METHOD_FAST;
    request.settings.first_stage = FIRST_STAGE_PICEF;
    assert_false(solve_run(&request, NULL, &result, &error));
    assert_non_null(strstr(error.message, "picef cannot serve policy keep-intact"));
    case_free(&example);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_method_uses_its_own_parts),
        cmocka_unit_test(fast_agrees_with_the_paper_on_arc_failures),
        cmocka_unit_test(fast_merges_events_and_repeats_itself),
        cmocka_unit_test(the_reported_repair_keeps_most_of_the_plan),
        cmocka_unit_test(a_time_limit_is_a_result),
        cmocka_unit_test(odd_cliques_are_solved),
        cmocka_unit_test(budgets_beyond_the_pool_leave_a_full_plan),
        cmocka_unit_test(what_cannot_serve_keep_intact_says_so),
        cmocka_unit_test(pools_without_exchanges_are_fine),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
