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
    advisor->open_pool = pool_without(advisor->pool, advisor->pins, advisor->locked);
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
    observer = &advisor.observer;
    Observer polling = {observer->context, observer->receive, observer->proceed, NULL};
    return entry_run(request, &polling, &advisor.run, work_with_repairer, &advisor, error);
}

Pool pool_without(const Pool *pool, const Scenario *failures, const Matching *taken)
{
    SCOPED_BY(scenario_free) Scenario closed = {0};
    scenario_assign(&closed, failures);
    for (int i = 0; i < taken->count; i++)
        for (int j = 0; j < taken->items[i].size; j++)
            scenario_add_vertex(&closed, taken->items[i].vertices[j]);
    return scenario_remains(&closed, pool);
}

void advisor_poll(Advisor *advisor)
{
    run_emit(&advisor->run, (Event){.kind = EVENT_PROGRESS});
}

void advisor_report_protection(Advisor *advisor, Protection *protection)
{
    protection->seconds = run_seconds(&advisor->run);
    if (advisor->observer.protection)
        advisor->observer.protection(advisor->observer.context, protection);
    advisor_poll(advisor);
}

Appraiser advisor_appraiser(const Advisor *advisor, const Scenario *failures)
{
    Appraiser appraiser = settings_appraiser(&advisor->request->settings, advisor->pool, failures);
    appraiser.confirmed = advisor->confirmed;
    appraiser.locked = advisor->locked;
    return appraiser;
}
