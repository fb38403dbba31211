#include "model/study.h"

bool study_accept(Study *study, const Result *repaired, Error *error)
{
    if (repaired->task != TASK_REPAIR)
        return error_set(error, "only the repair of pinned failures can be accepted");
    if (!logbook_accept(&study->log, &study->pool, &repaired->plan, &repaired->repair,
                        &repaired->pins, error))
        return false;
    study->has_plan = true;
    matching_assign(&study->plan, &repaired->repair);
    scenario_assign(&study->pins, &repaired->pins);
    return true;
}

void study_adopt(Study *study, const Result *result)
{
    study->has_plan = true;
    matching_assign(&study->plan, &result->plan);
    if (result->task == TASK_SOLVE)
        logbook_note_plan(&study->log, &study->pool, &result->pins);
}

bool study_changes(const Study *study, const Result *result, Changes *changes)
{
    const Pool *pool = &study->pool;
    const Scenario *known = &study->log.known;
    if (result->task == TASK_REPAIR)
        *changes = changes_between(pool, &result->plan, known, &result->repair, &result->pins);
    else if (result->task == TASK_SOLVE && study->has_plan)
        *changes = changes_between(pool, &study->plan, known, &result->plan, &result->pins);
    else
        *changes = (Changes){0};
    return result->task == TASK_REPAIR || (result->task == TASK_SOLVE && study->has_plan);
}

const Scenario *study_known(const Study *study, const Result *result)
{
    return result->task == TASK_SOLVE ? &result->pins : &study->log.known;
}

void study_free(Study *study)
{
    free(study->name);
    pool_free(&study->pool);
    matching_free(&study->plan);
    scenario_free(&study->pins);
    logbook_free(&study->log);
    *study = (Study){0};
}
