#include "solve/simulate.h"

#include "base/guard.h"
#include "model/verify.h"
#include "odds/sampler.h"
#include "trace/run.h"

static const double PROGRESS_SECONDS = 0.04;

typedef struct {
    const Request *request;
    Simulation simulation;
    OddsObserver observer;
    Run run;
    double next_progress;
    Pool remains;
    Dice dice;
    Odds *odds;
} Simulator;

static bool proceed(void *context)
{
    Simulator *simulator = context;
    double now = simulator->odds->seconds = run_seconds(&simulator->run);
    if (simulator->observer.progress && now >= simulator->next_progress) {
        simulator->next_progress = now + PROGRESS_SECONDS;
        simulator->observer.progress(simulator->observer.context, simulator->odds);
    }
    return !run_stopped(&simulator->run);
}

static bool check(const Request *request, Simulation simulation, Error *error)
{
    if (simulation.samples < 1 || simulation.samples > MAX_SAMPLES)
        return error_set(error, "samples cannot be %d; use 1 to %d", simulation.samples,
                         MAX_SAMPLES);
    if (simulation.rounds < ALL_ROUNDS || simulation.rounds > MAX_ROUNDS)
        return error_set(error, "rounds cannot be %d; use 0 to %d, or all", simulation.rounds,
                         MAX_ROUNDS);
    if (!request->plan)
        return error_set(error, "there is no plan to examine; give one with --plan");
    return verify_matching(request->pool, &request->settings, request->plan, error) ||
           error_set(error, "the plan does not fit: %s", error->message);
}

static bool sample(void *context, Error *error)
{
    Simulator *simulator = context;
    const Request *request = simulator->request;
    const Scenario none = {0};
    Hazard hazard = {request->pool, request->pins ? request->pins : &none, request->settings.risks};
    if (!check(request, simulator->simulation, error) || !hazard_check(&hazard, error))
        return false;
    Odds *odds = simulator->odds;
    *odds = odds_new(&hazard, request->plan);
    odds->policy = request->settings.policy;
    odds->rounds = simulator->simulation.rounds;
    odds->wanted = simulator->simulation.samples;
    simulator->remains = scenario_remains(hazard.pins, request->pool);
    simulator->dice = dice_new(&hazard, &simulator->remains, request->settings.seed);
    Sampling sampling = {.dice = &simulator->dice,
                         .plan = request->plan,
                         .settings = request->settings,
                         .threads = simulator->simulation.threads,
                         .proceed = proceed,
                         .context = simulator};
    if (proceed(simulator) && !sampler_run(&sampling, odds, error))
        return false;
    odds->status = odds->samples == odds->wanted ? STATUS_OPTIMAL : simulator->run.status;
    odds->seconds = run_seconds(&simulator->run);
    return true;
}

bool simulate_run(const Request *request, Simulation simulation, const OddsObserver *observer,
                  Odds *odds, Error *error)
{
    Simulator simulator = {.request = request, .simulation = simulation, .odds = odds};
    if (observer)
        simulator.observer = *observer;
    Observer canceller = {.context = simulator.observer.context,
                          .proceed = simulator.observer.proceed};
    simulator.run = run_begin(&canceller, request->settings.time_limit, request->settings.seed);
    *odds = (Odds){0};
    bool ok = guard_run(sample, &simulator, error);
    dice_free(&simulator.dice);
    pool_free(&simulator.remains);
    if (!ok)
        odds_free(odds);
    return ok;
}
