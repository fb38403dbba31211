/* Solves as in a run that has gone on for long, so that lanes and the bracket join in at once. */
#include "base/guard.h"
#include "model/generate.h"
#include "model/verify.h"
#include "solve/robust.h"
#include "support/cases.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static const int64_t LONG_RUN = 1000000000;

typedef struct {
    int guarantee, planned;
    bool helped; /* a further thread has worked */
} Outcome;

/* With no threads it is a plain run from the start. */
static Outcome solve_late(const Pool *pool, const Settings *settings, int threads,
                          const Observer *observer)
{
    Run run = run_begin(observer, 0, settings->seed);
    Team *team = team_new(&run, threads);
    Repairer repairer = repairer_new(&run, pool, settings);
    Ordinary ordinary = ordinary_new(&run, pool, settings, NULL);
    run.plan_bounds.upper = ordinary.bound;
    run.work = run.stats.tree_nodes = threads ? LONG_RUN : 0;
    SecondStage stage;
    second_stage_init(&stage, &repairer, settings, team);
    Result result = {0};
    robust_solve(&ordinary, NULL, &stage, NULL, NULL, &result);
    result_tally(&result, pool);
    Error error;
    assert_true(verify_matching(pool, settings, &result.plan, &error));
    assert_true(result.guarantee <= result.upper_bound && result.guarantee <= result.recovered);
    assert_true(run.status != STATUS_OPTIMAL || result.guarantee == result.recovered);
    Outcome outcome = {result.guarantee, result.planned,
                       team_size(team) > 1 && team_run(team, 1)->work > 0};
    result_free(&result);
    second_stage_free(&stage);
    ordinary_free(&ordinary);
    repairer_free(&repairer);
    team_free(team);
    return outcome;
}

static void threads_agree_with_brute_force(void **state)
{
    (void)state;
    for (int seed = 1; seed <= 60; seed++) {
        Case example = case_random(seed, seed % 2 ? POLICY_FULL : POLICY_FIRST_STAGE_ONLY);
        Pool remains = scenario_remains(&example.pins, &example.pool);
        BrutePool pool = case_for_brute(&example, NULL);
        BruteAnswer best = brute_solve(&pool);
        Outcome outcome = solve_late(&remains, &example.settings, 1 + seed % 3, NULL);
        assert_int_equal(outcome.guarantee, best.guarantee);
        assert_int_equal(outcome.planned, best.planned);
        pool_free(&remains);
        case_free(&example);
    }
}

static Settings several_failures(void)
{
    Settings settings = settings_default();
    settings.arc_budget = 3;
    return settings;
}

static void threads_agree_with_one(void **state)
{
    (void)state;
    int sources[PROPOSER_COUNT] = {0};
    for (int seed = 1; seed <= 4; seed++) {
        Pool pool;
        Error error;
        Settings settings = several_failures();
        assert_true(generate_pool(40, 2, seed, &pool, &error));
        Recording recording = {0};
        Observer observer = recording_observer(&recording);
        Outcome alone = solve_late(&pool, &settings, 0, NULL);
        Outcome shared = solve_late(&pool, &settings, 3, &observer);
        assert_int_equal(shared.guarantee, alone.guarantee);
        assert_int_equal(shared.planned, alone.planned);
        assert_true(shared.helped && !alone.helped);
        for (int i = 0; i < recording.count; i++)
            sources[recording.items[i].proposer]++;
        recording_free(&recording);
        pool_free(&pool);
    }
    assert_true(sources[PROPOSER_AVERAGE] && sources[PROPOSER_GREEDY]);
}

static void a_cancel_stops_every_thread(void **state)
{
    (void)state;
    Pool pool;
    Error error;
    Settings settings = several_failures();
    assert_true(generate_pool(40, 2, 1, &pool, &error));
    int best = solve_late(&pool, &settings, 0, NULL).guarantee;
    for (int poll = 2; poll < 60; poll += 9) {
        Recording recording = {.cancel_at = poll};
        Observer observer = recording_observer(&recording);
        assert_true(solve_late(&pool, &settings, 3, &observer).guarantee <= best);
        recording_free(&recording);
    }
    pool_free(&pool);
}

typedef struct {
    Team *team;
    int raiser;
} Fault;

/* The others would wait for ever if they were not told. */
static void raise_or_wait(void *context, int member)
{
    const Fault *fault = context;
    if (member == fault->raiser)
        guard_raise("a fault");
    while (team_nap(fault->team, member, 0))
        continue;
}

static bool work_with_fault(void *context, Error *error)
{
    (void)error;
    team_work(((Fault *)context)->team, raise_or_wait, context);
    return true;
}

static void a_fault_on_any_thread_reaches_the_caller(void **state)
{
    (void)state;
    for (int raiser = 0; raiser < 3; raiser++) {
        Run run = run_begin(NULL, 0, 1);
        Fault fault = {team_new(&run, 3), raiser};
        Error error;
        assert_false(guard_run(work_with_fault, &fault, &error));
        assert_string_equal(error.message, "a fault");
        team_free(fault.team);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(threads_agree_with_brute_force),
                                       cmocka_unit_test(threads_agree_with_one),
                                       cmocka_unit_test(a_cancel_stops_every_thread),
                                       cmocka_unit_test(a_fault_on_any_thread_reaches_the_caller)};
    lp_open();
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    lp_close();
    return failures;
}
