#include "study/analyses.h"

#include "study/study_request.h"

/* For work that nobody is waiting to stop, unless the settings have a limit. */
enum { SIDE_SECONDS = 10, PROTECT_SECONDS = 60 };
enum { REPAIR_BACKLOG = 256 };

/* Every method gives the same numbers, and no trace of these is shown; so take the quickest, and
 * the first stage that serves every policy. */
static WorkerJob side_job(const Session *session, JobKind kind, Task task, const Matching *plan)
{
    Request request = study_request(&session->situation, task);
    request.pool = session_pool(session);
    request.plan = plan;
    request.prefer = NULL;
    request.repair_only = task == TASK_REPAIR;
    request.required = task == TASK_SOLVE || kind == JOB_CHOICES ? request.required : NULL;
    request.settings.method = METHOD_FAST;
    request.settings.first_stage = FIRST_STAGE_BENDERS;
    if (task == TASK_REPAIR)
        request.settings.time_limit = 0;
    if (kind == JOB_SOLVE)
        request.settings.risks = session_run(session)->study->settings.risks;
    return (WorkerJob){.kind = kind, .request = request, .known = &session_log(session)->known};
}

static WorkerJob with_time_limit(WorkerJob job)
{
    if (job.request.settings.time_limit <= 0)
        job.request.settings.time_limit = SIDE_SECONDS;
    return job;
}

static WorkerJob repair_job(const Session *session, const Matching *plan)
{
    WorkerJob job = side_job(session, JOB_SOLVE, TASK_REPAIR, plan);
    job.backlog = REPAIR_BACKLOG;
    return job;
}

static WorkerJob attack_job(const Session *session, const Matching *plan)
{
    return with_time_limit(side_job(session, JOB_SOLVE, TASK_ATTACK, plan));
}

/* For a job about a plan, of which there may be none. */
static void watch(Query *query, const Session *session, WorkerJob job, bool watched)
{
    if (job.request.plan)
        query_watch(query, session->background, job, watched);
    else
        query_drop(query, session->background);
}

/* The policy in force goes first and alone, as it is the one that the user waits for. */
static void ask_repairs(Query *repairs, const Session *session, const Matching *plan, bool watched)
{
    Policy chosen = session->study.settings.policy;
    for (unsigned i = 0; i < POLICY_COUNT; i++) {
        WorkerJob job = repair_job(session, plan);
        job.request.settings.policy = (chosen + i) % POLICY_COUNT;
        watch(&repairs[job.request.settings.policy], session, job,
              watched && (i == 0 || !repairs[chosen].worker));
    }
}

/* The first maximum plan that a finished solve found, or NULL. */
static const Matching *ordinary_plan(const TracedRun *run)
{
    const Result *result = traced_result(run);
    bool known = result && run->task == TASK_SOLVE && !traced_has_rules(run) &&
                 result->deterministic != UNKNOWN;
    return known ? &run->timeline.items[0].matching : NULL;
}

static bool proved_ordinary_plan(const TracedRun *run)
{
    const Result *result = traced_result(run);
    return ordinary_plan(run) && result->guarantee == result->upper_bound &&
           matching_equal(ordinary_plan(run), &result->plan);
}

const Result *analyses_ordinary(const Analyses *analyses, const TracedRun *run)
{
    return proved_ordinary_plan(run) ? traced_result(run) : query_result(&analyses->ordinary);
}

static void ask_ordinary(Query *ordinary, const Session *session, bool watched)
{
    const TracedRun *run = session_run(session);
    WorkerJob job =
        attack_job(session, proved_ordinary_plan(run) || run->replayed ? NULL : ordinary_plan(run));
    request_under(&job.request, &run->situation);
    job.request.settings.arc_percent = 0;
    if (job.request.plan)
        job.request.settings.arc_budget = traced_result(run)->settings.arc_budget;
    watch(ordinary, session, job, watched);
}

/* The run's result, if the pins are those that it was found with. */
static const Result *own_guarantee(const Session *session)
{
    return session_run_is_current(session) ? traced_result(session_run(session)) : NULL;
}

const Result *analyses_guarantee(const Analyses *analyses, const Session *session)
{
    const Result *own = own_guarantee(session);
    return own ? own : query_result(&analyses->guarantee);
}

/* A run that is about to give the guarantee needs no second search beside it. */
static void ask_guarantee(Query *guarantee, const Session *session, const Matching *plan,
                          bool watched)
{
    const TracedRun *run = session_run(session);
    bool coming = session_run_is_current(session) && run->task == TASK_ATTACK && run->playing &&
                  run->following && run->study->settings.method == METHOD_FAST;
    watch(guarantee, session, attack_job(session, own_guarantee(session) ? NULL : plan),
          watched && !coming);
}

static void ask_advice(Analyses *analyses, const Session *session, unsigned needs, int patient)
{
    const Matching *plan = session_plan(session);
    const Pool *pool = session_pool(session);

    WorkerJob ways =
        side_job(session, JOB_CHOICES, TASK_REPAIR, session_needs_repair(session) ? plan : NULL);
    watch(&analyses->ways, session, ways, needs & NEED_WAYS);

    bool is_patient = patient < pool_size(pool) && !pool_is_ndd(pool, patient) &&
                      !study_has_received(&session->study, patient);
    WorkerJob why = side_job(session, JOB_EXPLAIN, TASK_REPAIR, is_patient ? plan : NULL);
    why.patient = patient;
    watch(&analyses->explanation, session, with_time_limit(why), needs & NEED_EXPLANATION);
}

/* A risk that could not be read must not be replaced by a default without a word. */
static void ask_by_risks(Analyses *analyses, const Session *session, unsigned needs)
{
    const Matching *plan = session->report.bad_risk ? NULL : session_plan(session);
    WorkerJob protect = side_job(session, JOB_PROTECT, TASK_ATTACK, plan);
    if (protect.request.settings.time_limit <= 0)
        protect.request.settings.time_limit = PROTECT_SECONDS;
    protect.confirmations = DEFAULT_CONFIRMATIONS;
    protect.request.threads = session->background->threads;
    watch(&analyses->protection, session, protect, needs & NEED_PROTECTION);

    WorkerJob odds = side_job(session, JOB_SIMULATE, TASK_ATTACK, plan);
    odds.simulation = session->simulation;
    odds.simulation.threads = session->background->threads;
    /* The samples would take the processors from the list, which is what the user acts on. */
    const Protection *list = analyses_protection(analyses);
    bool listing = needs & NEED_PROTECTION && analyses->protection.worker &&
                   !(list && list->ranked.count == list->candidates);
    watch(&analyses->odds, session, odds, needs & NEED_ODDS && !listing);
}

static void ask_comparisons(Analyses *analyses, const Session *session, unsigned needs)
{
    Background *background = session->background;
    const Matching *plan = session_plan(session);
    /* A plan is the user's own unless the present solve has just found it. */
    bool own = session_run(session)->task == TASK_ATTACK || session_has_what_if(session);
    query_watch(&analyses->plans, background,
                with_time_limit(side_job(session, JOB_COMPARE, TASK_SOLVE, own ? plan : NULL)),
                needs & NEED_PLANS);

    if (plan && needs & NEED_WHAT_IFS)
        what_ifs_advance(&analyses->what_ifs, background, &session->study,
                         side_job(session, JOB_SOLVE, TASK_REPAIR, plan),
                         attack_job(session, plan));
    else
        what_ifs_free(&analyses->what_ifs, background);

    WorkerJob solve = with_time_limit(side_job(session, JOB_SOLVE, TASK_SOLVE, NULL));
    if (needs & (NEED_VERTEX_CURVE | NEED_ARC_CURVE))
        curve_advance(&analyses->curve, background, solve, needs & NEED_ARC_CURVE);
    else
        curve_rest(&analyses->curve, background, solve);
}

void analyses_ask(Analyses *analyses, const Session *session, unsigned needs, int patient)
{
    const Matching *plan = session_plan(session);
    ask_repairs(analyses->repairs, session, session_has_what_if(session) ? plan : NULL,
                needs & NEED_REPAIRS);
    ask_ordinary(&analyses->ordinary, session, needs & NEED_REPAIRS);
    watch(&analyses->worst, session,
          side_job(session, JOB_SOLVE, TASK_ATTACK, needs & NEED_WORST ? plan : NULL), true);
    ask_guarantee(&analyses->guarantee, session, plan, needs & NEED_GUARANTEE);
    ask_advice(analyses, session, needs, patient);
    ask_by_risks(analyses, session, needs);
    ask_comparisons(analyses, session, needs);
}

void analyses_ask_game(Game *game, const Session *session)
{
    if (!game->on)
        return;
    Scenario failures = {0};
    scenario_assign(&failures, session_pins(session));
    scenario_add_all(&failures, &game->moves);
    WorkerJob repair = repair_job(session, scenario_size(&game->moves) ? &game->plan : NULL);
    repair.request.pins = &failures;
    watch(&game->repair, session, repair, true);
    watch(&game->worst, session, attack_job(session, &game->plan), true);
    scenario_free(&failures);
}

void analyses_free(Analyses *analyses, Background *background)
{
    Query *const queries[] = {&analyses->worst, &analyses->guarantee,   &analyses->ordinary,
                              &analyses->ways,  &analyses->explanation, &analyses->protection,
                              &analyses->odds,  &analyses->plans};
    for (int i = 0; i < COUNT_OF(queries); i++)
        query_drop(queries[i], background);
    for (Policy policy = 0; policy < POLICY_COUNT; policy++)
        query_drop(&analyses->repairs[policy], background);
    curve_free(&analyses->curve, background);
    what_ifs_free(&analyses->what_ifs, background);
}

const Choices *analyses_ways(const Analyses *analyses)
{
    const Reply *reply = query_answer(&analyses->ways);
    return reply && reply->choices.count ? &reply->choices : NULL;
}

const Protection *analyses_protection(const Analyses *analyses)
{
    const Reply *reply = query_answer(&analyses->protection);
    return reply ? &reply->protection : NULL;
}

const Odds *analyses_odds(const Analyses *analyses)
{
    const Reply *reply = query_answer(&analyses->odds);
    return reply ? &reply->odds : NULL;
}

const Tradeoff *analyses_plans(const Analyses *analyses)
{
    const Reply *reply = query_answer(&analyses->plans);
    return reply && reply->tradeoff.count ? &reply->tradeoff : NULL;
}
