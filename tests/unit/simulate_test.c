/* Sampling on threads: the same odds on any number, estimates on the way, and stopping. */
#include "io/read.h"
#include "solve/worker.h"

#include <fcntl.h>
#include <setjmp.h>
#include <stdarg.h>
#include <unistd.h>

#include <cmocka.h>

static Study study;

static Request request(void)
{
    return (Request){.pool = &study.pool, .settings = study.settings, .plan = &study.plan};
}

static int open_study(void **state)
{
    (void)state;
    ReadReport report;
    Result result;
    Error error;
    assert_true(read_study("data/pool-50.yaml", NULL, &study, &report, &error));
    read_report_free(&report);
    Request solve = request();
    assert_true(solve_run(&solve, NULL, &result, &error));
    study_adopt(&study, &result);
    result_free(&result);
    return 0;
}

static int close_study(void **state)
{
    (void)state;
    study_free(&study);
    return 0;
}

static Odds run(Request asked, Simulation simulation)
{
    Odds odds;
    Error error;
    assert_true(simulate_run(&asked, simulation, NULL, &odds, &error));
    return odds;
}

static void assert_consistent(const Odds *odds)
{
    int served = 0, recovered = 0;
    for (int v = 0; v < odds->size; v++)
        served += odds->served[v];
    for (int value = 0; value <= odds->planned; value++)
        recovered += value * odds->outcomes[odds->policy][value];
    assert_int_equal(served, recovered);
    assert_int_equal(odds_below(odds, odds->planned + 1), odds->samples);
}

static void threads_change_nothing(void **state)
{
    (void)state;
    for (int rounds = ALL_ROUNDS; rounds <= 2; rounds += 3) {
        Odds one = run(request(), (Simulation){70, rounds, 1, 0});
        Odds many = run(request(), (Simulation){70, rounds, 3, 0});
        assert_int_equal(many.samples, 70);
        assert_consistent(&many);
        assert_memory_equal(one.served, many.served, (size_t)one.size * sizeof(int));
        for (Policy policy = 0; policy < POLICY_COUNT; policy++)
            assert_memory_equal(one.outcomes[policy], many.outcomes[policy],
                                (size_t)(one.planned + 1) * sizeof(int));
        odds_free(&one);
        odds_free(&many);
    }
}

static void a_time_limit_is_a_result(void **state)
{
    (void)state;
    Request asked = request();
    asked.settings.time_limit = 0.05;
    Odds odds = run(asked, (Simulation){MAX_SAMPLES, ALL_ROUNDS, 2, 0});
    assert_int_equal(odds.status, STATUS_TIME_LIMIT);
    assert_consistent(&odds);
    odds_free(&odds);
}

static void a_precision_takes_the_samples_that_it_needs(void **state)
{
    (void)state;
    Odds rough = run(request(), (Simulation){MAX_SAMPLES, ALL_ROUNDS, 1, 0.2});
    Odds fine = run(request(), (Simulation){MAX_SAMPLES, ALL_ROUNDS, 1, 0.1});
    Odds shared = run(request(), (Simulation){MAX_SAMPLES, ALL_ROUNDS, 3, 0.1});
    Odds capped = run(request(), (Simulation){70, ALL_ROUNDS, 2, 0.001});
    double error = odds_expected(&fine, fine.policy).error;
    assert_true(error <= 0.1 && error > 0.08 && rough.samples < fine.samples);
    assert_int_equal(fine.status, STATUS_OPTIMAL);
    assert_int_equal(shared.samples, fine.samples);
    assert_true(odds_expected(&shared, shared.policy).error == error);
    assert_int_equal(capped.samples, 70);
    odds_free(&rough);
    odds_free(&fine);
    odds_free(&shared);
    odds_free(&capped);
}

static void note_samples(void *context, const Odds *odds)
{
    *(int *)context = odds->samples;
}

static bool until_some_samples(void *context, double *idle)
{
    *idle = 0;
    return !*(int *)context;
}

static void the_chosen_policy_goes_first(void **state)
{
    (void)state;
    int samples = 0;
    Request asked = request();
    asked.tuning = "leading_blocks=800";
    OddsObserver observer = {&samples, note_samples, until_some_samples};
    Odds odds;
    assert_true(simulate_run(&asked, (Simulation){MAX_SAMPLES, ALL_ROUNDS, 1, 0}, &observer, &odds,
                             &(Error){0}));
    assert_true(odds.samples > 0 && odds.status == STATUS_INTERRUPTED);
    assert_int_equal(odds_samples(&odds, POLICY_BACK_ARCS), 0);
    assert_consistent(&odds);
    odds_free(&odds);
}

static void a_worker_reports_until_it_is_cancelled(void **state)
{
    (void)state;
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(fcntl(ends[1], F_SETFL, O_NONBLOCK), 0);
    Worker *worker = worker_start(&(WorkerJob){.kind = JOB_SIMULATE,
                                               .request = request(),
                                               .wake = ends[1],
                                               .simulation = {MAX_SAMPLES, ALL_ROUNDS, 2, 0}});
    Reply seen = {0};
    for (char byte; seen.odds.samples < 10;) {
        assert_int_equal(read(ends[0], &byte, 1), 1);
        assert_false(worker_done(worker));
        if (worker_news(worker, &seen))
            assert_consistent(&seen.odds);
    }
    worker_order(worker, ORDER_PAUSE);
    worker_order(worker, ORDER_CANCEL);
    Reply reply = worker_finish(worker);
    assert_true(reply.ok);
    assert_int_equal(reply.odds.status, STATUS_INTERRUPTED);
    assert_true(reply.odds.samples >= seen.odds.samples);
    assert_consistent(&reply.odds);
    reply_free(&seen);
    reply_free(&reply);
    close(ends[0]);
    close(ends[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_change_nothing), cmocka_unit_test(a_time_limit_is_a_result),
        cmocka_unit_test(a_precision_takes_the_samples_that_it_needs),
        cmocka_unit_test(the_chosen_policy_goes_first),
        cmocka_unit_test(a_worker_reports_until_it_is_cancelled)};
    return cmocka_run_group_tests(tests, open_study, close_study);
}
