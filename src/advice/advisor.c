#include "advice/advisor.h"

#include "base/guard.h"
#include "solve/begin.h"

typedef struct {
    Advisor *advisor;
    bool (*work)(void *context, Error *error);
    void *context;
} GuardedWork;

void advisor_init(Advisor *advisor, const Request *request, const AdviceObserver *observer)
{
    static const Scenario nothing;
    static const Matching nobody;
    *advisor = (Advisor){.request = request,
                         .pool = request->pool,
                         .pins = request->pins ? request->pins : &nothing,
                         .confirmed = request->confirmed ? request->confirmed : &nothing,
                         .locked = request->locked ? request->locked : &nobody,
                         .observer = observer ? *observer : (AdviceObserver){0}};
    advisor->polling =
        (Observer){.context = advisor->observer.context, .proceed = advisor->observer.proceed};
}

static Pool pool_open_to_repair(const Advisor *advisor)
{
    Scenario closed = {0};
    scenario_assign(&closed, advisor->pins);
    for (int i = 0; i < advisor->locked->count; i++)
        for (int j = 0; j < advisor->locked->items[i].size; j++)
            scenario_add_vertex(&closed, advisor->locked->items[i].vertices[j]);
    Pool remains = scenario_remains(&closed, advisor->pool);
    scenario_free(&closed);
    return remains;
}

Repairer advisor_repairer(const Advisor *advisor, Run *run)
{
    Repairer repairer = repairer_new(run, advisor->open_pool, &advisor->request->settings);
    repairer_set_plan(&repairer, advisor->request->plan);
    return repairer;
}

static bool work_with_repairer(void *context, Error *error)
{
    const GuardedWork *guarded = context;
    Advisor *advisor = guarded->advisor;
    Request repair = *advisor->request;
    repair.task = TASK_REPAIR;
    if (!solve_check(&repair, error))
        return false;
    Pool remains = pool_open_to_repair(advisor);
    advisor->open_pool = &remains;
    Repairer repairer = advisor_repairer(advisor, &advisor->run);
    advisor->repairer = &repairer;
    bool ok = guarded->work(guarded->context, error) && run_succeeded(&advisor->run, error);
    advisor->open_pool = NULL;
    advisor->repairer = NULL;
    repairer_free(&repairer);
    pool_free(&remains);
    return ok;
}

bool advisor_work(Advisor *advisor, bool (*work)(void *context, Error *error), void *context,
                  Error *error)
{
    Run run;
    bool ok = request_begin_run(advisor->request, &advisor->polling, &run, error);
    if (!advisor->run.observer)
        advisor->run = run;
    ok = ok && guard_run(work_with_repairer, &(GuardedWork){advisor, work, context}, error);
    lp_close();
    return ok;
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

bool advisor_is_locked(const Advisor *advisor, int vertex)
{
    for (int i = 0; i < advisor->locked->count; i++)
        for (int j = 0; j < advisor->locked->items[i].size; j++)
            if (advisor->locked->items[i].vertices[j] == vertex)
                return true;
    return false;
}
