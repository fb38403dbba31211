#include "solve/simulate.h"

#include "model/locks.h"
#include "odds/dice.h"
#include "odds/trial.h"
#include "solve/entry.h"

#include <unistd.h>

static const double PROGRESS_SECONDS = 0.04;

/* A sample that has its repair under the chosen policy. */
typedef struct {
    Matching repair;
    int shortfall;
    bool proved;
} Begun;

typedef struct {
    const Request *request;
    Simulation simulation;
    OddsObserver observer;
    Run run;
    Pool remains;
    Dice dice;
    int first, end; /* the samples of the batch at hand */
    Begun *batch;   /* or NULL, if they are done in one pass */
    bool finishing;
    atomic_int next_sample;
    double next_progress;
    Odds *odds; /* under the team's lock */
} Simulator;

static bool proceed(void *context, double *idle)
{
    Simulator *simulator = context;
    const OddsObserver *observer = &simulator->observer;
    team_lock(&simulator->run);
    double now = simulator->odds->seconds = run_seconds(&simulator->run);
    if (observer->progress && now >= simulator->next_progress) {
        simulator->next_progress = now + PROGRESS_SECONDS;
        observer->progress(observer->context, simulator->odds);
    }
    bool go_on = !observer->proceed || observer->proceed(observer->context, idle);
    team_unlock(&simulator->run);
    return go_on;
}

/* With a sign of -1 it takes a repair back. Only the chosen policy says who is served. */
static void count_repair(Odds *odds, Policy policy, const Matching *repair, const bool *planned,
                         int dropouts, int sign)
{
    int recovered = matching_count(repair, planned);
    odds->outcomes[policy][recovered] += sign;
    odds->controls[policy].dropouts += sign * dropouts;
    odds->controls[policy].squared += sign * dropouts * dropouts;
    odds->controls[policy].times_recovered += sign * dropouts * recovered;
    for (int i = 0; policy == odds->policy && i < repair->count; i++)
        for (int j = 0; j < repair->items[i].size; j++)
            odds->served[repair->items[i].vertices[j]] +=
                sign * planned[repair->items[i].vertices[j]];
}

/* A sample counts as soon as it is begun, and as unproved until it is finished. */
static void run_sample(Simulator *simulator, Trial *trial, const Scenario *scenario, Begun *begun)
{
    Odds *odds = simulator->odds;
    bool finishing = simulator->finishing, counted = finishing && simulator->batch;
    const Matching *repair = counted ? &begun->repair : NULL;
    if (finishing ? !trial_finish(trial, scenario, repair, begun->shortfall)
                  : !trial_begin(trial, scenario))
        return;
    team_lock(trial->run);
    odds->samples += !counted;
    odds->unproved += !counted - (finishing && trial->proved && (begun->proved || !counted));
    odds->shortfall += trial->shortfall - begun->shortfall;
    const bool *planned = trial->repairers->planned;
    int dropouts = 0;
    for (int i = 0; i < scenario->vertices.count; i++) {
        int v = scenario->vertices.items[i];
        odds->dropouts[v].count += !counted && planned[v];
        dropouts += planned[v];
    }
    if (counted)
        count_repair(odds, odds->policy, &begun->repair, planned, dropouts, -1);
    for (Policy policy = 0; policy < POLICY_COUNT; policy++)
        if (finishing || policy == odds->policy)
            count_repair(odds, policy, &trial->done[policy], planned, dropouts, 1);
    team_unlock(trial->run);
    if (!finishing)
        *begun =
            (Begun){matching_copy(&trial->done[odds->policy]), trial->shortfall, trial->proved};
}

/* Samples come in fixed blocks, each with fresh repairers, so the counts do not depend on the
 * threads. Those that are under way at a stop are dropped. */
static void run_blocks(void *context, int member)
{
    Simulator *simulator = context;
    Run *run = team_run(simulator->run.team, member);
    int block = run->tuning.sample_block, wanted = simulator->end;
    SCOPED_BY(scenario_free) Scenario scenario = {0};
    while (!run_stopped(run)) {
        int first = atomic_fetch_add(&simulator->next_sample, block);
        if (first >= wanted)
            break;
        Settings settings = simulator->request->settings;
        settings.seed ^= first;
        Trial trial;
        trial_init(&trial, run, &simulator->remains, &settings, simulator->request->plan,
                   simulator->simulation.rounds);
        for (int i = first; i < MIN(first + block, wanted) && !run_stopped(run); i++) {
            dice_throw(&simulator->dice, i, &scenario);
            Begun *begun = simulator->batch ? &simulator->batch[i - simulator->first] : &(Begun){0};
            run_sample(simulator, &trial, &scenario, begun);
        }
        trial_free(&trial);
    }
}

/* For the leading samples the chosen policy goes first, so that its estimate is good soon. */
static void run_batch(Simulator *simulator, int first, int end)
{
    int leading = simulator->run.tuning.sample_block * simulator->run.tuning.leading_blocks;
    simulator->first = first;
    simulator->end = end = first < leading ? MIN(end, leading) : end;
    simulator->batch = first < leading ? NEW(Begun, end - first) : NULL;
    for (int pass = !simulator->batch; pass < 2 && !run_stopped(&simulator->run); pass++) {
        simulator->finishing = pass;
        atomic_store(&simulator->next_sample, first);
        team_work(simulator->run.team, run_blocks, simulator);
    }
    for (int i = 0; simulator->batch && i < end - first; i++)
        matching_free(&simulator->batch[i].repair);
    free(simulator->batch);
}

/* By the variance so far, as in Stein's procedure. It is asked only when all that it last asked for
 * are there, so the answer does not depend on the threads. */
static int samples_needed(const Simulator *simulator)
{
    const Odds *odds = simulator->odds;
    Simulation simulation = simulator->simulation;
    int block = simulator->run.tuning.sample_block;
    if (simulation.precision <= 0)
        return simulation.samples;
    double excess = odds_expected(odds, odds->policy).error / simulation.precision;
    double needed = !odds->samples ? simulator->run.tuning.pilot_samples
                    : excess > 1   ? odds->samples * excess * excess
                                   : odds->samples;
    return (int)fmin(block * ceil(needed / block), simulation.samples);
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
    simulator->remains = locks_usable_pool(request->pool, hazard.pins, request->locked);
    simulator->dice = dice_new(&hazard, &simulator->remains, request->settings.seed);
    for (int i = 0; i < odds->planned; i++) {
        int patient = odds->crossmatches[i].arc.to;
        odds->dropouts[patient].risk = simulator->dice.vertex[patient];
    }
    odds->wanted = samples_needed(simulator);
    while (odds->samples < odds->wanted && !run_stopped(&simulator->run)) {
        run_batch(simulator, odds->samples, odds->wanted);
        if (odds->samples == odds->wanted)
            odds->wanted = samples_needed(simulator);
    }
    odds->status = odds_samples(odds, (odds->policy + 1) % POLICY_COUNT) == odds->wanted
                       ? STATUS_OPTIMAL
                       : simulator->run.status;
    odds->seconds = run_seconds(&simulator->run);
    return true;
}

bool simulate_run(const Request *request, Simulation simulation, const OddsObserver *observer,
                  Odds *odds, Error *error)
{
    Simulator simulator = {.request = request,
                           .simulation = simulation,
                           .observer = observer ? *observer : (OddsObserver){0},
                           .odds = odds};
    Observer poller = {.context = &simulator, .proceed = proceed};
    *odds = (Odds){0};
    Request own = *request;
    own.threads = simulation.threads > 0 ? simulation.threads : (int)sysconf(_SC_NPROCESSORS_ONLN);
    own.threads = MIN(own.threads, (simulation.samples - 1) / tuning_default.sample_block + 1);
    bool ok = entry_run(&own, &poller, &simulator.run, sample, &simulator, error);
    dice_free(&simulator.dice);
    pool_free(&simulator.remains);
    if (!ok)
        odds_free(odds);
    return ok;
}
