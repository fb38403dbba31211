#include "solve/request.h"

#include "model/verify.h"

static bool check_facts(const Request *request, Error *error)
{
    const Scenario none = {0}, *confirmed = request->confirmed ? request->confirmed : &none;
    const Pool *pool = request->pool;
    bool known = true;
    for (int i = 0; i < confirmed->vertices.count + confirmed->arcs.count; i++) {
        Arc arc = scenario_element(confirmed, i);
        known &= MIN(arc.from, arc.to) >= 0 && MAX(arc.from, arc.to) < pool_size(pool) &&
                 (arc.from == arc.to) == (i < confirmed->vertices.count);
    }
    if (!known)
        return error_set(error, "a confirmed pair or crossmatch is not in the pool");
    if (!request->locked)
        return true;
    if (!verify_matching(pool, &request->settings, request->locked, error))
        return error_set(error, "a locked exchange does not fit: %s", error->message);
    return verify_locks(pool, request->locked, request->pins ? request->pins : &none,
                        request->task == TASK_SOLVE ? NULL : request->plan, error);
}

bool request_check_plan(const Request *request, Error *error)
{
    if (!request->plan)
        return error_set(error, "there is no plan to examine; give one with --plan");
    if (!verify_matching(request->pool, &request->settings, request->plan, error))
        return error_set(error, "the plan does not fit: %s", error->message);
    return check_facts(request, error);
}

static bool check_required(const Request *request, Error *error)
{
    const Settings *settings = &request->settings;
    int count = request->required ? request->required->count : 0;
    for (int i = 0; i < count; i++) {
        int v = request->required->items[i];
        if (v < 0 || v >= pool_size(request->pool) || pool_is_ndd(request->pool, v))
            return error_set(error, "a required vertex is no patient of the pool");
    }
    return !count || settings->first_stage != FIRST_STAGE_PICEF ||
           criteria_find(&settings->criteria, CRITERION_GUARANTEE) < 0 ||
           error_set(error, "first-stage picef cannot serve required patients; use first-stage "
                            "benders");
}

bool solve_check(const Request *request, Error *error)
{
    const Settings *settings = &request->settings;
    if (request->task != TASK_SOLVE)
        return (request->task == TASK_REPAIR || settings_check_method(settings, error)) &&
               request_check_plan(request, error);
    const Scenario none = {0};
    Appraiser appraiser =
        settings_appraiser(settings, request->pool, request->pins ? request->pins : &none);
    return settings_check(settings, error) && check_required(request, error) &&
           check_facts(request, error) && criteria_check(&settings->criteria, &appraiser, error);
}
