#include "model/result.h"

#include "model/precision.h"

const char *const status_names[STATUS_COUNT] = {"optimal", "time-limit", "interrupted",
                                                "within-gap"};

bool result_is_plain(const Result *result)
{
    return criteria_are_default(&result->settings.criteria) && !result->required.count;
}

bool result_bounds_all(const Result *result)
{
    return result->task == TASK_SOLVE &&
           criteria_find(&result->settings.criteria, CRITERION_GUARANTEE) >= 0;
}

int result_levels_needed(const Result *result)
{
    int level = criteria_find(&result->settings.criteria, CRITERION_GUARANTEE);
    return level < 0 ? criteria_count(&result->settings.criteria) : level;
}

Appraiser result_appraiser(const Result *result, const Pool *pool)
{
    Appraiser appraiser = settings_appraiser(&result->settings, pool, &result->pins);
    appraiser.confirmed = &result->confirmed;
    appraiser.locked = &result->locked;
    return appraiser;
}

double result_value(const Result *result, const Pool *pool, CriterionId id)
{
    Appraiser appraiser = result_appraiser(result, pool);
    return id == CRITERION_GUARANTEE ? result->guarantee
                                     : criterion_of_plan(id, &appraiser, &result->plan);
}

double result_bound(const Result *result, int level)
{
    if (criteria_at(&result->settings.criteria, level) == CRITERION_GUARANTEE)
        return result->upper_bound;
    return level < result->levels_proved ? result->values[level] : result->bounds[level];
}

double result_tolerance(const Result *result, const Pool *pool, CriterionId id)
{
    Appraiser appraiser = result_appraiser(result, pool);
    return precision_unit(id, &appraiser) > 0 ? 0 : CRITERIA_PRECISION;
}

void result_tally(Result *result, const Pool *pool)
{
    const Criteria *criteria = &result->settings.criteria;
    for (int level = 0; level < criteria_count(criteria); level++)
        result->values[level] = result_value(result, pool, criteria_at(criteria, level));
    bool *planned = matching_pair_flags(&result->plan, pool);
    bool *repaired = matching_pair_flags(&result->repair, pool);
    result->planned = matching_pairs(&result->plan);
    result->recovered = matching_count(&result->repair, planned);
    result->lost.count = 0;
    result->sensitized = (Sensitized){.known = pool_has_pra(pool)};
    for (int v = 0; v < pool_size(pool); v++) {
        if (planned[v] && !repaired[v])
            PUSH(&result->lost, v);
        if (pool_is_sensitized(pool, v, result->settings.sensitized)) {
            result->sensitized.total++;
            result->sensitized.planned += planned[v];
            result->sensitized.recovered += planned[v] && repaired[v];
        }
    }
    free(planned);
    free(repaired);
}

void result_add_refutation(Result *result, const Matching *plan, const Scenario *scenario)
{
    Refutation refutation = {0};
    matching_assign(&refutation.plan, plan);
    scenario_assign(&refutation.scenario, scenario);
    PUSH(&result->refutations, refutation);
}

Result result_copy(const Result *result)
{
    Result copy = *result;
    copy.plan = copy.repair = copy.locked = (Matching){0};
    copy.pins = copy.scenario = copy.confirmed = (Scenario){0};
    copy.lost = copy.required = (IntList){0};
    CLEAR(&copy.refutations, 1);
    matching_assign(&copy.plan, &result->plan);
    matching_assign(&copy.repair, &result->repair);
    scenario_assign(&copy.pins, &result->pins);
    scenario_assign(&copy.scenario, &result->scenario);
    scenario_assign(&copy.confirmed, &result->confirmed);
    matching_assign(&copy.locked, &result->locked);
    ASSIGN(&copy.lost, &result->lost);
    ASSIGN(&copy.required, &result->required);
    for (int i = 0; i < result->refutations.count; i++)
        result_add_refutation(&copy, &result->refutations.items[i].plan,
                              &result->refutations.items[i].scenario);
    return copy;
}

void result_free(Result *result)
{
    for (int i = 0; i < result->refutations.count; i++) {
        matching_free(&result->refutations.items[i].plan);
        scenario_free(&result->refutations.items[i].scenario);
    }
    free(result->refutations.items);
    matching_free(&result->plan);
    matching_free(&result->repair);
    scenario_free(&result->pins);
    scenario_free(&result->scenario);
    scenario_free(&result->confirmed);
    matching_free(&result->locked);
    free(result->lost.items);
    free(result->required.items);
    *result = (Result){0};
}
