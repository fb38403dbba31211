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
} Inquiry;

static bool proceed(void *context)
{
    Inquiry *inquiry = context;
    double now = inquiry->odds->seconds = run_seconds(&inquiry->run);
    if (inquiry->observer.progress && now >= inquiry->next_progress) {
        inquiry->next_progress = now + PROGRESS_SECONDS;
        inquiry->observer.progress(inquiry->observer.context, inquiry->odds);
    }
    return !run_stopped(&inquiry->run);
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
    Inquiry *inquiry = context;
    const Request *request = inquiry->request;
    const Scenario none = {0};
    Hazard hazard = {request->pool, request->pins ? request->pins : &none, request->settings.risks};
    if (!check(request, inquiry->simulation, error) || !hazard_check(&hazard, error))
        return false;
    Odds *odds = inquiry->odds;
    *odds = odds_new(&hazard, request->plan);
    odds->policy = request->settings.policy;
    odds->rounds = inquiry->simulation.rounds;
    odds->wanted = inquiry->simulation.samples;
    inquiry->remains = scenario_remains(hazard.pins, request->pool);
    inquiry->dice = dice_new(&hazard, &inquiry->remains, request->settings.seed);
    Sampling sampling = {.dice = &inquiry->dice,
                         .plan = request->plan,
                         .settings = request->settings,
                         .threads = inquiry->simulation.threads,
                         .proceed = proceed,
                         .context = inquiry};
    if (proceed(inquiry) && !sampler_run(&sampling, odds, error))
        return false;
    odds->status = odds->samples == odds->wanted ? STATUS_OPTIMAL : inquiry->run.status;
    odds->seconds = run_seconds(&inquiry->run);
    return true;
}

bool simulate_run(const Request *request, Simulation simulation, const OddsObserver *observer,
                  Odds *odds, Error *error)
{
    Inquiry inquiry = {.request = request, .simulation = simulation, .odds = odds};
    if (observer)
        inquiry.observer = *observer;
    Observer canceller = {.context = inquiry.observer.context, .proceed = inquiry.observer.proceed};
    inquiry.run = run_begin(&canceller, request->settings.time_limit, request->settings.seed);
    *odds = (Odds){0};
    bool ok = guard_run(sample, &inquiry, error);
    dice_free(&inquiry.dice);
    pool_free(&inquiry.remains);
    if (!ok)
        odds_free(odds);
    return ok;
}
