#include "study/session.h"

#include "io/backup.h"
#include "io/write.h"
#include "model/verify.h"
#include "study/query.h"
#include "study/study_request.h"

static void take_plan(Session *session, const Matching *plan)
{
    Study study = state_with_plan(session_state(session), plan);
    situation_free(&session->situation);
    study_free(&session->study);
    session->study = study;
    session->situation = situation_of(&session->study);
}

static const Matching *plan_of(const TracedRun *run, const Matching *meanwhile)
{
    if (run->task == TASK_ATTACK)
        return &run->study->plan;
    return traced_result(run) ? &traced_result(run)->plan : meanwhile;
}

void session_follow_plan(Session *session, const Matching *meanwhile)
{
    const Matching *plan = plan_of(session_run(session), meanwhile), *own = session_plan(session);
    if (plan && own ? !matching_equal(plan, own) : plan != own)
        take_plan(session, plan);
}

static void note_change(Session *session, const Matching *meanwhile)
{
    session->revision++;
    take_plan(session, plan_of(session_run(session), meanwhile));
}

static bool depends_on_risks(const Settings *settings)
{
    return criteria_use_risks(&settings->criteria);
}

/* What the present run had reached when it was stopped, if `next` asks the same; else NULL. */
static const Result *head_start(const Session *session, const TracedRun *next)
{
    if (!session->history.count)
        return NULL;
    const TracedRun *run = session_run(session);
    const Study *was = run->study, *is = next->study;
    Settings settings = is->settings;
    settings.time_limit = was->settings.time_limit;
    if (!depends_on_risks(&settings))
        settings.risks = was->settings.risks;
    bool same = next->task == run->task && settings_equal(&settings, &was->settings) &&
                scenario_equal(&is->pins, &was->pins) &&
                is->log.facts.count == was->log.facts.count &&
                required_equal(&is->required, &was->required) &&
                (run->task == TASK_SOLVE || matching_equal(&is->plan, &was->plan));
    return same ? traced_unproved(run) : NULL;
}

/* Takes over the study. The run is paused. */
static void begin_run(Session *session, Task task, Study *study, bool replanned, const char *change)
{
    TracedRun *run = traced_new(++session->runs, task, study);
    const Result *earlier = head_start(session, run);
    run->replanned = replanned;
    run->resumes = earlier != NULL;
    if (earlier)
        run->earlier = result_copy(earlier);
    history_push(&session->history, session->background, run, study, change);
    note_change(session, run->resumes ? &run->earlier.plan : NULL);
}

void session_open(Session *session, Background *background, Study *study, ReadReport *report,
                  const char *path, Fingerprint fingerprint)
{
    *session = (Session){.background = background,
                         .report = *report,
                         .simulation = {.samples = DEFAULT_SAMPLES, .rounds = ALL_ROUNDS}};
    *report = (ReadReport){0};
    if (!study->sharers) {
        /* So that every step of the history shares it. */
        Pool pool = study->pool;
        study->pool = (Pool){0};
        study_set_source(study, pool);
    }
    begin_run(session, study->has_plan ? TASK_ATTACK : TASK_SOLVE, study, false, "");
    saved_mark(&session->saved, session_state(session), path, fingerprint);
}

void session_replay(Session *session, Replay *replay)
{
    TracedRun *run = session_run(session);
    traced_shed(run, session->background);
    run->task = replay->head.task;
    run->timeline = replay->timeline;
    run->reply = replay->reply;
    run->finished = run->replayed = true;
    *replay = (Replay){0};
    session->history.items[0].agreed = run->task == TASK_ATTACK || scenario_size(&run->study->pins);
    note_change(session, NULL);
    saved_mark(&session->saved, session_state(session), NULL, 0);
}

void session_close(Session *session)
{
    situation_free(&session->situation);
    study_free(&session->study);
    history_free(&session->history, session->background);
    read_report_free(&session->report);
    saved_free(&session->saved);
    *session = (Session){0};
}

bool session_run_is_current(const Session *session)
{
    return scenario_equal(&session->study.pins, &session_run(session)->study->pins);
}

/* A plan from the command line may even need what an accepted round took out. */
static bool has_open_failure(const Session *session)
{
    const Matching *plan = &session->study.plan;
    bool open = scenario_size(&session_state(session)->pending);
    for (int i = 0; !open && i < plan->count; i++)
        open = exchange_hits(&plan->items[i], session_pins(session)) > 0;
    return open;
}

bool session_has_what_if(const Session *session)
{
    return !session_run_is_current(session) ||
           (session_run(session)->task == TASK_ATTACK && has_open_failure(session));
}

bool session_has_replan(const Session *session)
{
    const TracedRun *run = session_run(session);
    return run->task == TASK_SOLVE && run->replanned && run->study->has_plan &&
           session_run_is_current(session);
}

bool session_needs_repair(const Session *session)
{
    const IntList *required = session_required(session);
    if (!session_plan(session) || session_has_replan(session))
        return false;
    bool needs = has_open_failure(session);
    for (int i = 0; !needs && i < required->count; i++)
        needs = plan_find(session_plan(session), required->items[i]) < 0 &&
                !scenario_has_vertex(session_pins(session), required->items[i]);
    return needs;
}

void session_play(Session *session)
{
    session_run(session)->due = true;
}

void session_amend(Session *session, Study *study, const char *change)
{
    history_push(&session->history, session->background, session_run(session), study, change);
    note_change(session, session_plan(session));
}

void session_examine(Session *session, Study *study, const char *change)
{
    begin_run(session, TASK_ATTACK, study, true, change);
    session_play(session);
}

/* A re-plan replaces nothing until it has ended. */
static bool is_replanning(const Session *session)
{
    const TracedRun *run = session_run(session);
    return run->task == TASK_SOLVE && run->replanned && !traced_result(run);
}

/* A copy of the study with the plan that a new run takes the place of, if there is one. */
static Study standing_study(const Session *session)
{
    const Study *replaced = &session_state(session)->study;
    return study_copy(is_replanning(session) && replaced->has_plan ? replaced : &session->study);
}

void session_replan(Session *session)
{
    Study study = standing_study(session);
    begin_run(session, TASK_SOLVE, &study, true, "the re-plan");
    session_play(session);
}

/* A new run of the same question. It has the run's own pins, while those that were set since stay a
 * what-if. */
static TracedRun *run_again(Session *session, const Result *earlier)
{
    const TracedRun *run = session_run(session);
    TracedRun *next = traced_new(++session->runs, run->task, run->study);
    next->replanned = run->replanned;
    next->resumes = earlier != NULL;
    if (earlier)
        next->earlier = result_copy(earlier);
    return next;
}

static void push_run(Session *session, TracedRun *run, const char *change)
{
    Study study = study_copy(&session_state(session)->study);
    history_push(&session->history, session->background, run, &study, change);
    note_change(session, run->resumes ? &run->earlier.plan : NULL);
}

bool session_resume(Session *session)
{
    const Result *earlier = traced_unproved(session_run(session));
    if (earlier)
        push_run(session, run_again(session, earlier), "going on with the solve");
    return earlier != NULL;
}

/* The same input gives the same steps, so the new run comes by the same moment. */
void session_propose(Session *session, const Proposal *proposal)
{
    const TracedRun *run = session_run(session);
    TracedRun *next = run_again(session, run->resumes ? &run->earlier : NULL);
    proposals_add_all(&next->proposals, &run->proposals);
    proposals_add(&next->proposals, proposal);
    push_run(session, next, "your scenario");
    traced_seek_proposal(next);
}

void session_start_over(Session *session, Study *study, const char *change)
{
    TracedRun *run = traced_new(++session->runs, TASK_SOLVE, study);
    run->replanned = true;
    history_push(&session->history, session->background, run, study, change);
    session->history.items[session->history.now].agreed = false;
    note_change(session, NULL);
    session_play(session);
}

static bool plan_stays(const Session *session)
{
    return session_plan(session) && session_state(session)->agreed && !is_replanning(session);
}

/* What a solve would refuse at its start is refused before anything changes. */
static bool check_rules(const Session *session, const Settings *settings, const IntList *required,
                        Error *error)
{
    Request request = study_request(&session->situation, TASK_SOLVE);
    request.settings = *settings;
    request.required = required;
    request.prefer = NULL;
    return solve_check(&request, error);
}

static void run_anew(Session *session, const Settings *settings, const IntList *required,
                     const char *change)
{
    const TracedRun *run = session_run(session);
    /* Whoever has not started yet is setting up a lesson, and wants to see its first step. */
    bool waits = !run->playing && !run->due && run->timeline.shown == 0 && !traced_at_end(run);
    Study study = standing_study(session);
    study.settings = *settings;
    ASSIGN(&study.required, required);
    begin_run(session, plan_stays(session) ? TASK_ATTACK : TASK_SOLVE, &study,
              is_replanning(session) || saved_lacks_plan(&session->saved, run), change);
    if (!waits)
        session_play(session);
}

bool session_configure(Session *session, const Settings *settings, Error *error)
{
    const Settings *running = &session_run(session)->study->settings;
    const Pool *pool = session_pool(session);
    Hazard hazard = {.pool = pool, .pins = session_pins(session), .risks = settings->risks};
    bool other_risks = !risks_equal(&settings->risks, &session->study.settings.risks);
    if (!check_rules(session, settings, session_required(session), error) ||
        (other_risks && !hazard_check(&hazard, error)))
        return false;
    if (depends_on_risks(settings) && session->report.bad_risk)
        return error_set(error, "%s", session->report.bad_risk);
    Settings relevant = *settings;
    if (!depends_on_risks(settings))
        relevant.risks = running->risks;
    if (settings_equal(&relevant, running)) {
        if (other_risks) {
            Study study = study_copy(&session_state(session)->study);
            study.settings.risks = settings->risks;
            session_amend(session, &study, "the change of risks");
        }
        return true;
    }
    Error unfit;
    if (plan_stays(session) && !verify_matching(pool, settings, session_plan(session), &unfit))
        return error_set(error, "the agreed plan does not fit, so nothing is changed: %.*s",
                         (int)strcspn(unfit.message, ";"), unfit.message);
    run_anew(session, settings, session_required(session), "the change of settings");
    return true;
}

bool session_require(Session *session, const char *id, bool required, Error *error)
{
    Study study = study_copy(&session_state(session)->study);
    Text change = {0};
    text_printf(&change, "%s %s", required ? "requiring" : "releasing", id);
    bool ok = study_require(&study, id, required, error) &&
              (!required_equal(&study.required, session_required(session)) ||
               error_set(error, "'%s' is %s required", id, required ? "already" : "not")) &&
              check_rules(session, &study.settings, &study.required, error);
    if (ok && plan_stays(session))
        session_amend(session, &study, text_string(&change));
    else if (ok)
        run_anew(session, &study.settings, &study.required, text_string(&change));
    study_free(&study);
    text_free(&change);
    return ok;
}

const char *session_undo(Session *session, int direction)
{
    long before = session_run(session)->number;
    if (!history_move(&session->history, session->background, direction))
        return NULL;
    note_change(session, session_run(session)->number == before ? session_plan(session) : NULL);
    return session->history.items[session->history.now + (direction < 0)].change;
}

bool session_unsaved(const Session *session)
{
    return saved_lacks(&session->saved, session_state(session));
}

Study session_to_save(const Session *session)
{
    const State *state = session_state(session);
    const Matching *plan = traced_best_plan(state->run);
    return plan ? state_with_plan(state, plan) : study_copy(&state->study);
}

bool session_save(Session *session, const char *path, Text *notice, Error *error)
{
    Study study = session_to_save(session);
    bool own = saved_is_at(&session->saved, path) && !saved_was_replaced(&session->saved);
    bool ok =
        (own || backup_study(path, &study, notice, error)) && write_study_file(path, &study, error);
    study_free(&study);
    if (ok) {
        saved_mark(&session->saved, session_state(session), path, fingerprint_of_file(path));
        session->report.native = true;
    }
    return ok;
}
