#include "study/inquiry.h"

static bool is_asked(const Inquiry *inquiry, const Request *request)
{
    return inquiry->pool == request->pool && scenario_equal(&inquiry->pins, request->pins) &&
           (!request->plan || matching_equal(&inquiry->plan, request->plan)) &&
           settings_equal(&inquiry->settings, &request->settings);
}

void inquiry_ask(Inquiry *inquiry, Background *background, Job job)
{
    const Request *request = &job.request;
    if (!is_asked(inquiry, request)) {
        inquiry_drop(inquiry, background);
        inquiry->pool = request->pool;
        inquiry->settings = request->settings;
        if (request->plan)
            matching_assign(&inquiry->plan, request->plan);
        scenario_assign(&inquiry->pins, request->pins);
        job.wake = background->wake;
        inquiry->worker = worker_start(&job);
    }
    if (inquiry->worker && worker_done(inquiry->worker)) {
        inquiry->reply = worker_finish(inquiry->worker);
        inquiry->worker = NULL;
    }
}

void inquiry_drop(Inquiry *inquiry, Background *background)
{
    background_dismiss(background, &inquiry->worker);
    matching_free(&inquiry->plan);
    scenario_free(&inquiry->pins);
    reply_free(&inquiry->reply);
    inquiry->pool = NULL;
}
