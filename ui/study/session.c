#include "study/session.h"

#include "base/clock.h"
#include "io/write.h"
#include "model/verify.h"

static void forget_what_if(Session *session)
{
    session->tracing = session->want_worst = false;
}

static bool depends_on_risks(const Settings *settings)
{
    return criteria_find(&settings->criteria, CRITERION_EXPECTED) >= 0;
}

/* What the present run had reached when it was stopped, if `next` asks the same; else NULL. */
static const Result *head_start(const Session *session, const TracedRun *next)
{
    if (!session->history.count)
        return NULL;
    const TracedRun *run = session_run(session);
    Settings settings = next->settings;
    settings.time_limit = run->settings.time_limit;
    if (!depends_on_risks(&settings))
        settings.risks = run->settings.risks;
    bool same = next->task == run->task && settings_equal(&settings, &run->settings) &&
                scenario_equal(&next->pins, &run->pins) &&
                required_equal(&next->required, &run->required) &&
                (run->task == TASK_SOLVE || matching_equal(&next->given, &run->given));
    return same ? traced_unproved(run) : NULL;
}

/* A re-plan replaces nothing until it has ended. */
static bool is_replanning(const Session *session)
{
    const TracedRun *run = session_run(session);
    return run->task == TASK_SOLVE && run->replanned && !traced_result(run);
}

static TracedRun *new_run(Session *session, Task task, const Settings *settings,
                          const Matching *given, const Scenario *pins, const IntList *required)
{
    TracedRun *run = NEW(TracedRun, 1);
    *run = (TracedRun){.number = ++session->runs,
                       .task = task,
                       .pool = &session->study->pool,
                       .settings = *settings,
                       .has_given = given != NULL};
    if (given)
        matching_assign(&run->given, given);
    if (given && task == TASK_SOLVE)
        scenario_assign(&run->known, given == &session_run(session)->given &&
                                             session_run(session)->task == TASK_SOLVE
                                         ? &session_run(session)->known
                                         : &session_log(session)->known);
    scenario_assign(&run->pins, pins);
    ASSIGN(&run->required, required);
    const Result *earlier = head_start(session, run);
    run->resumes = earlier != NULL;
    if (earlier)
        run->earlier = result_copy(earlier);
    return run;
}

static void begin_run(Session *session, TracedRun *run, const Scenario *pins, const Logbook *log,
                      const char *change)
{
    history_push(&session->history, session->background, run, pins, log, change);
    forget_what_if(session);
    session->holding = run->resumes;
    if (run->resumes)
        matching_assign(&session->held, &run->earlier.plan);
}

static void mark_saved(Session *session, const char *path)
{
    char *copy = path ? memory_string(path) : NULL;
    free(session->path);
    session->path = copy;
    session->saved_run = session_run(session)->number;
    scenario_assign(&session->saved_pins, session_pins(session));
    ASSIGN(&session->saved_required, session_required(session));
    logbook_free(&session->saved_log);
    session->saved_log = logbook_copy(session_log(session));
    const Matching *plan = traced_best_plan(session_run(session));
    matching_assign(&session->saved_plan, plan ? plan : &(Matching){0});
}

void session_open(Session *session, Background *background, Study *study, ReadReport *report,
                  const char *path)
{
    Playback playback = session->playback;
    session_close(session);
    *session = (Session){.background = background,
                         .study = NEW(Study, 1),
                         .report = *report,
                         .playback = playback,
                         .simulation = {.samples = DEFAULT_SAMPLES, .rounds = ALL_ROUNDS}};
    *session->study = *study;
    *study = (Study){0};
    *report = (ReadReport){0};
    const Study *own = session->study;
    TracedRun *run = new_run(session, own->has_plan ? TASK_ATTACK : TASK_SOLVE, &own->settings,
                             own->has_plan ? &own->plan : NULL, &own->pins, &own->required);
    begin_run(session, run, &run->pins, &own->log, "");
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
    comparison_free(&session->comparison, background);
    forecast_free(&session->forecast, background);
    game_end(&session->game, background);
    rivalry_free(&session->rivalry, background);
    history_free(&session->history, background);
    background_release(background, session->study);
    read_report_free(&session->report);
    scenario_free(&session->saved_pins);
    matching_free(&session->saved_plan);
    logbook_free(&session->saved_log);
    matching_free(&session->held);
    free(session->saved_required.items);
    free(session->path);
    *session = (Session){0};
}

Settings session_settings(const Session *session)
{
    Settings settings = session_run(session)->settings;
    settings.risks = session_state(session)->risks;
    return settings;
}

bool session_has_what_if(const Session *session)
{
    const TracedRun *run = session_run(session);
    bool asks = run->task == TASK_ATTACK && scenario_size(&session_state(session)->pending);
    /* A plan from the command line may need what an accepted round took out. */
    for (int i = 0; run->task == TASK_ATTACK && i < run->given.count; i++)
        asks |= exchange_hits(&run->given.items[i], &run->pins) > 0;
    return asks || !scenario_equal(session_pins(session), &run->pins);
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
    return inquiry_best(session->want_worst ? &session->worst
                                            : &session->repairs[run->settings.policy]);
}

bool session_recovers_most(const Session *session)
{
    const Result *result = session_result(session);
    if (!result || result->task != TASK_REPAIR)
        return false;
    const Inquiry *inquiry = &session->repairs[result->settings.policy];
    return result->status == STATUS_OPTIMAL ||
           (inquiry->worker && result->recovered == inquiry->bound);
}

Study session_study(const Session *session)
{
    const TracedRun *run = session_run(session);
    Study study = {.name = session->study->name,
                   .pool = session->study->pool,
                   .settings = session_settings(session),
                   .pins = *session_pins(session),
                   .log = *session_log(session),
                   .required = *session_required(session)};
    if (run->task == TASK_SOLVE && run->replanned && run->has_given &&
        !session_shows_what_if(session)) {
        study.has_plan = true;
        study.plan = run->given;
        study.log.known = run->known;
    }
    return study;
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

void session_show_outcome(Session *session)
{
    TracedRun *run = session_run(session);
    forget_what_if(session);
    if (run->finished && !session_has_what_if(session) && session_study(session).has_plan)
        traced_show(run, run->timeline.count);
}

bool session_change(Session *session, const Scenario *pins, const Logbook *log, const char *change)
{
    if (scenario_equal(pins, session_pins(session)) && logbook_equal(log, session_log(session)))
        return false;
    history_push(&session->history, session->background, session_run(session), pins, log, change);
    forget_what_if(session);
    return true;
}

bool session_pin(Session *session, Element element, bool pinned, const char *name)
{
    if (!pinned && !element_in(&session_state(session)->pending, element))
        return false;
    Scenario pins = {0};
    Text change = {0};
    text_printf(&change, "%s %s", pinned ? "pinning" : "unpinning", name);
    scenario_assign(&pins, session_pins(session));
    element_set(&pins, element, pinned);
    bool changed = session_change(session, &pins, session_log(session), text_string(&change));
    scenario_free(&pins);
    text_free(&change);
    return changed;
}

bool session_unpin_all(Session *session)
{
    Scenario accepted = logbook_failures(session_log(session), &session->study->pool);
    bool changed = session_change(session, &accepted, session_log(session), "unpinning everything");
    scenario_free(&accepted);
    return changed;
}

void session_examine(Session *session, const Matching *plan, const Logbook *log, const char *change)
{
    Settings settings = session_settings(session);
    TracedRun *run = new_run(session, TASK_ATTACK, &settings, plan, session_pins(session),
                             session_required(session));
    run->replanned = true;
    begin_run(session, run, &run->pins, log, change);
    session_play(session);
}

/* The plan that a new run takes the place of, or NULL. */
static const Matching *standing_plan(const Session *session)
{
    const TracedRun *run = session_run(session);
    return is_replanning(session) && run->has_given ? &run->given : session_plan(session);
}

void session_replan(Session *session)
{
    Settings settings = session_settings(session);
    TracedRun *run = new_run(session, TASK_SOLVE, &settings, standing_plan(session),
                             session_pins(session), session_required(session));
    run->replanned = true;
    begin_run(session, run, &run->pins, session_log(session), "the re-plan");
    session_play(session);
}

/* A solve that was saved on its way may have found a better plan since. */
static bool has_unsaved_plan(const Session *session)
{
    const TracedRun *run = session_run(session);
    const Matching *plan = run->replanned ? traced_best_plan(run) : NULL;
    return run->replanned && (run->number != session->saved_run ||
                              (plan && !matching_equal(plan, &session->saved_plan)));
}

bool session_resume(Session *session)
{
    const TracedRun *run = session_run(session);
    if (!traced_unproved(run))
        return false;
    Settings settings = session_settings(session);
    TracedRun *next = new_run(session, run->task, &settings, run->has_given ? &run->given : NULL,
                              &run->pins, &run->required);
    next->replanned = run->replanned;
    begin_run(session, next, session_pins(session), session_log(session),
              "going on with the solve");
    return true;
}

/* A step to undo that keeps the run. The caller makes the change in the state that it returns. */
static State *amend(Session *session, const char *change)
{
    History *history = &session->history;
    history_push(history, session->background, session_run(session), session_pins(session),
                 session_log(session), change);
    return &history->items[history->now];
}

static bool plan_stays(const Session *session)
{
    return standing_plan(session) && session_state(session)->agreed && !is_replanning(session);
}

/* What a solve would refuse at its start is refused before anything changes. */
static bool check_rules(const Session *session, const Settings *settings, const IntList *required,
                        Error *error)
{
    return solve_check(&(Request){.task = TASK_SOLVE,
                                  .pool = session_run(session)->pool,
                                  .settings = *settings,
                                  .pins = session_pins(session),
                                  .required = required},
                       error);
}

static void run_anew(Session *session, const Settings *settings, const IntList *required,
                     const char *change)
{
    const TracedRun *run = session_run(session);
    /* Whoever has not started yet is setting up a lesson, and wants to see its first step. */
    bool waits = !run->playing && run->timeline.shown == 0 && !traced_at_end(run);
    TracedRun *next = new_run(session, plan_stays(session) ? TASK_ATTACK : TASK_SOLVE, settings,
                              standing_plan(session), session_pins(session), required);
    next->replanned = is_replanning(session) || has_unsaved_plan(session);
    begin_run(session, next, &next->pins, session_log(session), change);
    if (!waits)
        session_play(session);
}

bool session_configure(Session *session, const Settings *settings, Error *error)
{
    const TracedRun *run = session_run(session);
    bool other_risks = !risks_equal(&settings->risks, &session_state(session)->risks);
    if (!check_rules(session, settings, session_required(session), error) ||
        (other_risks &&
         !hazard_check(
             &(Hazard){.pool = run->pool, .pins = session_pins(session), .risks = settings->risks},
             error)))
        return false;
    if (depends_on_risks(settings) && session->report.bad_risk)
        return error_set(error, "%s", session->report.bad_risk);
    Settings relevant = *settings;
    if (!depends_on_risks(settings))
        relevant.risks = run->settings.risks;
    if (settings_equal(&relevant, &run->settings)) {
        if (other_risks)
            amend(session, "the change of risks")->risks = settings->risks;
        return true;
    }
    Error unfit;
    if (plan_stays(session) &&
        !verify_matching(run->pool, settings, standing_plan(session), &unfit))
        return error_set(error, "the agreed plan does not fit, so nothing is changed: %.*s",
                         (int)strcspn(unfit.message, ";"), unfit.message);
    run_anew(session, settings, session_required(session), "the change of settings");
    return true;
}

bool session_require(Session *session, const char *id, bool required, Error *error)
{
    Study study = {.pool = session->study->pool}; /* it owns only its list */
    Settings settings = session_settings(session);
    Text change = {0};
    text_printf(&change, "%s %s", required ? "requiring" : "releasing", id);
    ASSIGN(&study.required, session_required(session));
    bool ok = study_require(&study, id, required, error) &&
              (!required_equal(&study.required, session_required(session)) ||
               error_set(error, "'%s' is %s required", id, required ? "already" : "not")) &&
              check_rules(session, &settings, &study.required, error);
    if (ok && plan_stays(session)) {
        State *state = amend(session, text_string(&change));
        ASSIGN(&state->required, &study.required);
    } else if (ok) {
        run_anew(session, &settings, &study.required, text_string(&change));
    }
    free(study.required.items);
    text_free(&change);
    return ok;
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
           !required_equal(session_required(session), &session->saved_required) ||
           !logbook_equal(session_log(session), &session->saved_log) || has_unsaved_plan(session);
}

bool session_save(Session *session, const char *path, Error *error)
{
    const Matching *plan = traced_best_plan(session_run(session));
    Study study = session_study(session);
    study.has_plan = plan != NULL;
    study.plan = plan ? *plan : (Matching){0};
    study.log = *session_log(session);
    if (!write_study_file(path, &study, error))
        return false;
    mark_saved(session, path);
    session->report.native = true;
    return true;
}
