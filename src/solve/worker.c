#include "solve/worker.h"

#include "base/clock.h"
#include "base/guard.h"
#include "trace/ring.h"

#include <pthread.h>
#include <signal.h>
#include <unistd.h>

typedef enum { ORDER_RUN, ORDER_STEP, ORDER_PAUSE, ORDER_CANCEL, ORDER_DISCARD } Order;

/* Some C libraries give a thread far less than the main one, and the searches recurse. */
enum { STACK_BYTES = 16 << 20 };

struct Worker {
    Job job;
    Matching plan, prefer;
    Scenario pins;
    IntList required;
    Result resume;
    Ring ring;
    pthread_t thread;
    pthread_mutex_t lock; /* held to change `order`, and to sleep on `changed` */
    pthread_cond_t changed;
    _Atomic Order order;
    atomic_uint stops;     /* the kinds of event that end a step */
    atomic_bool announced; /* the descriptor was woken for the events now in the ring */
    atomic_bool done;
    Odds latest;     /* under the lock; all zero once it has been taken */
    Tradeoff rivals; /* likewise */
    double idle;     /* the solver's thread alone uses it */
    bool ended;      /* likewise: the last event is out, so a pause has nothing to hold back */
    Reply reply;     /* likewise, until `done` */
};

static void wake(const Worker *worker)
{
    /* A full pipe fails the write, and wakes its reader all the same. */
    ssize_t written = write(worker->job.wake, "", 1);
    (void)written;
}

static void sleep_until_changed(Worker *worker)
{
    double start = clock_seconds();
    pthread_cond_wait(&worker->changed, &worker->lock);
    worker->idle += clock_seconds() - start;
}

static bool push_or_wait(Worker *worker, const Event *event)
{
    bool pushed = ring_push(&worker->ring, event);
    if (pushed || event->kind == EVENT_PROGRESS)
        return pushed;
    pthread_mutex_lock(&worker->lock);
    while (!(pushed = ring_push(&worker->ring, event)) && worker->order != ORDER_DISCARD)
        sleep_until_changed(worker);
    pthread_mutex_unlock(&worker->lock);
    return pushed;
}

static void receive(void *context, Event *event)
{
    Worker *worker = context;
    /* Before the event shows, or a step ordered in answer to it would be lost. */
    Order stepping = ORDER_STEP;
    if (worker->stops >> event->kind & 1)
        atomic_compare_exchange_strong(&worker->order, &stepping, ORDER_PAUSE);
    worker->ended = event->kind == EVENT_DONE;
    if (!push_or_wait(worker, event))
        event_free(event);
    if (!atomic_exchange(&worker->announced, true))
        wake(worker);
}

static bool proceed(void *context, double *idle)
{
    Worker *worker = context;
    if (worker->order == ORDER_PAUSE && !worker->ended) {
        pthread_mutex_lock(&worker->lock);
        while (worker->order == ORDER_PAUSE)
            sleep_until_changed(worker);
        pthread_mutex_unlock(&worker->lock);
    }
    *idle = worker->idle;
    return worker->order < ORDER_CANCEL;
}

static void publish(void *context, const Odds *odds)
{
    Worker *worker = context;
    Odds copy = odds_copy(odds);
    pthread_mutex_lock(&worker->lock);
    odds_free(&worker->latest);
    worker->latest = copy;
    pthread_mutex_unlock(&worker->lock);
    wake(worker);
}

static void publish_rivals(void *context, const Tradeoff *tradeoff)
{
    Worker *worker = context;
    Tradeoff copy = tradeoff_copy(tradeoff);
    pthread_mutex_lock(&worker->lock);
    tradeoff_free(&worker->rivals);
    worker->rivals = copy;
    pthread_mutex_unlock(&worker->lock);
    wake(worker);
}

static void *work(void *context)
{
    Worker *worker = context;
    const Job *job = &worker->job;
    Reply *reply = &worker->reply;
    Observer observer = {
        .context = worker, .receive = job->backlog ? receive : NULL, .proceed = proceed};
    /* The solver may send its first event before it asks, and its clock starts after this wait. */
    double waited;
    proceed(worker, &waited);
    worker->idle = 0;
    if (job->simulation.samples)
        reply->ok = simulate_run(
            &job->request, job->simulation,
            &(OddsObserver){.context = worker, .progress = publish, .proceed = proceed},
            &reply->odds, &reply->error);
    else if (job->compare)
        reply->ok =
            compare_run(&job->request,
                        &(CompareObserver){.solver = {.context = worker, .proceed = proceed},
                                           .progress = publish_rivals},
                        &reply->tradeoff, &reply->error);
    else if (job->weak_points)
        reply->ok = solve_weak_points(&job->request, &observer, &reply->points, &reply->error);
    else
        reply->ok = solve_run(&job->request, &observer, &reply->result, &reply->error);
    worker->done = true;
    wake(worker);
    return NULL;
}

/* The new thread leaves signals from outside to the thread that started it. */
static bool start_thread(Worker *worker)
{
    static const int outside[] = {
#ifdef SIGWINCH /* POSIX lacks it */
        SIGWINCH,
#endif
        SIGINT,   SIGTERM, SIGHUP, SIGTSTP, SIGCONT};
    sigset_t blocked, before;
    sigemptyset(&blocked);
    for (int i = 0; i < COUNT_OF(outside); i++)
        sigaddset(&blocked, outside[i]);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    bool started = pthread_create(&worker->thread, &attributes, work, worker) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

Worker *worker_start(const Job *job)
{
    Worker *worker = NEW(Worker, 1);
    worker->job = *job;
    if (job->request.plan) {
        matching_assign(&worker->plan, job->request.plan);
        worker->job.request.plan = &worker->plan;
    }
    if (job->request.prefer) {
        matching_assign(&worker->prefer, job->request.prefer);
        worker->job.request.prefer = &worker->prefer;
    }
    if (job->request.pins) {
        scenario_assign(&worker->pins, job->request.pins);
        worker->job.request.pins = &worker->pins;
    }
    if (job->request.required) {
        ASSIGN(&worker->required, job->request.required);
        worker->job.request.required = &worker->required;
    }
    if (job->request.resume) {
        worker->resume = result_copy(job->request.resume);
        worker->job.request.resume = &worker->resume;
    }
    ring_init(&worker->ring, (size_t)MAX(job->backlog, 1));
    pthread_mutex_init(&worker->lock, NULL);
    pthread_cond_init(&worker->changed, NULL);
    worker->order = job->paused ? ORDER_PAUSE : ORDER_RUN;
    if (!start_thread(worker))
        guard_raise("cannot start a thread; close other programs or raise the process limit");
    return worker;
}

/* A cancel is never taken back. */
static void give_order(Worker *worker, Order order)
{
    pthread_mutex_lock(&worker->lock);
    if (worker->order < ORDER_CANCEL || order == ORDER_DISCARD)
        worker->order = order;
    pthread_cond_signal(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
}

void worker_run(Worker *worker)
{
    give_order(worker, ORDER_RUN);
}

void worker_pause(Worker *worker)
{
    give_order(worker, ORDER_PAUSE);
}

void worker_step(Worker *worker, unsigned kinds)
{
    worker->stops = kinds;
    give_order(worker, ORDER_STEP);
}

void worker_cancel(Worker *worker)
{
    give_order(worker, ORDER_CANCEL);
}

void worker_discard(Worker *worker)
{
    give_order(worker, ORDER_DISCARD);
}

bool worker_receive(Worker *worker, Event *event)
{
    if (ring_pop(&worker->ring, event))
        return true;
    /* An exchange, so that an event pushed without a wake-up is seen by the second look. */
    atomic_exchange(&worker->announced, false);
    pthread_mutex_lock(&worker->lock);
    pthread_cond_signal(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
    return ring_pop(&worker->ring, event);
}

bool worker_odds(Worker *worker, Odds *odds)
{
    pthread_mutex_lock(&worker->lock);
    bool news = worker->latest.wanted > 0;
    if (news) {
        odds_free(odds);
        *odds = worker->latest;
        worker->latest = (Odds){0};
    }
    pthread_mutex_unlock(&worker->lock);
    return news;
}

bool worker_tradeoff(Worker *worker, Tradeoff *tradeoff)
{
    pthread_mutex_lock(&worker->lock);
    bool news = worker->rivals.wanted > 0;
    if (news) {
        tradeoff_free(tradeoff);
        *tradeoff = worker->rivals;
        worker->rivals = (Tradeoff){0};
    }
    pthread_mutex_unlock(&worker->lock);
    return news;
}

bool worker_done(const Worker *worker)
{
    return worker->done;
}

Reply worker_finish(Worker *worker)
{
    worker_discard(worker);
    pthread_join(worker->thread, NULL);
    Reply reply = worker->reply;
    if (!reply.ok)
        reply = (Reply){.error = worker->reply.error};
    pthread_cond_destroy(&worker->changed);
    pthread_mutex_destroy(&worker->lock);
    ring_free(&worker->ring);
    matching_free(&worker->plan);
    matching_free(&worker->prefer);
    scenario_free(&worker->pins);
    result_free(&worker->resume);
    odds_free(&worker->latest);
    tradeoff_free(&worker->rivals);
    free(worker->required.items);
    free(worker);
    return reply;
}

void reply_free(Reply *reply)
{
    result_free(&reply->result);
    free(reply->points.items);
    odds_free(&reply->odds);
    tradeoff_free(&reply->tradeoff);
    *reply = (Reply){0};
}
