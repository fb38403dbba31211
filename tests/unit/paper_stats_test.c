/* The figures of the paper's tables, against a count of the trace. */
#include "model/generate.h"
#include "support/cases.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* Up to the first event that is about a tie; returns whether there is one. */
static bool count_events(const Recording *recording, Method method, int *counts)
{
    for (int i = 0; i < recording->count; i++) {
        const Event *event = &recording->items[i];
        if (event->kind == EVENT_TIE)
            return true;
        if (event->kind == EVENT_PLAN && event->plan_bounds.lower == event->plan_bounds.upper &&
            event->iteration > 1)
            break;
        counts[PAPER_FIRST_STAGE] += event->kind == EVENT_PLAN;
        counts[PAPER_DOMINATED] +=
            event->kind == EVENT_DOMINATED && event->rule == RULE_NO_EXCHANGE;
        if (event->kind == EVENT_REPAIR) {
            counts[PAPER_SECOND_STAGE]++;
            counts[event->proof == PROOF_MIP ? PAPER_MIP : PAPER_CG_TRUE]++;
        }
        if (event->kind == EVENT_SCENARIO && event->proposer == PROPOSER_HEURISTIC)
            counts[PAPER_HEURISTIC_TRUE]++;
        else if (event->kind == EVENT_SCENARIO)
            counts[event->proposer == PROPOSER_SSF && method != METHOD_BENDERS_PICEF
                       ? PAPER_SSF
                       : PAPER_MASTER]++;
    }
    return false;
}

/* Under back-arcs the best guarantee often costs a transplant, which leaves a tie to settle. */
static Case case_with_tie(int seed)
{
    Case example = {.settings = settings_default()};
    Error error;
    assert_true(generate_pool(14, 2, seed, &example.pool, &error));
    example.settings.policy = POLICY_BACK_ARCS;
    example.settings.vertex_budget = 2;
    return example;
}

static void the_counts_are_those_of_the_trace_before_any_tie(void **state)
{
    (void)state;
    int totals[PAPER_COUNT] = {0}, ties = 0;
    for (int seed = 1; seed <= 100; seed++) {
        Case example =
            seed <= 30 ? case_with_tie(seed) : case_random(seed, POLICY_FIRST_STAGE_ONLY);
        example.settings.method =
            seed <= 30 ? METHOD_HSA_ME : (Method)(METHOD_BASIC + seed % (METHOD_COUNT - 1));
        Recording recording = {0};
        Observer observer = recording_observer(&recording);
        Result result = case_run(&example, TASK_SOLVE, &observer);
        int counts[PAPER_COUNT] = {0};
        bool tie = count_events(&recording, example.settings.method, counts);
        ties += tie && result.stats.first_stage_iterations > counts[PAPER_FIRST_STAGE];
        for (PaperFigure figure = PAPER_FIRST_STAGE; figure < PAPER_COUNT; figure++) {
            assert_int_equal((int)stats_paper(&result.stats, figure), counts[figure]);
            totals[figure] += counts[figure];
        }
        double parts = 0;
        for (PaperFigure figure = PAPER_HEURISTIC_SECONDS; figure <= PAPER_SSF_SECONDS; figure++)
            parts += stats_paper(&result.stats, figure);
        assert_true(parts <= stats_paper(&result.stats, PAPER_TOTAL_SECONDS));
        result_free(&result);
        recording_free(&recording);
        case_free(&example);
    }
    for (PaperFigure figure = PAPER_FIRST_STAGE; figure < PAPER_COUNT; figure++)
        assert_true(totals[figure] > 0);
    assert_true(ties > 0);
}

static void fast_has_none(void **state)
{
    (void)state;
    Case example = case_figure();
    example.settings.method = METHOD_FAST;
    Result result = case_run(&example, TASK_SOLVE, NULL);
    for (PaperFigure figure = 0; figure < PAPER_COUNT; figure++)
        assert_true(stats_paper(&result.stats, figure) < 0);
    result_free(&result);
    case_free(&example);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_counts_are_those_of_the_trace_before_any_tie),
        cmocka_unit_test(fast_has_none)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
