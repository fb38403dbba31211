#include "odds/sampler.h"

#include "base/guard.h"
#include "lp/threads.h"
#include "odds/trial.h"

#include <pthread.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

enum {
    BLOCK = 20, /* samples; another size would break ties between repairs differently */
    MOST_THREADS = 256,
    STACK_BYTES = 8 << 20,
    POLL_NANOSECONDS = 10000000,
    NANOSECONDS = 1000000000
};

typedef struct {
    const Sampling *sampling;
    int wanted, rounds;
    atomic_int next_block;
    atomic_bool stop;
    pthread_mutex_t lock; /* of all below */
    pthread_cond_t ended;
    Odds *odds;
    int running;
    bool failed;
    Error error;
} Sampler;

static bool may_go_on(void *context, double *idle)
{
    Sampler *sampler = context;
    *idle = 0;
    return !atomic_load(&sampler->stop);
}

static void count_sample(Sampler *sampler, const Trial *trial)
{
    Odds *odds = sampler->odds;
    Policy chosen = trial->settings.policy;
    const Matching *done = &trial->done[chosen];
    pthread_mutex_lock(&sampler->lock);
    odds->samples++;
    odds->unproved += !trial->proved;
    for (Policy policy = 0; policy < POLICY_COUNT; policy++)
        odds->outcomes[policy][trial->recovered[policy]]++;
    for (int i = 0; i < done->count; i++) {
        for (int j = 0; j < done->items[i].size; j++) {
            int vertex = done->items[i].vertices[j];
            odds->served[vertex] += trial->repairers[chosen].planned[vertex];
        }
    }
    pthread_mutex_unlock(&sampler->lock);
}

static void run_block(Sampler *sampler, int first)
{
    const Sampling *sampling = sampler->sampling;
    Observer observer = {.context = sampler, .proceed = may_go_on};
    Settings settings = sampling->settings;
    settings.seed ^= first;
    Trial trial;
    trial_init(&trial, sampling->dice->pool, &settings, sampling->plan, sampler->rounds, &observer);
    Scenario scenario = {0};
    for (int sample = first; sample < MIN(first + BLOCK, sampler->wanted); sample++) {
        dice_throw(sampling->dice, sample, &scenario);
        if (atomic_load(&sampler->stop) || !trial_run(&trial, &scenario))
            break;
        count_sample(sampler, &trial);
    }
    scenario_free(&scenario);
    trial_free(&trial);
}

static bool run_blocks(void *context, Error *error)
{
    (void)error;
    Sampler *sampler = context;
    while (!atomic_load(&sampler->stop)) {
        int first = atomic_fetch_add(&sampler->next_block, 1) * BLOCK;
        if (first >= sampler->wanted)
            break;
        run_block(sampler, first);
    }
    return true;
}

static void *work(void *context)
{
    Sampler *sampler = context;
    Error error;
    lp_open();
    bool ok = guard_run(run_blocks, sampler, &error);
    lp_close();
    pthread_mutex_lock(&sampler->lock);
    if (!ok) {
        sampler->failed = true;
        sampler->error = error;
        atomic_store(&sampler->stop, true);
    }
    sampler->running--;
    pthread_cond_signal(&sampler->ended);
    pthread_mutex_unlock(&sampler->lock);
    return NULL;
}

/* Fewer threads than were asked for can still do all the work. */
static int start_threads(Sampler *sampler, pthread_t *threads)
{
    long wanted = sampler->sampling->threads;
    wanted = !lp_allows_threads() ? 1 : wanted > 0 ? wanted : sysconf(_SC_NPROCESSORS_ONLN);
    wanted = MAX(MIN(wanted, MIN(MOST_THREADS, (sampler->wanted + BLOCK - 1) / BLOCK)), 1);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    int count = 0;
    while (count < wanted && pthread_create(&threads[count], &attributes, work, sampler) == 0)
        count++;
    pthread_attr_destroy(&attributes);
    return count;
}

/* The lock is held on entry and on every way out. */
static bool supervise(void *context, Error *error)
{
    (void)error;
    Sampler *sampler = context;
    const Sampling *sampling = sampler->sampling;
    while (sampler->running && sampling->proceed(sampling->context)) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += POLL_NANOSECONDS;
        until.tv_sec += until.tv_nsec / NANOSECONDS;
        until.tv_nsec %= NANOSECONDS;
        pthread_cond_timedwait(&sampler->ended, &sampler->lock, &until);
    }
    return true;
}

bool sampler_run(const Sampling *sampling, Odds *odds, Error *error)
{
    Sampler sampler = {.sampling = sampling,
                       .wanted = odds->wanted,
                       .rounds = odds->rounds,
                       .lock = PTHREAD_MUTEX_INITIALIZER,
                       .ended = PTHREAD_COND_INITIALIZER,
                       .odds = odds};
    pthread_t threads[MOST_THREADS];
    pthread_mutex_lock(&sampler.lock);
    int count = sampler.running = start_threads(&sampler, threads);
    bool ok = count ? guard_run(supervise, &sampler, error)
                    : error_set(error, "cannot start a thread; raise the limit on processes");
    atomic_store(&sampler.stop, true);
    pthread_mutex_unlock(&sampler.lock);
    for (int i = 0; i < count; i++)
        pthread_join(threads[i], NULL);
    pthread_cond_destroy(&sampler.ended);
    pthread_mutex_destroy(&sampler.lock);
    if (sampler.failed)
        *error = sampler.error;
    return ok && !sampler.failed;
}
