/* The scenarios of the paper's methods: their own keep the adjacent-failure constraints, and those
 * that an observer proposes never change the answer. */
#include "support/cases.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { CASES = 48 };

static Case case_with_both_budgets(int seed, Method method)
{
    Case example = case_random(seed, seed % 2 ? POLICY_FULL : POLICY_FIRST_STAGE_ONLY);
    example.settings.method = method;
    example.settings.vertex_budget = 1 + seed % 2;
    example.settings.arc_budget = 1 + seed / 2 % 2;
    example.settings.arc_percent = 0;
    example.settings.switch_after = seed % 4;
    return example;
}

static bool has_arc_at_failed_vertex(const Scenario *scenario)
{
    for (int a = 0; a < scenario->arcs.count; a++)
        for (int v = 0; v < scenario->vertices.count; v++)
            if (scenario->arcs.items[a].from == scenario->vertices.items[v] ||
                scenario->arcs.items[a].to == scenario->vertices.items[v])
                return true;
    return false;
}

static void no_scenario_fails_an_arc_with_its_vertex(void **state)
{
    (void)state;
    for (Method method = METHOD_BASIC; method < METHOD_COUNT; method++) {
        int mixed = 0;
        for (int seed = 1; seed <= CASES; seed++) {
            Case example = case_with_both_budgets(seed, method);
            Recording recording = {0};
            Observer observer = recording_observer(&recording);
            Result result = case_run(&example, seed % 3 ? TASK_ATTACK : TASK_SOLVE, &observer);
            for (int i = 0; i < recording.count; i++) {
                const Scenario *scenario = &recording.items[i].scenario;
                if (has_arc_at_failed_vertex(scenario))
                    fail_msg("%s, seed %d, event %d", method_names[method], seed, i);
                mixed += recording.items[i].kind == EVENT_SCENARIO && scenario->arcs.count &&
                         scenario->vertices.count;
            }
            result_free(&result);
            recording_free(&recording);
            case_free(&example);
        }
        assert_true(mixed > CASES / 8);
    }
}

typedef struct {
    const Pool *pool;
    Scenario scenario;
    int offered, taken;
} Heckler;

/* At every other step, and with no regard for the budgets or the pins. */
static const Scenario *heckle(void *context, int iteration, int step)
{
    Heckler *heckler = context;
    const Pool *pool = heckler->pool;
    if (step % 2 == 0 || !pool->arcs.count)
        return NULL;
    int draw = 7 * iteration + heckler->offered++;
    scenario_clear(&heckler->scenario);
    for (int i = 0; i < draw % 4; i++)
        scenario_add_vertex(&heckler->scenario, (draw + 3 * i) % pool_size(pool));
    scenario_add_arc(&heckler->scenario, pool->arcs.items[draw % pool->arcs.count]);
    return &heckler->scenario;
}

static void count_taken(void *context, Event *event)
{
    Heckler *heckler = context;
    if (event->kind == EVENT_SCENARIO && event->proposer == PROPOSER_USER) {
        assert_true(scenario_equal(&event->scenario, &heckler->scenario));
        heckler->taken++;
    }
    event_free(event);
}

static void proposals_do_not_change_the_guarantee(void **state)
{
    (void)state;
    int offered = 0, taken = 0;
    for (int seed = 1; seed <= 2 * CASES; seed++) {
        Case example = case_with_both_budgets(seed, (Method)(1 + seed / 4 % (METHOD_COUNT - 1)));
        if (seed % 5 == 0)
            case_add_facts(&example);
        Task task = seed % 3 ? TASK_ATTACK : TASK_SOLVE;
        Heckler heckler = {.pool = &example.pool};
        Observer observer = {.context = &heckler, .receive = count_taken, .propose = heckle};
        Result plain = case_run(&example, task, NULL),
               heckled = case_run(&example, task, &observer);
        assert_int_equal(heckled.status, STATUS_OPTIMAL);
        assert_int_equal(heckled.guarantee, plain.guarantee);
        assert_int_equal(heckled.planned, plain.planned);
        offered += heckler.offered;
        taken += heckler.taken;
        scenario_free(&heckler.scenario);
        result_free(&plain);
        result_free(&heckled);
        case_free(&example);
    }
    assert_true(taken > CASES / 4 && taken < offered);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_scenario_fails_an_arc_with_its_vertex),
        cmocka_unit_test(proposals_do_not_change_the_guarantee),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
