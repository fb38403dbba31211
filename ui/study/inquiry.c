#include "study/inquiry.h"

bool inquiry_is_asked(const Inquiry *inquiry, const Request *request)
{
    return inquiry->pool == request->pool && scenario_equal(&inquiry->pins, request->pins) &&
           (request->plan ? matching_equal(&inquiry->plan, request->plan) : !inquiry->plan.count) &&
           required_equal(&inquiry->required, request->required) &&
           settings_equal(&inquiry->settings, &request->settings);
}

void inquiry_receive(Inquiry *inquiry, Event *event)
{
    Result *draft = &inquiry->draft;
    if (event->kind == EVENT_REPAIR) {
        result_free(draft);
        *draft = (Result){.task = TASK_REPAIR,
                          .status = STATUS_INTERRUPTED,
                          .settings = inquiry->settings,
                          .arc_percent = inquiry->settings.arc_percent,
                          .deterministic = UNKNOWN,
                          .guarantee = UNKNOWN,
                          .upper_bound = UNKNOWN,
                          .ties_settled = true,
                          .repair_unsettled = true,
                          .stats = event->stats};
        draft->settings.arc_percent = 0;
        matching_assign(&draft->plan, &inquiry->plan);
        matching_assign(&draft->repair, &event->matching);
        scenario_assign(&draft->pins, &inquiry->pins);
        result_tally(draft, inquiry->pool);
        inquiry->bound = event->attack_bounds.upper;
        inquiry->has_draft = true;
    }
    event_free(event);
}

void inquiry_ask(Inquiry *inquiry, Background *background, Job job)
{
    const Request *request = &job.request;
    if (!inquiry_is_asked(inquiry, request)) {
        inquiry_drop(inquiry, background);
        inquiry->pool = request->pool;
        inquiry->settings = request->settings;
        if (request->plan)
            matching_assign(&inquiry->plan, request->plan);
        scenario_assign(&inquiry->pins, request->pins);
        if (request->required)
            ASSIGN(&inquiry->required, request->required);
        job.wake = background->wake;
        inquiry->worker = worker_start(&job);
    }
    bool done = inquiry->worker && worker_done(inquiry->worker);
    for (Event event; inquiry->worker && job.backlog && worker_receive(inquiry->worker, &event);)
        inquiry_receive(inquiry, &event);
    if (done) {
        inquiry->reply = worker_finish(inquiry->worker);
        inquiry->worker = NULL;
    }
}

Worker *inquiry_watch(Inquiry *inquiry, Background *background, Job job, bool watched)
{
    if (watched || (inquiry->worker && worker_done(inquiry->worker)))
        inquiry_ask(inquiry, background, job);
    if (inquiry->worker)
        (watched ? worker_run : worker_pause)(inquiry->worker);
    return inquiry->worker;
}

void inquiry_drop(Inquiry *inquiry, Background *background)
{
    background_dismiss(background, &inquiry->worker);
    matching_free(&inquiry->plan);
    scenario_free(&inquiry->pins);
    free(inquiry->required.items);
    inquiry->required = (IntList){0};
    reply_free(&inquiry->reply);
    result_free(&inquiry->draft);
    inquiry->has_draft = false;
    inquiry->pool = NULL;
}
