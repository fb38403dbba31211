#include "study/rounds.h"

#include "model/verify.h"

/* The repair or the re-plan that is there to accept, or NULL with an error. */
static const Result *acceptable(const Session *session, Error *error)
{
    const TracedRun *run = session_run(session);
    const Result *result = session_result(session);
    bool repairing = session_has_what_if(session);
    if (session->want_worst)
        error_set(error, "the worst case is not a round; d shows the changes that A accepts");
    else if (!repairing && !session_study(session).has_plan)
        error_set(error, "there is nothing to accept; pin a failure first, with x or :fail");
    else if (repairing ? !session_shows_what_if(session) : !traced_at_end(run))
        error_set(error, "the screen shows a step of the solve; d shows the changes to accept");
    else if (!result || (repairing && (!session_recovers_most(session) ||
                                       !scenario_equal(&result->pins, session_pins(session)))))
        error_set(
            error,
            "nothing is accepted, as the repair is not yet proved to recover most; wait for it");
    else
        return result;
    return NULL;
}

bool session_accept(Session *session, Error *error)
{
    const Result *result = acceptable(session, error);
    if (!result)
        return false;
    Study study = session_study(session);
    bool repair = result->task == TASK_REPAIR;
    const Matching *before = repair ? &result->plan : &study.plan;
    const Matching *after = repair ? &result->repair : &result->plan;
    Logbook log = logbook_copy(&study.log);
    bool ok = logbook_accept(&log, &study.pool, before, after, &result->pins, error);
    if (ok)
        session_examine(session, after, &log, "accepting the round");
    logbook_free(&log);
    return ok;
}

static bool avoids_accepted(const Session *session, const Matching *plan, Error *error)
{
    const Pool *pool = &session->study->pool;
    Scenario out = logbook_failures(session_log(session), pool);
    bool ok = true;
    for (int i = 0; ok && i < plan->count; i++)
        if (exchange_hits(&plan->items[i], &out))
            ok = error_set(error,
                           "the exchange of '%s' needs what failed in an accepted round; L lists "
                           "the rounds",
                           pool_id(pool, plan->items[i].vertices[0]));
    scenario_free(&out);
    return ok;
}

bool session_set_plan(Session *session, const Matching *plan, Error *error)
{
    const TracedRun *run = session_run(session);
    if (!plan->count)
        return error_set(error, "the plan has no exchange; give one a line, such as 4 9 12");
    if (!verify_matching(run->pool, &run->settings, plan, error) ||
        !avoids_accepted(session, plan, error))
        return false;
    Logbook log = logbook_copy(session_log(session));
    logbook_note_plan(&log, run->pool, NULL);
    session_examine(session, plan, &log, "taking the plan");
    logbook_free(&log);
    return true;
}

/* `log` may be NULL to keep it. */
static void step(Session *session, const Scenario *pins, const Logbook *log, const char *verb,
                 const char *name)
{
    Text change = {0};
    text_printf(&change, "%s %s", verb, name);
    session_change(session, pins, log ? log : session_log(session), text_string(&change));
    text_free(&change);
}

bool session_withdraw(Session *session, const char *id, bool withdrawn, Error *error)
{
    const Pool *pool = &session->study->pool;
    int donor = pool_find_donor(pool, id);
    if (!pool->donors.count)
        return error_set(error, "this pool names no donors; :fail pins a whole pair");
    if (donor < 0)
        return error_set(error, "the pool has no donor '%.400s'; Tab completes donors' ids", id);
    if (scenario_has_donor(session_pins(session), donor) == withdrawn)
        return error_set(error, "donor '%s' has %s withdrawn", id, withdrawn ? "already" : "not");
    if (!withdrawn && !scenario_has_donor(&session_state(session)->pending, donor))
        return error_set(error, "donor '%s' withdrew in an accepted round, and stays out", id);
    Scenario pins = {0};
    scenario_assign(&pins, session_pins(session));
    scenario_set_donor(&pins, pool, donor, withdrawn);
    step(session, &pins, NULL, withdrawn ? "withdrawing donor" : "restoring donor", id);
    scenario_free(&pins);
    return true;
}

bool session_keep(Session *session, const char *name, Error *error)
{
    if (!scenario_size(&session_state(session)->pending))
        return error_set(error,
                         "there is no what-if to keep; pin a failure first, with x or :fail");
    Logbook log = logbook_copy(session_log(session));
    bool ok = logbook_keep(&log, &session->study->pool, name, session_pins(session), error);
    if (ok)
        step(session, session_pins(session), &log, "keeping", name);
    logbook_free(&log);
    return ok;
}

static int find_what_if(const Session *session, const char *name, Error *error)
{
    int found = logbook_find(session_log(session), name);
    if (found < 0)
        error_set(error, "no what-if is named '%.400s'; W lists them", name);
    return found;
}

bool session_recall(Session *session, const char *name, Error *error)
{
    int what_if = find_what_if(session, name, error);
    if (what_if < 0)
        return false;
    Scenario pins = logbook_recall(session_log(session), &session->study->pool, what_if);
    step(session, &pins, NULL, "recalling", name);
    scenario_free(&pins);
    return true;
}

bool session_drop(Session *session, const char *name, Error *error)
{
    int what_if = find_what_if(session, name, error);
    if (what_if < 0)
        return false;
    Logbook log = logbook_copy(session_log(session));
    logbook_forget(&log, what_if);
    step(session, session_pins(session), &log, "dropping", name);
    logbook_free(&log);
    return true;
}
