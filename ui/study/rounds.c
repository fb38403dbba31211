#include "study/rounds.h"

#include "model/record.h"
#include "model/verify.h"

static Study copy_state(const Session *session)
{
    return study_copy(&session_state(session)->study);
}

/* Takes over the study. */
static void amend(Session *session, Study *study, const char *verb, const char *name)
{
    Text change = {0};
    text_printf(&change, "%s %s", verb, name);
    session_amend(session, study, text_string(&change));
    text_free(&change);
}

static bool is_pending(const Session *session, Subject subject)
{
    return subject_is_in(&session_state(session)->pending, subject);
}

static bool refuse_known(const Session *session, FactKind kind, Subject subject, const char *name,
                         Error *error)
{
    if (kind != FACT_FAILED)
        return error_set(error, "%s%s is already %s", kind == FACT_LOCKED ? "the exchange of " : "",
                         name, fact_names[kind]);
    return error_set(error,
                     is_pending(session, subject)
                         ? "%s is already pinned as failed"
                         : "%s failed in an accepted round, and stays out until :reinstate",
                     name);
}

bool round_record(Session *session, FactKind kind, Subject subject, Text *remark, Error *error)
{
    static const char *const verbs[FACT_KIND_COUNT] = {[FACT_FAILED] = "pinning",
                                                       [FACT_CONFIRMED] = "confirming",
                                                       [FACT_LOCKED] = "locking the exchange of",
                                                       [FACT_UNLOCKED] =
                                                           "unlocking the exchange of",
                                                       [FACT_DONE] = "the transplants of",
                                                       [FACT_REINSTATED] = "reinstating"};
    if (kind != FACT_FAILED && !session_plan(session))
        return error_set(error, "there is no plan yet; Space starts the solve");
    Study study = kind == FACT_FAILED ? copy_state(session) : study_copy(&session->study);
    char date[DATE_BYTES];
    Text name = {0}, change = {0};
    subject_describe(&study.pool, subject, &name);
    text_printf(&change, "%s %s", verbs[kind], text_string(&name));
    bool ok = study_record(&study, kind, subject, (Stamp){.date = date_today(date)}, remark, error);
    if (ok && scenario_equal(&study.pins, &session->study.pins) &&
        study.log.facts.count == session_log(session)->facts.count)
        ok = refuse_known(session, kind, subject, text_string(&name), error);
    if (ok)
        (kind == FACT_FAILED ? session_amend : session_examine)(session, &study,
                                                                text_string(&change));
    study_free(&study);
    text_free(&name);
    text_free(&change);
    return ok;
}

/* A failure that has a note is in the log already, which must then say that it was lifted. */
static void lift(Study *study, Subject subject)
{
    char date[DATE_BYTES];
    bool logged = false;
    for (int i = 0; i < study->log.facts.count; i++) {
        const Fact *fact = &study->log.facts.items[i];
        if (memcmp(&fact->subject, &subject, sizeof subject) == 0)
            logged = fact->kind == FACT_FAILED;
    }
    subject_set(&study->pins, &study->pool, subject, false);
    if (logged)
        logbook_add_fact(&study->log, (Fact){.kind = FACT_REINSTATED, .subject = subject},
                         (Stamp){.date = date_today(date)});
}

bool round_unpin(Session *session, Subject subject, Error *error)
{
    Text name = {0};
    subject_describe(session_pool(session), subject, &name);
    bool pending = is_pending(session, subject);
    if (pending) {
        Study study = copy_state(session);
        lift(&study, subject);
        amend(session, &study, "unpinning", text_string(&name));
    } else if (subject_is_in(&session->study.pins, subject)) {
        refuse_known(session, FACT_FAILED, subject, text_string(&name), error);
    } else {
        error_set(error, "%s is not pinned", text_string(&name));
    }
    text_free(&name);
    return pending;
}

bool round_unpin_all(Session *session, Error *error)
{
    const Scenario *pending = &session_state(session)->pending;
    if (!scenario_size(pending))
        return error_set(
            error, "nothing is pinned%s",
            session_log(session)->rounds.count ? "; what failed in accepted rounds stays out" : "");
    Study study = copy_state(session);
    for (int i = 0; i < scenario_size(pending); i++)
        lift(&study, subject_at(pending, &study.pool, i));
    session_amend(session, &study, "unpinning everything");
    return true;
}

/* The failure that the last step pinned, if that is all that it did. */
static bool find_newest_pin(const Session *session, Subject *subject)
{
    const State *state = session_state(session), *before = session->history.now ? state - 1 : NULL;
    if (!before || before->run != state->run ||
        scenario_size(&state->pending) != scenario_size(&before->pending) + 1)
        return false;
    for (int i = 0; i < scenario_size(&state->pending); i++) {
        *subject = subject_at(&state->pending, session_pool(session), i);
        if (!subject_is_in(&before->pending, *subject))
            return true;
    }
    return false;
}

static char **last_note(Logbook *log)
{
    Fact *fact = log->facts.count ? &log->facts.items[log->facts.count - 1] : NULL;
    if (fact && fact->rounds == log->rounds.count)
        return &fact->note;
    return log->rounds.count ? &log->rounds.items[log->rounds.count - 1].note : NULL;
}

bool round_note(Session *session, const char *note, Error *error)
{
    if (!stamp_check((Stamp){.note = note}, error))
        return false;
    Study study = copy_state(session);
    char date[DATE_BYTES];
    Subject pinned;
    if (find_newest_pin(session, &pinned))
        logbook_add_fact(&study.log, (Fact){.kind = FACT_FAILED, .subject = pinned},
                         (Stamp){.date = date_today(date)});
    char **place = last_note(&study.log);
    if (place) {
        free(*place);
        *place = memory_string(note);
        session_amend(session, &study, "the note");
    }
    study_free(&study);
    return place || error_set(error, "the log is empty; record something first, and then its note");
}

bool round_update(Session *session, const Pool *fresh, PoolUpdate *update, Error *error)
{
    if (!session_plan(session))
        return error_set(error, "there is no plan to keep yet; :open reads a pool anew");
    char date[DATE_BYTES];
    Study study = study_copy(&session->study);
    bool ok = study_update(&study, fresh, (Stamp){.date = date_today(date)}, update, error);
    if (ok)
        session_examine(session, &study, "the update of the pool");
    study_free(&study);
    return ok;
}

static bool check_acceptable(const Session *session, const Scene *scene, Error *error)
{
    bool repairing = scene->real ? session_needs_repair(session) : session_has_what_if(session);
    if (scene->worst)
        return error_set(error, "the worst case is only supposed, and cannot be accepted; d shows "
                                "the ways to repair");
    if (!repairing && !session_has_replan(session))
        return error_set(error, "there is nothing to accept; pin a failure first, with x or :fail");
    if (!repairing && !session_run(session)->finished)
        return error_set(error, "the new plan is still being sought; wait, or press Ctrl-C to stop "
                                "with the best one so far");
    if (repairing ? !scene->what_if : !scene->has_changes)
        return error_set(error,
                         "the screen shows a step of the solve; d shows the changes to accept");
    if (!scene->result || (repairing && !scene->acceptable))
        return error_set(error, "nothing is accepted, as the repair is not yet proved to keep the "
                                "most patients; wait, or select a way to repair on the Round tab");
    return true;
}

bool round_accept(Session *session, const Scene *scene, Error *error)
{
    if (!check_acceptable(session, scene, error))
        return false;
    const Result *result = scene->result;
    bool repair = result->task == TASK_REPAIR;
    char date[DATE_BYTES];
    Study study = repair ? study_copy(&session->study) : copy_state(session);
    bool ok =
        study_accept_plan(&study, repair ? &result->repair : &result->plan,
                          repair ? repair_is_proved(result) : result->status == STATUS_OPTIMAL,
                          (Stamp){.date = date_today(date)}, error);
    if (ok)
        session_examine(session, &study, "accepting the round");
    study_free(&study);
    return ok;
}

static bool avoids_accepted(const Session *session, const Matching *plan, Error *error)
{
    const Pool *pool = session_pool(session);
    Scenario out = logbook_failures(session_log(session), pool);
    bool ok = true;
    for (int i = 0; ok && i < plan->count; i++)
        if (exchange_hits(&plan->items[i], &out))
            ok = error_set(error,
                           "the exchange of '%s' needs what failed in an accepted round; L shows "
                           "the log",
                           pool_id(pool, plan->items[i].vertices[0]));
    scenario_free(&out);
    return ok;
}

bool round_set_plan(Session *session, const Matching *plan, Error *error)
{
    if (!plan->count)
        return error_set(error, "the plan has no exchange; give one a line, such as 4 9 12");
    Study study =
        study_copy(session_plan(session) ? &session->study : &session_state(session)->study);
    bool ok = verify_matching(&study.pool, &study.settings, plan, error) &&
              avoids_accepted(session, plan, error) && study_set_plan(&study, plan, error);
    if (ok)
        session_examine(session, &study, "taking the plan");
    study_free(&study);
    return ok;
}

bool round_keep(Session *session, const char *name, Error *error)
{
    if (!scenario_size(&session_state(session)->pending))
        return error_set(error,
                         "there is no what-if to keep; pin a failure first, with x or :fail");
    Study study = copy_state(session);
    bool ok = logbook_keep(&study.log, &study.pool, name, &study.pins, error);
    if (ok)
        amend(session, &study, "keeping", name);
    study_free(&study);
    return ok;
}

static int find_what_if(const Session *session, const char *name, Error *error)
{
    int found = logbook_find(session_log(session), name);
    if (found < 0)
        error_set(error, "no what-if is named '%.400s'; W lists them", name);
    return found;
}

bool round_recall(Session *session, const char *name, Error *error)
{
    int what_if = find_what_if(session, name, error);
    if (what_if < 0)
        return false;
    Study study = copy_state(session);
    scenario_free(&study.pins);
    study.pins = logbook_recall(&study.log, &study.pool, what_if);
    if (!scenario_equal(&study.pins, &session->study.pins))
        amend(session, &study, "recalling", name);
    study_free(&study);
    return true;
}

bool round_drop(Session *session, const char *name, Error *error)
{
    int what_if = find_what_if(session, name, error);
    if (what_if < 0)
        return false;
    Study study = copy_state(session);
    logbook_forget(&study.log, what_if);
    amend(session, &study, "dropping", name);
    return true;
}
