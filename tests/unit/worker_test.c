#include "base/clock.h"
#include "io/read.h"
#include "solve/worker.h"

#include <fcntl.h>
#include <poll.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <unistd.h>

#include <cmocka.h>

static const unsigned every_kind = ~(1U << EVENT_PROGRESS);
static int wake[2];
static Study example, large;

static int open_fixtures(void **state)
{
    (void)state;
    ReadReport reports[2];
    Error error;
    if (pipe(wake) || fcntl(wake[1], F_SETFL, O_NONBLOCK) ||
        !read_study("data/example.yaml", NULL, &example, &reports[0], &error) ||
        !read_study("data/pool-100.yaml", NULL, &large, &reports[1], &error))
        return -1;
    read_report_free(&reports[0]);
    read_report_free(&reports[1]);
    return 0;
}

static int close_fixtures(void **state)
{
    (void)state;
    study_free(&example);
    study_free(&large);
    return 0;
}

static WorkerJob example_job(int backlog, bool paused)
{
    return (WorkerJob){.request = {.task = TASK_ATTACK,
                                   .pool = &example.pool,
                                   .settings = example.settings,
                                   .plan = &example.plan},
                       .backlog = backlog,
                       .paused = paused,
                       .wake = wake[1]};
}

static WorkerJob endless_job(int backlog)
{
    WorkerJob job = {.request = {.pool = &large.pool, .settings = large.settings},
                     .backlog = backlog,
                     .wake = wake[1]};
    job.request.settings.method = METHOD_BASIC;
    job.request.settings.vertex_budget = 8;
    job.request.settings.arc_budget = 20;
    return job;
}

/* Blocks for good if a wake-up is lost, which is the point. */
static void sleep_until_woken(void)
{
    char bytes[64];
    assert_true(read(wake[0], bytes, sizeof bytes) > 0);
}

static bool next_event(Worker *worker, Event *event)
{
    for (;;) {
        bool done = worker_done(worker);
        if (!worker_receive(worker, event)) {
            if (done)
                return false;
            sleep_until_woken();
            continue;
        }
        event_free(event);
        if (event->kind != EVENT_PROGRESS)
            return true;
    }
}

static Reply await_reply(Worker *worker)
{
    while (!worker_done(worker))
        sleep_until_woken();
    return worker_finish(worker);
}

static void assert_guarantee(Worker *worker, int guarantee)
{
    Reply reply = await_reply(worker);
    assert_true(reply.ok);
    assert_int_equal(reply.result.status, STATUS_OPTIMAL);
    assert_int_equal(reply.result.guarantee, guarantee);
    reply_free(&reply);
}

static void note_kind(void *kinds, Event *event)
{
    if (event->kind != EVENT_PROGRESS)
        PUSH((IntList *)kinds, (int)event->kind);
    event_free(event);
}

static IntList kinds_without_a_worker(const WorkerJob *job)
{
    IntList kinds = {0};
    Result result;
    Error error;
    assert_true(solve_run(&job->request, &(Observer){.context = &kinds, .receive = note_kind},
                          &result, &error));
    result_free(&result);
    return kinds;
}

static void a_full_ring_holds_the_solver_and_loses_nothing(void **state)
{
    (void)state;
    WorkerJob job = example_job(1, false);
    IntList kinds = kinds_without_a_worker(&job);
    Worker *worker = worker_start(&job);
    Event event;
    for (int i = 0; i < kinds.count; i++) {
        assert_true(next_event(worker, &event));
        assert_int_equal(event.kind, kinds.items[i]);
    }
    assert_false(next_event(worker, &event));
    assert_guarantee(worker, 3);
    free(kinds.items);
}

/* Had a step run on, the cancel would find the solver further than the first repair. */
static void a_step_stops_at_the_kind_asked_for(void **state)
{
    (void)state;
    WorkerJob job = example_job(1024, true);
    Worker *worker = worker_start(&job);
    Event event;
    worker_step(worker, every_kind);
    assert_true(next_event(worker, &event));
    assert_int_equal(event.kind, EVENT_START);
    worker_step(worker, 1U << EVENT_REPAIR);
    while (event.kind != EVENT_REPAIR)
        assert_true(next_event(worker, &event));
    worker_order(worker, ORDER_CANCEL);
    Reply reply = await_reply(worker);
    assert_true(reply.ok);
    assert_int_equal(reply.result.status, STATUS_INTERRUPTED);
    assert_int_equal(reply.result.stats.second_stage_iterations, 1);
    reply_free(&reply);
}

static void stepping_reaches_the_end(void **state)
{
    (void)state;
    WorkerJob job = example_job(4, true);
    Worker *worker = worker_start(&job);
    Event event;
    do {
        worker_step(worker, every_kind);
        assert_true(next_event(worker, &event));
    } while (event.kind != EVENT_DONE);
    assert_guarantee(worker, 3);
}

/* The pause alone outlasts the time limit. */
static void paused_time_is_not_solve_time(void **state)
{
    (void)state;
    WorkerJob job = example_job(1024, true);
    job.request.settings.time_limit = 2;
    Worker *worker = worker_start(&job);
    Event event;
    worker_step(worker, every_kind);
    assert_true(next_event(worker, &event));
    for (double start = clock_seconds(); clock_seconds() - start < job.request.settings.time_limit;)
        poll(NULL, 0, 100);
    assert_false(worker_receive(worker, &event));
    worker_order(worker, ORDER_RUN);
    assert_guarantee(worker, 3);
}

static void a_cancel_keeps_the_best_so_far_and_is_final(void **state)
{
    (void)state;
    WorkerJob job = endless_job(2);
    Worker *worker = worker_start(&job);
    Event event;
    do
        assert_true(next_event(worker, &event));
    while (event.kind != EVENT_REPAIR);
    worker_order(worker, ORDER_CANCEL);
    worker_order(worker, ORDER_PAUSE);
    while (event.kind != EVENT_DONE)
        assert_true(next_event(worker, &event));
    Reply reply = await_reply(worker);
    assert_true(reply.ok);
    assert_int_equal(reply.result.status, STATUS_INTERRUPTED);
    assert_true(reply.result.planned > 0);
    assert_true(reply.result.guarantee < reply.result.upper_bound);
    reply_free(&reply);
}

static void finishing_frees_a_solver_that_is_paused_or_blocked(void **state)
{
    (void)state;
    for (int round = 0; round < 8; round++) {
        WorkerJob job = endless_job(1);
        job.paused = round % 2;
        Worker *worker = worker_start(&job);
        Event event;
        for (int i = 0; !job.paused && i < round; i++)
            assert_true(next_event(worker, &event));
        Reply reply = worker_finish(worker);
        assert_true(reply.ok);
        assert_int_equal(reply.result.status, STATUS_INTERRUPTED);
        reply_free(&reply);
    }
}

static void workers_side_by_side_keep_their_own_pins(void **state)
{
    (void)state;
    static const int recovered[POLICY_COUNT] = {5, 3, 2, 4};
    Worker *workers[POLICY_COUNT];
    Scenario pins = {0};
    scenario_add_vertex(&pins, pool_find(&example.pool, "2"));
    scenario_add_arc(&pins, (Arc){pool_find(&example.pool, "5"), pool_find(&example.pool, "6")});
    for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
        WorkerJob job = example_job(0, true);
        job.request.task = TASK_REPAIR;
        job.request.pins = &pins;
        job.request.settings.policy = policy;
        workers[policy] = worker_start(&job);
    }
    scenario_free(&pins);
    for (Policy policy = 0; policy < POLICY_COUNT; policy++)
        worker_order(workers[policy], ORDER_RUN);
    for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
        Reply reply = await_reply(workers[policy]);
        assert_true(reply.ok);
        assert_int_equal(reply.result.recovered, recovered[policy]);
        reply_free(&reply);
    }
}

static void an_error_comes_back_as_the_reply(void **state)
{
    (void)state;
    WorkerJob job = example_job(4, false);
    job.request.settings.cycle_cap = 2;
    Reply reply = await_reply(worker_start(&job));
    assert_false(reply.ok);
    assert_non_null(strstr(reply.error.message, "cycle-cap"));
    reply_free(&reply);
}

/* The job's parts are spoilt before the worker starts on them. */
static Worker *start_advice(JobKind kind)
{
    WorkerJob job = example_job(0, true);
    Scenario pins = {0}, confirmed = {0};
    Matching locked = {0};
    char tuning[] = "diver=0";
    scenario_add_vertex(&pins, pool_find(&example.pool, "2"));
    scenario_add_vertex(&confirmed, pool_find(&example.pool, "1"));
    for (int i = 0; i < example.plan.count; i++)
        if (example.plan.items[i].size == 2)
            PUSH(&locked, example.plan.items[i]);
    job.kind = kind;
    job.patient = pool_find(&example.pool, "3");
    job.confirmations = DEFAULT_CONFIRMATIONS;
    job.request.pins = &pins;
    job.request.confirmed = &confirmed;
    job.request.locked = &locked;
    job.request.tuning = tuning;
    job.request.threads = 3;
    Worker *worker = worker_start(&job);
    scenario_free(&pins);
    scenario_free(&confirmed);
    matching_free(&locked);
    tuning[0] = '?';
    worker_order(worker, ORDER_RUN);
    while (!worker_done(worker))
        sleep_until_woken();
    return worker;
}

static void advice_comes_as_news_and_as_the_reply(void **state)
{
    (void)state;
    Reply news = {0};
    Worker *worker = start_advice(JOB_CHOICES);
    assert_true(worker_news(worker, &news));
    assert_false(worker_news(worker, &news));
    Reply reply = worker_finish(worker);
    assert_true(reply.ok && reply.choices.complete);
    assert_int_equal(news.choices.count, reply.choices.count);
    assert_int_equal(reply.choices.items[0].recovered, 5);
    reply_free(&reply);

    worker = start_advice(JOB_PROTECT);
    assert_true(worker_news(worker, &news));
    reply = worker_finish(worker);
    assert_true(reply.ok && reply.protection.complete);
    /* Pairs 5, 6, 9 and 10, and the crossmatches of the cycle (1, 5, 6) and from 9 to 10. */
    assert_int_equal(reply.protection.ranked.count, 8);
    assert_int_equal(news.protection.ranked.count, 8);
    reply_free(&reply);

    reply = worker_finish(start_advice(JOB_EXPLAIN));
    assert_true(reply.ok && reply.explanation.locked);
    reply_free(&reply);
    reply_free(&news);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_full_ring_holds_the_solver_and_loses_nothing),
        cmocka_unit_test(a_step_stops_at_the_kind_asked_for),
        cmocka_unit_test(stepping_reaches_the_end),
        cmocka_unit_test(paused_time_is_not_solve_time),
        cmocka_unit_test(a_cancel_keeps_the_best_so_far_and_is_final),
        cmocka_unit_test(finishing_frees_a_solver_that_is_paused_or_blocked),
        cmocka_unit_test(workers_side_by_side_keep_their_own_pins),
        cmocka_unit_test(advice_comes_as_news_and_as_the_reply),
        cmocka_unit_test(an_error_comes_back_as_the_reply)};
    return cmocka_run_group_tests(tests, open_fixtures, close_fixtures);
}
