#include "model/study.h"

bool study_require(Study *study, const char *id, bool required, Error *error)
{
    int patient = pool_find(&study->pool, id);
    if (patient < 0)
        return error_set(error, "the pool has no patient '%.200s' to require; check the id", id);
    if (pool_is_ndd(&study->pool, patient))
        return error_set(error, "'%s' is an NDD; only a patient can be required", id);
    IntList *list = &study->required;
    int at = 0;
    while (at < list->count && list->items[at] < patient)
        at++;
    bool there = at < list->count && list->items[at] == patient;
    if (required && !there) {
        PUSH(list, patient);
        COPY(list->items + at + 1, list->items + at, list->count - 1 - at);
        list->items[at] = patient;
    } else if (there && !required) {
        list->count--;
        COPY(list->items + at, list->items + at + 1, list->count - at);
    }
    return true;
}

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
    free(study->required.items);
    *study = (Study){0};
}
