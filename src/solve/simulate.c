#include "solve/simulate.h"

#include "base/guard.h"
#include "lp/team.h"
#include "model/locks.h"
#include "odds/dice.h"
#include "odds/trial.h"
#include "solve/begin.h"

#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

static const double PROGRESS_SECONDS = 0.04;

typedef struct {
    const Request *request;
    Simulation simulation;
    OddsObserver observer;
    Run run;
    Team *team;
    Pool remains;
    Dice dice;
    atomic_int next_sample;
    double next_progress;
    pthread_mutex_t lock; /* of the odds */
    Odds *odds;
} Simulator;

static bool show_progress(void *context, Error *error)
{
    (void)error;
    Simulator *simulator = context;
    double now = simulator->odds->seconds = run_seconds(&simulator->run);
    if (simulator->observer.progress && now >= simulator->next_progress) {
        simulator->next_progress = now + PROGRESS_SECONDS;
        simulator->observer.progress(simulator->observer.context, simulator->odds);
    }
    return true;
}

static bool proceed(void *context, double *idle)
{
    Simulator *simulator = context;
    const OddsObserver *observer = &simulator->observer;
    Error error;
    pthread_mutex_lock(&simulator->lock);
    bool go_on = guard_run(show_progress, simulator, &error) &&
                 (!observer->proceed || observer->proceed(observer->context, idle));
    pthread_mutex_unlock(&simulator->lock);
    return go_on;
}

static void count_sample(Simulator *simulator, const Trial *trial)
{
    Odds *odds = simulator->odds;
    const Matching *done = &trial->done[odds->policy];
    pthread_mutex_lock(&simulator->lock);
    odds->samples++;
    odds->unproved += !trial->proved;
    for (Policy policy = 0; policy < POLICY_COUNT; policy++)
        odds->outcomes[policy][trial->recovered[policy]]++;
    for (int i = 0; i < done->count; i++) {
        for (int j = 0; j < done->items[i].size; j++) {
            int vertex = done->items[i].vertices[j];
            odds->served[vertex] += trial->repairers[odds->policy].planned[vertex];
        }
    }
    pthread_mutex_unlock(&simulator->lock);
}

/* Samples come in fixed blocks, each with fresh repairers, so the counts do not depend on the
 * threads. Those that are under way at a stop are dropped. */
static void run_blocks(void *context, int member)
{
    Simulator *simulator = context;
    Run *run = team_run(simulator->team, member);
    int block = run->tuning.sample_block, wanted = simulator->simulation.samples;
    Scenario scenario = {0};
    while (!run_stopped(run)) {
        int first = atomic_fetch_add(&simulator->next_sample, block);
        if (first >= wanted)
            break;
        Settings settings = simulator->request->settings;
        settings.seed ^= first;
        Trial trial;
        trial_init(&trial, run, &simulator->remains, &settings, simulator->request->plan,
                   simulator->simulation.rounds);
        for (int sample = first; sample < MIN(first + block, wanted) && !run_stopped(run);
             sample++) {
            dice_throw(&simulator->dice, sample, &scenario);
            if (trial_run(&trial, &scenario))
                count_sample(simulator, &trial);
        }
        trial_free(&trial);
    }
    scenario_free(&scenario);
}

static bool check(const Request *request, Simulation simulation, Error *error)
{
    if (simulation.samples < 1 || simulation.samples > MAX_SAMPLES)
        return error_set(error, "samples cannot be %d; use 1 to %d", simulation.samples,
                         MAX_SAMPLES);
    if (simulation.rounds < ALL_ROUNDS || simulation.rounds > MAX_ROUNDS)
        return error_set(error, "rounds cannot be %d; use 0 to %d, or all", simulation.rounds,
                         MAX_ROUNDS);
    return request_check_plan(request, error);
}

static bool sample(void *context, Error *error)
{
    Simulator *simulator = context;
    const Request *request = simulator->request;
    Simulation simulation = simulator->simulation;
    const Scenario none = {0};
    Hazard hazard = {request->pool, request->pins ? request->pins : &none, request->settings.risks,
                     request->confirmed, request->locked};
    if (!check(request, simulation, error) || !hazard_check(&hazard, error))
        return false;
    Odds *odds = simulator->odds;
    *odds = odds_new(&hazard, request->plan);
    odds->policy = request->settings.policy;
    odds->rounds = simulation.rounds;
    odds->wanted = simulation.samples;
    simulator->remains = locks_usable_pool(request->pool, hazard.pins, request->locked);
    simulator->dice = dice_new(&hazard, &simulator->remains, request->settings.seed);
    int threads = simulation.threads > 0 ? simulation.threads : (int)sysconf(_SC_NPROCESSORS_ONLN);
    int blocks = (simulation.samples - 1) / simulator->run.tuning.sample_block + 1;
    simulator->team = team_new(&simulator->run, MIN(threads, blocks));
    show_progress(simulator, error);
    if (!run_stopped(&simulator->run))
        team_work(simulator->team, run_blocks, simulator);
    odds->status = odds->samples == odds->wanted ? STATUS_OPTIMAL : simulator->run.status;
    odds->seconds = run_seconds(&simulator->run);
    return run_succeeded(&simulator->run, error);
}

bool simulate_run(const Request *request, Simulation simulation, const OddsObserver *observer,
                  Odds *odds, Error *error)
{
    Simulator simulator = {.request = request,
                           .simulation = simulation,
                           .observer = observer ? *observer : (OddsObserver){0},
                           .lock = PTHREAD_MUTEX_INITIALIZER,
                           .odds = odds};
    Observer poller = {.context = &simulator, .proceed = proceed};
    *odds = (Odds){0};
    bool ok = request_begin_run(request, &poller, &simulator.run, error) &&
              guard_run(sample, &simulator, error);
    if (simulator.team)
        team_free(simulator.team);
    lp_close();
    pthread_mutex_destroy(&simulator.lock);
    dice_free(&simulator.dice);
    pool_free(&simulator.remains);
    if (!ok)
        odds_free(odds);
    return ok;
}
