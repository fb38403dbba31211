/* Replacing the agreed plan of a study, which must respect its locks. */
#include "model/situation.h"

/* Once a pin is accepted, what it beat does not come back with a reinstatement. */
static void drop_beaten(Study *study, const Situation *situation)
{
    Scenario *confirmed = &study->log.confirmed, kept = {0};
    scenario_assign(&kept, &situation->confirmed);
    for (int i = 0; i < kept.arcs.count; i++)
        scenario_choose(&kept, &study->pool, kept.arcs.items[i],
                        scenario_chosen(confirmed, &study->pool, kept.arcs.items[i]));
    scenario_free(confirmed);
    *confirmed = kept;
    matching_assign(&study->log.locked, &situation->locked);
}

static bool keeps_locks(const Situation *situation, const Matching *plan, Error *error)
{
    for (int i = 0; i < situation->locked.count; i++) {
        const Exchange *locked = &situation->locked.items[i];
        if (!plan_holds(plan, locked))
            return error_set(error,
                             "the plan lacks the locked exchange of '%s'; keep that "
                             "exchange, or unlock it first",
                             pool_id(situation->pool, locked->vertices[0]));
    }
    return true;
}

bool study_accept_plan(Study *study, const Matching *next, bool proved, Stamp stamp, Error *error)
{
    Logbook *log = &study->log;
    Situation situation = situation_of(study);
    Round round = {
        .failed = logbook_pending(log, &study->pool, &study->pins),
        .before = matching_pairs(&study->plan),
        .after = matching_pairs(next),
        .changes = changes_between(&study->pool, &study->plan, &log->known, next, &situation.pins),
        .unproved = !proved};
    changes_confirm(&round.changes, &situation.confirmed);
    bool ok = stamp_check(stamp, error) && keeps_locks(&situation, next, error) &&
              logbook_add_round(log, round, stamp, error);
    if (ok) {
        logbook_note_plan(log, &study->pool, &situation.pins);
        drop_beaten(study, &situation);
        study->has_plan = true;
        matching_assign(&study->plan, next);
    }
    scenario_free(&round.failed);
    changes_free(&round.changes);
    situation_free(&situation);
    return ok;
}

bool study_accept(Study *study, const Result *repaired, Error *error)
{
    if (repaired->task != TASK_REPAIR)
        return error_set(error, "only the repair of pinned failures can be accepted");
    Matching plan = study->plan;
    Scenario pins = study->pins;
    study->plan = (Matching){0};
    study->pins = logbook_failures(&study->log, &study->pool);
    matching_assign(&study->plan, &repaired->plan);
    scenario_merge(&study->pins, &study->pool, &repaired->pins, true);
    bool ok =
        study_accept_plan(study, &repaired->repair, repair_is_proved(repaired), (Stamp){0}, error);
    matching_free(ok ? &plan : &study->plan);
    scenario_free(ok ? &pins : &study->pins);
    if (!ok) {
        study->plan = plan;
        study->pins = pins;
    }
    return ok;
}

bool study_set_plan(Study *study, const Matching *plan, Error *error)
{
    Situation situation = situation_of(study);
    bool ok = keeps_locks(&situation, plan, error);
    if (ok) {
        /* The donors that were agreed stay, as some of them may be locked. */
        Scenario accepted = logbook_failures(&study->log, &study->pool);
        ASSIGN(&accepted.chosen, &situation.pins.chosen);
        logbook_note_plan(&study->log, &study->pool, &accepted);
        scenario_free(&accepted);
        matching_assign(&study->log.locked, &situation.locked);
        matching_assign(&study->plan, plan);
        study->has_plan = true;
    }
    situation_free(&situation);
    return ok;
}
