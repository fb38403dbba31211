#include "advice/advisor.h"

Repairer advisor_repairer(const Advisor *advisor, Run *run)
{
    Repairer repairer = repairer_new(run, &advisor->open_pool, &advisor->request->settings);
    repairer_set_plan(&repairer, advisor->request->plan);
    return repairer;
}

static bool work_with_repairer(void *context, Error *error)
{
    Advisor *advisor = context;
    Request repair = *advisor->request;
    repair.task = TASK_REPAIR;
    if (!solve_check(&repair, error))
        return false;
    advisor->open_pool = matching_leaves(advisor->locked, advisor->pins, advisor->pool);
    advisor->repairer = advisor_repairer(advisor, &advisor->run);
    bool ok = advisor->work(advisor, advisor->context, error);
    repairer_free(&advisor->repairer);
    pool_free(&advisor->open_pool);
    return ok;
}

bool advisor_run(const Request *request, const AdviceObserver *observer, AdviceWork *work,
                 void *context, Error *error)
{
    static const Scenario nothing;
    static const Matching nobody;
    Advisor advisor = {.request = request,
                       .pool = request->pool,
                       .pins = request->pins ? request->pins : &nothing,
                       .confirmed = request->confirmed ? request->confirmed : &nothing,
                       .locked = request->locked ? request->locked : &nobody,
                       .observer = observer ? *observer : (AdviceObserver){0},
                       .work = work,
                       .context = context};
    advisor.hazard = (Hazard){request->pool, advisor.pins, .risks = request->settings.risks};
    observer = &advisor.observer;
    Observer polling = {observer->context, observer->receive, observer->proceed, NULL};
    return entry_run(request, &polling, &advisor.run, work_with_repairer, &advisor, error);
}

void advisor_report_protection(Advisor *advisor, Protection *protection)
{
    protection->seconds = run_seconds(&advisor->run);
    if (advisor->observer.protection)
        advisor->observer.protection(advisor->observer.context, protection);
    run_poll(&advisor->run);
}
