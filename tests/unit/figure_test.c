/* The paper's Figure 1 and the appendix's walk through it. */
#include "attack/paper/masters.h"
#include "attack/paper/rows.h"
#include "support/cases.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* Those that the paper's methods serve. */
enum { SERVED_POLICIES = POLICY_BACK_ARCS + 1 };

static void expect(Task task, const char *pins, int vertices, int arcs, const int by_policy[])
{
    Case figure = case_figure();
    figure.pins = scenario_from_text(pins);
    figure.settings.vertex_budget = vertices;
    figure.settings.arc_budget = arcs;
    for (int variant = 0; variant < SERVED_POLICIES * METHOD_COUNT; variant++) {
        figure.settings.policy = (Policy)(variant % SERVED_POLICIES);
        figure.settings.method = (Method)(variant / SERVED_POLICIES);
        Result result = case_run(&figure, task, NULL);
        assert_int_equal(result.status, STATUS_OPTIMAL);
        assert_int_equal(result.recovered, by_policy[figure.settings.policy]);
        assert_int_equal(result.planned, task == TASK_SOLVE ? 9 : 8);
        result_free(&result);
    }
    case_free(&figure);
}

static void every_method_gives_the_known_values(void **state)
{
    (void)state;
    expect(TASK_REPAIR, "2 5>6", 0, 0, (const int[]){5, 3, 2});
    expect(TASK_REPAIR, "3 5>6", 0, 0, (const int[]){5, 3, 3});
    expect(TASK_REPAIR, "3 9>10", 0, 0, (const int[]){4, 3, 3});
    expect(TASK_ATTACK, "", 1, 1, (const int[]){3, 3, 2});
    expect(TASK_ATTACK, "2", 0, 1, (const int[]){4, 3, 2});
    expect(TASK_SOLVE, "", 1, 0, (const int[]){6, 6, 6});
    expect(TASK_SOLVE, "", 0, 1, (const int[]){7, 7, 6});
    expect(TASK_SOLVE, "", 1, 1, (const int[]){3, 3, 3});
    expect(TASK_SOLVE, "", 1000000, 1000000, (const int[]){0, 0, 0});
}

/* The second stage after the appendix's first iteration, in which 2 and 5->6 failed. */
typedef struct {
    Case figure;
    Recording recording;
    Observer observer;
    Run run;
    Repairer repairer;
    FailureModel model;
    Attack attack;
    CoverRows rows; /* the plan, the repair, the expanded repair */
    Matching failed;
} Appendix;

static int enter_appendix(void **state)
{
    Appendix *it = *state = NEW(Appendix, 1);
    lp_open();
    it->figure = case_figure();
    it->observer = recording_observer(&it->recording);
    it->run = run_begin(&it->observer, 0, 1);
    it->repairer = repairer_new(&it->run, &it->figure.pool, &it->figure.settings);
    it->model = failure_model_new(&it->figure.pool, &it->figure.settings, NULL);
    it->attack = attack_new(&it->repairer, &it->model);
    attack_begin(&it->attack, &it->figure.plan, 8);
    rows_store(&it->rows, &it->attack, ROW_PLAN, &it->figure.plan);
    Scenario scenario = scenario_from_text("2 5>6");
    Matching repair = {0};
    Packing packing = repairer_generate(&it->repairer, &scenario, &repair, &it->failed);
    attack_record(&it->attack, &scenario, &repair, packing.value);
    matching_free(&repair);
    repair = matching_from_text(&it->figure.pool, "3 6 4, 8 1 5");
    rows_store(&it->rows, &it->attack, ROW_REPAIR, &repair);
    for (int i = 0; i < it->failed.count; i++)
        PUSH(&repair, it->failed.items[i]);
    rows_store(&it->rows, &it->attack, ROW_EXPANDED, &repair);
    rows_raise(&it->rows, &it->attack);
    matching_free(&repair);
    scenario_free(&scenario);
    return 0;
}

static int leave_appendix(void **state)
{
    Appendix *it = *state;
    matching_free(&it->failed);
    rows_free(&it->rows);
    attack_free(&it->attack);
    repairer_free(&it->repairer);
    recording_free(&it->recording);
    case_free(&it->figure);
    free(it);
    lp_close();
    return 0;
}

static void the_expanded_repair_holds_the_failed_cycle(void **state)
{
    Appendix *it = *state;
    Matching expected = matching_from_text(&it->figure.pool, "2 9 10");
    assert_int_equal(it->attack.worst.value, 5);
    assert_true(matching_equal(&it->failed, &expected));
    matching_free(&expected);
}

static void right_hand_sides_rise_as_printed(void **state)
{
    Appendix *it = *state;
    assert_int_equal(it->rows.items[0].status.required, 2);
    assert_int_equal(it->rows.items[1].status.required, 1);
    assert_int_equal(it->rows.items[2].status.required, 2);
    const Event *event = &it->recording.items[it->recording.count - 1];
    assert_int_equal(event->kind, EVENT_RAISED);
    assert_int_equal(event->total, 2);
    assert_int_equal(event->rows.items[0].before, 1);
    assert_int_equal(rows_required(&it->figure.plan, it->repairer.planned, 2), 3);
    assert_int_equal(rows_required(&it->figure.plan, it->repairer.planned, 0), UNKNOWN);
}

static void mt_excludes_a_scenario_that_ms_accepts(void **state)
{
    Appendix *it = *state;
    CoverRows ms = {.items = it->rows.items, .count = 2};
    Scenario weak = scenario_from_text("3 5>6"), strong = scenario_from_text("3 9>10");
    assert_int_equal(rows_covered(&ms, &weak), 2);
    assert_int_equal(rows_covered(&it->rows, &weak), 2);
    assert_int_equal(rows_covered(&it->rows, &strong), 3);

    /* Two more rows leave the MIP no choice but the weak scenario. */
    const Pool *pool = &it->figure.pool;
    Threat forced[] = {{.element = weak.vertices.items[0]},
                       {.element = element_of(pool, weak.arcs.items[0])}};
    CoverRow rows[5] = {it->rows.items[0], it->rows.items[1], [4] = it->rows.items[2]};
    for (int i = 0; i < 2; i++)
        rows[2 + i] =
            (CoverRow){.status.required = 1, .elements = {.items = &forced[i], .count = 1}};
    ScenarioMaster *master = scenario_master_new(&it->attack, true);
    assert_int_equal(
        scenario_master_cover(master, &(CoverRows){.items = rows, .count = 4}, &strong),
        ANSWER_FOUND);
    assert_true(scenario_equal(&strong, &weak));
    assert_int_equal(
        scenario_master_cover(master, &(CoverRows){.items = rows, .count = 5}, &strong),
        ANSWER_NONE);
    scenario_master_free(master);
    scenario_free(&weak);
    scenario_free(&strong);
}

static void an_event_has_a_missed_row_however_many_there_are(void **state)
{
    Appendix *it = *state;
    for (int i = 0; i < 2 * MAX_EVENT_ROWS; i++)
        rows_store(&it->rows, &it->attack, ROW_REPAIR, &it->figure.plan);
    RowStatus buffer[MAX_EVENT_ROWS];
    Event lent = {.scenario = scenario_from_text("3 5>6")};
    assert_int_equal(rows_covered(&it->rows, &lent.scenario), it->rows.count - 1);
    rows_describe(&it->rows, 0, &lent, buffer);
    Event event = event_copy(&lent);
    assert_int_equal(event.rows.count, MAX_EVENT_ROWS);
    assert_int_equal(event.rows.items[0].kind, ROW_PLAN);
    assert_false(row_is_covered(&event.rows.items[1]));
    assert_true(matching_equal(&event.rows.items[1].matching, &it->rows.items[2].status.matching));
    event_free(&event);
    scenario_free(&lent.scenario);
}

static void ssf_gives_a_lower_bound(void **state)
{
    Appendix *it = *state;
    Matching chain = matching_from_text(&it->figure.pool, "8 1 5 6 4");
    Matching cycle = matching_from_text(&it->figure.pool, "1 5 7");
    Scenario scenario = {0};
    it->model.vertex_budget = it->attack.proved = 0;
    /* Only 1->5 hits both. It takes the whole chain, or by arc all but pair 1. */
    for (int by_arc = 0; by_arc < 2; by_arc++) {
        ScenarioMaster *master = scenario_master_new(&it->attack, true);
        scenario_master_add_matching(master, &cycle, by_arc);
        scenario_master_add_matching(master, &chain, by_arc);
        int value = UNKNOWN;
        assert_int_equal(scenario_master_minimise(master, &scenario, &value), ANSWER_FOUND);
        assert_int_equal(value, by_arc);
        assert_true(scenario_has_arc(&scenario, (Arc){0, 4}));
        scenario_master_add_matching(master, &it->figure.plan, by_arc);
        assert_int_equal(scenario_master_minimise(master, &scenario, &value), ANSWER_NONE);
        scenario_master_free(master);
    }
    matching_free(&cycle);
    matching_free(&chain);
    scenario_free(&scenario);
}

static void separation_sees_what_no_exchange_uses(void **state)
{
    Appendix *it = *state;
    Scenario scenario = scenario_from_text("2");
    assert_false(repairer_uses_arc(&it->repairer, &scenario, (Arc){8, 9}));
    assert_false(repairer_uses_vertex(&it->repairer, &scenario, 8));
    assert_true(repairer_uses_arc(&it->repairer, &scenario, (Arc){4, 5}));
    assert_true(repairer_uses_vertex(&it->repairer, &scenario, 6));

    /* Nested rows, so that the heuristic meets 3->4, 2, 9->10 and 5->6 in turn. */
    const Pool *pool = &it->figure.pool;
    Threat elements[] = {{.element = element_of(pool, (Arc){2, 3})},
                         {.element = 1},
                         {.element = element_of(pool, (Arc){8, 9})},
                         {.element = element_of(pool, (Arc){4, 5})}};
    CoverRow rows[COUNT_OF(elements)];
    for (int i = 0; i < COUNT_OF(rows); i++)
        rows[i] = (CoverRow){.elements = {.items = elements, .count = i + 1}};
    it->model.arc_budget = 2;
    heuristic_cover(&it->attack, &(CoverRows){.items = rows, .count = COUNT_OF(rows)}, &scenario);
    Scenario chosen = scenario_from_text("2 3>4 5>6");
    assert_true(scenario_equal(&scenario, &chosen));
    const Event *event = &it->recording.items[it->recording.count - 1];
    assert_int_equal(event->kind, EVENT_DOMINATED);
    assert_int_equal(event->rule, RULE_NO_EXCHANGE);
    assert_true(scenario_has_arc(&event->candidate, (Arc){8, 9}));
    scenario_free(&scenario);
    scenario_free(&chosen);
}

#define APPENDIX_TEST(test) cmocka_unit_test_setup_teardown(test, enter_appendix, leave_appendix)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_method_gives_the_known_values),
        APPENDIX_TEST(the_expanded_repair_holds_the_failed_cycle),
        APPENDIX_TEST(right_hand_sides_rise_as_printed),
        APPENDIX_TEST(mt_excludes_a_scenario_that_ms_accepts),
        APPENDIX_TEST(an_event_has_a_missed_row_however_many_there_are),
        APPENDIX_TEST(ssf_gives_a_lower_bound),
        APPENDIX_TEST(separation_sees_what_no_exchange_uses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
