#include "study/forecast.h"

void forecast_advance(Forecast *forecast, Background *background, const Request *request,
                      Simulation simulation, bool watched)
{
    Inquiry *sampling = &forecast->sampling;
    if (!inquiry_is_asked(sampling, request) ||
        simulation.samples != forecast->simulation.samples ||
        simulation.rounds != forecast->simulation.rounds) {
        inquiry_drop(sampling, background);
        odds_free(&forecast->so_far);
        simulation.threads = background->threads;
        forecast->simulation = simulation;
    }
    Worker *worker = inquiry_watch(sampling, background,
                                   (Job){.request = *request, .simulation = simulation}, watched);
    Odds *odds = &forecast->so_far;
    if (worker && worker_odds(worker, odds) && odds->samples < odds->wanted)
        odds->status = STATUS_INTERRUPTED;
}

const Odds *forecast_odds(const Forecast *forecast)
{
    if (forecast->sampling.worker)
        return forecast->so_far.wanted ? &forecast->so_far : NULL;
    return forecast->sampling.reply.ok ? &forecast->sampling.reply.odds : NULL;
}

void forecast_free(Forecast *forecast, Background *background)
{
    inquiry_drop(&forecast->sampling, background);
    inquiry_drop(&forecast->guarantee, background);
    odds_free(&forecast->so_far);
}
