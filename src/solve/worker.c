#include "solve/worker.h"

#include "base/clock.h"
#include "base/guard.h"
#include "lp/team.h"
#include "trace/ring.h"

#include <sys/resource.h>
#include <unistd.h>

enum { NICENESS = 10 };

struct Worker {
    WorkerJob job;
    Matching plan, prefer, locked;
    Scenario pins, confirmed, known;
    IntList required;
    Result resume;
    char *tuning;
    Proposals proposals;
    Ring ring;
    pthread_t thread;
    pthread_mutex_t lock; /* held to change `order`, and to sleep on `changed` */
    pthread_cond_t changed;
    _Atomic Order order;
    atomic_uint stops;     /* the kinds of event that end a step */
    atomic_bool announced; /* the descriptor was woken for the events now in the ring */
    atomic_bool done;
    Reply so_far; /* under the lock; `ok` says that it has not been taken */
    double idle;  /* the solver's thread alone uses it */
    bool ended;   /* likewise: the last event is out, so a pause has nothing to hold back */
    Reply reply;  /* likewise, until `done` */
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

static const Scenario *propose(void *context, int iteration, int step)
{
    return proposals_find(&((const Worker *)context)->proposals, iteration, step);
}

/* Takes over the answer so far. */
static void publish(Worker *worker, Reply so_far)
{
    so_far.ok = true;
    pthread_mutex_lock(&worker->lock);
    reply_free(&worker->so_far);
    worker->so_far = so_far;
    pthread_mutex_unlock(&worker->lock);
    wake(worker);
}

static void publish_odds(void *context, const Odds *odds)
{
    publish(context, (Reply){.odds = odds_copy(odds)});
}

static void publish_tradeoff(void *context, const Tradeoff *tradeoff)
{
    publish(context, (Reply){.tradeoff = tradeoff_copy(tradeoff)});
}

static void publish_choices(void *context, const Choices *choices)
{
    publish(context, (Reply){.choices = choices_copy(choices)});
}

static void publish_protection(void *context, const Protection *protection)
{
    publish(context, (Reply){.protection = protection_copy(protection)});
}

static bool run_job(Worker *worker, Reply *reply, Error *error)
{
    const WorkerJob *job = &worker->job;
    const Request *request = &job->request;
    Observer solver = {.context = worker,
                       .receive = job->backlog ? receive : NULL,
                       .proceed = proceed,
                       .propose = propose};
    OddsObserver odds = {.context = worker, .progress = publish_odds, .proceed = proceed};
    CompareObserver plans = {.solver = {.context = worker, .proceed = proceed},
                             .progress = publish_tradeoff};
    AdviceObserver advice = {.context = worker, .proceed = proceed};
    switch (job->kind) {
    case JOB_SOLVE:
        break;
    case JOB_SIMULATE:
        return simulate_run(request, job->simulation, &odds, &reply->odds, error);
    case JOB_COMPARE:
        return compare_run(request, &plans, &reply->tradeoff, error);
    case JOB_CHOICES:
        advice.choices = publish_choices;
        return choices_run(request, job->known, ANY_CROSSMATCHES, &advice, &reply->choices, error);
    case JOB_EXPLAIN:
        return explain_run(request, job->known, job->patient, &advice, &reply->explanation, error);
    case JOB_PROTECT:
        advice.protection = publish_protection;
        return protect_run(request, (ProtectOptions){.confirmations = job->confirmations}, &advice,
                           &reply->protection, error);
    }
    return solve_run(request, &solver, &reply->result, error);
}

static void *work(void *context)
{
    Worker *worker = context;
#ifdef __linux__
    /* Here this lowers only the priority of this thread and its team, so that keys come first. */
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + NICENESS);
#endif
    /* The solver may send its first event before it asks, and its clock starts after this wait. */
    proceed(worker, &worker->idle);
    worker->idle = 0;
    worker->reply.ok = run_job(worker, &worker->reply, &worker->reply.error);
    worker->done = true;
    wake(worker);
    return NULL;
}

/* Points `named` at a copy of what it names, if anything. */
#define KEEP(named, copy, assign) ((named) = (named) ? (assign(copy, named), (copy)) : NULL)

Worker *worker_start(const WorkerJob *job)
{
    Worker *worker = BOXED((Worker){.job = *job,
                                    .lock = PTHREAD_MUTEX_INITIALIZER,
                                    .changed = PTHREAD_COND_INITIALIZER,
                                    .order = job->paused ? ORDER_PAUSE : ORDER_RUN});
    Request *request = &worker->job.request;
    KEEP(request->plan, &worker->plan, matching_assign);
    KEEP(request->prefer, &worker->prefer, matching_assign);
    KEEP(request->locked, &worker->locked, matching_assign);
    KEEP(request->pins, &worker->pins, scenario_assign);
    KEEP(request->confirmed, &worker->confirmed, scenario_assign);
    KEEP(worker->job.known, &worker->known, scenario_assign);
    KEEP(request->required, &worker->required, ASSIGN);
    if (job->request.resume) {
        worker->resume = result_copy(job->request.resume);
        request->resume = &worker->resume;
    }
    request->tuning = worker->tuning = request->tuning ? memory_string(request->tuning) : NULL;
    proposals_add_all(&worker->proposals, job->proposals);
    ring_init(&worker->ring, (size_t)MAX(job->backlog, 1));
    if (!thread_start(&worker->thread, work, worker))
        guard_raise("cannot start a thread; close other programs or raise the process limit");
    return worker;
}

void worker_order(Worker *worker, Order order)
{
    pthread_mutex_lock(&worker->lock);
    if (worker->order < ORDER_CANCEL || order == ORDER_DISCARD)
        worker->order = order;
    pthread_cond_signal(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
}

void worker_step(Worker *worker, unsigned kinds)
{
    worker->stops = kinds;
    worker_order(worker, ORDER_STEP);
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

bool worker_news(Worker *worker, Reply *so_far)
{
    pthread_mutex_lock(&worker->lock);
    bool news = worker->so_far.ok;
    if (news) {
        reply_free(so_far);
        *so_far = worker->so_far;
        worker->so_far = (Reply){0};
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
    worker_order(worker, ORDER_DISCARD);
    pthread_join(worker->thread, NULL);
    Reply reply = worker->reply.ok ? worker->reply : (Reply){.error = worker->reply.error};
    pthread_cond_destroy(&worker->changed);
    pthread_mutex_destroy(&worker->lock);
    ring_free(&worker->ring);
    scenario_free(&worker->pins);
    scenario_free(&worker->confirmed);
    scenario_free(&worker->known);
    result_free(&worker->resume);
    proposals_free(&worker->proposals);
    reply_free(&worker->so_far);
    FREE(worker->plan.items, worker->prefer.items, worker->locked.items, worker->required.items,
         worker->tuning, worker);
    return reply;
}

void reply_free(Reply *reply)
{
    result_free(&reply->result);
    odds_free(&reply->odds);
    tradeoff_free(&reply->tradeoff);
    choices_free(&reply->choices);
    explanation_free(&reply->explanation);
    protection_free(&reply->protection);
    *reply = (Reply){0};
}
