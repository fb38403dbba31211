#include "study/session.h"

#include "base/clock.h"
#include "io/write.h"
#include "model/verify.h"

static void forget_what_if(Session *session)
{
    session->tracing = session->want_worst = false;
}

static void begin_run(Session *session, Task task, const Settings *settings, const Matching *given,
                      const Scenario *pins, const char *change)
{
    TracedRun *run = NEW(TracedRun, 1);
    *run = (TracedRun){.number = ++session->runs,
                       .task = task,
                       .pool = &session->study->pool,
                       .settings = *settings,
                       .has_given = given != NULL};
    if (given)
        matching_assign(&run->given, given);
    scenario_assign(&run->pins, pins);
    history_push(&session->history, session->background, run, pins, change);
    forget_what_if(session);
    session->holding = false;
}

static void mark_saved(Session *session, const char *path)
{
    char *copy = path ? memory_string(path) : NULL;
    free(session->path);
    session->path = copy;
    session->saved_run = session_run(session)->number;
    scenario_assign(&session->saved_pins, session_pins(session));
}

void session_open(Session *session, Background *background, Study *study, ReadReport *report,
                  const char *path)
{
    Playback playback = session->playback;
    session_close(session);
    *session = (Session){
        .background = background, .study = NEW(Study, 1), .report = *report, .playback = playback};
    *session->study = *study;
    *study = (Study){0};
    *report = (ReadReport){0};
    const Study *own = session->study;
    begin_run(session, own->has_plan ? TASK_ATTACK : TASK_SOLVE, &own->settings,
              own->has_plan ? &own->plan : NULL, &own->pins, "");
    mark_saved(session, path);
}

void session_close(Session *session)
{
    Background *background = session->background;
    if (!session->study)
        return;
    for (Policy policy = 0; policy < POLICY_COUNT; policy++)
        inquiry_drop(&session->repairs[policy], background);
    inquiry_drop(&session->worst, background);
    inquiry_drop(&session->ordinary, background);
    inquiry_drop(&session->weak_points, background);
    curve_free(&session->curve, background);
    history_free(&session->history, background);
    background_release(background, session->study);
    read_report_free(&session->report);
    scenario_free(&session->saved_pins);
    matching_free(&session->held);
    free(session->path);
    *session = (Session){0};
}

bool session_has_what_if(const Session *session)
{
    const TracedRun *run = session_run(session);
    return !scenario_equal(session_pins(session), &run->pins) ||
           (run->task == TASK_ATTACK && scenario_size(&run->pins));
}

bool session_shows_what_if(const Session *session)
{
    return !session->tracing && (session->want_worst || session_has_what_if(session)) &&
           session_plan(session);
}

const Matching *session_plan(const Session *session)
{
    const TracedRun *run = session_run(session);
    if (run->task == TASK_ATTACK)
        return &run->given;
    if (traced_result(run))
        return &traced_result(run)->plan;
    return session->holding ? &session->held : NULL;
}

const Result *session_result(const Session *session)
{
    const TracedRun *run = session_run(session);
    if (!session_shows_what_if(session))
        return traced_result(run);
    return inquiry_result(session->want_worst ? &session->worst
                                              : &session->repairs[run->settings.policy]);
}

void session_play(Session *session)
{
    traced_play(session_run(session), session->playback.pace == 0);
    session->playback.next_step = clock_seconds();
}

bool session_toggle_worst(Session *session)
{
    if (!session_plan(session))
        return false;
    session->want_worst = session->tracing || !session->want_worst;
    session->tracing = false;
    return true;
}

static bool change_pins(Session *session, const Scenario *pins, const char *change)
{
    if (scenario_equal(pins, session_pins(session)))
        return false;
    history_push(&session->history, session->background, session_run(session), pins, change);
    forget_what_if(session);
    return true;
}

bool session_pin(Session *session, Element element, bool pinned, const char *name)
{
    Scenario pins = {0};
    Text change = {0};
    text_printf(&change, "%s %s", pinned ? "pinning" : "unpinning", name);
    scenario_assign(&pins, session_pins(session));
    element_set(&pins, element, pinned);
    bool changed = change_pins(session, &pins, text_string(&change));
    scenario_free(&pins);
    text_free(&change);
    return changed;
}

bool session_unpin_all(Session *session)
{
    return change_pins(session, &(Scenario){0}, "unpinning everything");
}

void session_replan(Session *session)
{
    begin_run(session, TASK_SOLVE, &session_run(session)->settings, session_plan(session),
              session_pins(session), "the re-plan");
    session_run(session)->replanned = true;
    session_play(session);
}

static bool has_unsaved_plan(const Session *session)
{
    return session_run(session)->replanned && session_run(session)->number != session->saved_run;
}

bool session_configure(Session *session, const Settings *settings, Error *error)
{
    const TracedRun *run = session_run(session);
    if (!settings_check(settings, error))
        return false;
    if (settings_equal(settings, &run->settings))
        return true;
    /* Whoever has not started yet is setting up a lesson, and wants to see its first step. */
    bool waits = !run->playing && run->timeline.shown == 0;
    bool replanned = has_unsaved_plan(session);
    Error unfit;
    bool stays =
        run->task == TASK_ATTACK && verify_matching(run->pool, settings, &run->given, &unfit);
    begin_run(session, stays ? TASK_ATTACK : TASK_SOLVE, settings, session_plan(session),
              session_pins(session), "the change of settings");
    session_run(session)->replanned = replanned;
    if (!waits)
        session_play(session);
    return true;
}

const char *session_undo(Session *session, int direction)
{
    long before = session_run(session)->number;
    if (!history_move(&session->history, session->background, direction))
        return NULL;
    forget_what_if(session);
    session->holding = session->holding && session_run(session)->number == before;
    return session->history.items[session->history.now + (direction < 0)].change;
}

bool session_unsaved(const Session *session)
{
    return !scenario_equal(session_pins(session), &session->saved_pins) ||
           has_unsaved_plan(session);
}

bool session_save(Session *session, const char *path, Error *error)
{
    const Matching *plan = session_plan(session);
    Study study = {.name = session->study->name,
                   .pool = session->study->pool,
                   .settings = session_run(session)->settings,
                   .has_plan = plan != NULL,
                   .plan = plan ? *plan : (Matching){0},
                   .pins = *session_pins(session)};
    if (!write_study_file(path, &study, error))
        return false;
    mark_saved(session, path);
    session->report.native = true;
    return true;
}
