#include "model/study.h"

static void release_pools(Study *study)
{
    if (!study->sharers || --*study->sharers == 0) {
        pool_free(&study->pool);
        pool_free(&study->source);
        free(study->sharers);
    }
    study->pool = study->source = (Pool){0};
    study->sharers = NULL;
}

Study study_copy(const Study *study)
{
    Study copy = {.name = study->name ? memory_string(study->name) : NULL,
                  .settings = study->settings,
                  .has_plan = study->has_plan,
                  .log = logbook_copy(&study->log)};
    matching_assign(&copy.plan, &study->plan);
    scenario_assign(&copy.pins, &study->pins);
    ASSIGN(&copy.required, &study->required);
    if (study->sharers) {
        copy.pool = study->pool;
        copy.source = study->source;
        copy.sharers = study->sharers;
        ++*copy.sharers;
    } else {
        study_set_source(&copy, pool_copy(study_source(study), NULL));
    }
    return copy;
}

/* Sets the flags of those whose donor has given, and of those whose patient has received. */
static void mark_done(const Logbook *log, bool *gave, bool *received)
{
    for (int i = 0; i < log->facts.count; i++) {
        const Fact *fact = &log->facts.items[i];
        for (int j = 0; fact->kind == FACT_DONE && j < exchange_pairs(&fact->exchange); j++) {
            Arc arc = exchange_arc(&fact->exchange, j);
            gave[arc.from] = received[arc.to] = true;
        }
    }
}

static Pool pool_after_surgery(const Pool *source, const Logbook *log)
{
    bool *gave = NEW(bool, pool_size(source)), *received = NEW(bool, pool_size(source));
    bool *keep = NEW(bool, source->arcs.count);
    mark_done(log, gave, received);
    for (int a = 0; a < source->arcs.count; a++)
        keep[a] = !gave[source->arcs.items[a].from] && !received[source->arcs.items[a].to];
    Pool pool = pool_copy(source, keep);
    for (int v = 0; v < pool_size(source); v++) {
        Vertex *vertex = &pool.vertices.items[v];
        if (received[v])
            vertex->has_pra = false; /* so that they do not count among the sensitized who wait */
        if (received[v] && !gave[v]) {
            vertex->ndd = vertex->bridge = true;
            pool.pairs--;
            pool.ndds++;
        }
    }
    free(gave);
    free(received);
    free(keep);
    return pool;
}

void study_set_source(Study *study, Pool source)
{
    release_pools(study);
    study->pool = source;
    if (logbook_done(&study->log)) {
        study->source = source;
        study->pool = pool_after_surgery(&source, &study->log);
    }
    /* Other donors and arcs change what a withdrawal leaves without a donor. */
    Scenario pins = {0};
    scenario_merge(&pins, &study->pool, &study->pins, true);
    ASSIGN(&study->pins.stranded, &pins.stranded);
    scenario_free(&pins);
    study->sharers = NEW(int, 1);
    *study->sharers = 1;
}

bool study_same_round(const Study *a, const Study *b)
{
    size_t bytes = (size_t)a->required.count * sizeof *a->required.items;
    return a->has_plan == b->has_plan && matching_equal(&a->plan, &b->plan) &&
           scenario_equal(&a->pins, &b->pins) && logbook_equal(&a->log, &b->log) &&
           a->required.count == b->required.count &&
           (!bytes || memcmp(a->required.items, b->required.items, bytes) == 0);
}

static bool took_part(const Study *study, int vertex, bool as_patient)
{
    for (int i = 0; i < study->log.facts.count; i++) {
        const Fact *fact = &study->log.facts.items[i];
        for (int j = 0; fact->kind == FACT_DONE && j < exchange_pairs(&fact->exchange); j++) {
            Arc arc = exchange_arc(&fact->exchange, j);
            if ((as_patient ? arc.to : arc.from) == vertex)
                return true;
        }
    }
    return false;
}

bool study_has_received(const Study *study, int vertex)
{
    return took_part(study, vertex, true);
}

bool study_has_given(const Study *study, int vertex)
{
    return took_part(study, vertex, false);
}

Giver study_giver(const Study *study, Arc arc)
{
    return (Giver){arc.from, scenario_giver(&study->log.known, &study->pool, arc)};
}

bool study_require(Study *study, const char *id, bool required, Error *error)
{
    int patient = pool_find(&study->pool, id);
    if (patient < 0)
        return error_set(error, "the pool has no patient '%.200s' to require; check the id", id);
    if (required && study_has_received(study, patient))
        return error_set(error, "patient '%s' has had their transplant, and cannot be required",
                         id);
    if (pool_is_ndd(study_source(study), patient))
        return error_set(error, "'%s' is a non-directed donor; only a patient can be required", id);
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

void study_adopt(Study *study, const Result *result)
{
    study->has_plan = true;
    matching_assign(&study->plan, &result->plan);
    if (result->task != TASK_SOLVE)
        return;
    logbook_note_plan(&study->log, &study->pool, &result->pins);
    matching_assign(&study->log.locked, &result->locked);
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
    changes_confirm(changes, &result->confirmed);
    return result->task == TASK_REPAIR || (result->task == TASK_SOLVE && study->has_plan);
}

const Scenario *study_known(const Study *study, const Result *result)
{
    return result->task == TASK_SOLVE ? &result->pins : &study->log.known;
}

void study_free(Study *study)
{
    free(study->name);
    release_pools(study);
    matching_free(&study->plan);
    scenario_free(&study->pins);
    logbook_free(&study->log);
    free(study->required.items);
    *study = (Study){0};
}
