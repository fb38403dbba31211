#include "study/questions.h"

/* For questions that nobody is waiting to stop, unless the settings have a limit. */
enum { SIDE_SECONDS = 10 };
enum { REPAIR_BACKLOG = 256 };

/* Every method gives the same numbers, and no trace of these is shown; so take the quickest, and
 * the first stage that serves every policy. */
static Request side_request(const Session *session, Task task, const Matching *plan)
{
    const TracedRun *run = session_run(session);
    Request request = {.task = task,
                       .pool = run->pool,
                       .settings = run->settings,
                       .plan = plan,
                       .pins = session_pins(session),
                       .repair_only = task == TASK_REPAIR,
                       .required = task == TASK_SOLVE ? session_required(session) : NULL};
    request.settings.method = METHOD_FAST;
    request.settings.first_stage = FIRST_STAGE_BENDERS;
    if (task == TASK_REPAIR)
        request.settings.time_limit = 0;
    return request;
}

static void limit_time(Request *request)
{
    if (request->settings.time_limit <= 0)
        request->settings.time_limit = SIDE_SECONDS;
}

/* While a solve goes on, the pins stay with the plan that was on the screen when they were set. */
static void hold_plan(Session *session, const Moment *moment, bool needed)
{
    if (session->holding && needed)
        return;
    const Matching *plan = moment_plan(moment);
    session->holding = plan != NULL;
    if (plan)
        matching_assign(&session->held, plan);
}

/* The policy in force goes first and alone, as it is the one that the user waits for. */
static void ask_repairs(Session *session, const Matching *plan)
{
    Policy chosen = session_run(session)->settings.policy;
    for (unsigned i = 0; i < POLICY_COUNT; i++) {
        Job job = {.request = side_request(session, TASK_REPAIR, plan), .backlog = REPAIR_BACKLOG};
        job.request.settings.policy = (chosen + i) % POLICY_COUNT;
        Inquiry *inquiry = &session->repairs[job.request.settings.policy];
        if (plan && (i == 0 || !session->repairs[chosen].worker))
            inquiry_ask(inquiry, session->background, job);
        else
            inquiry_drop(inquiry, session->background);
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

const Result *questions_ordinary(const Session *session)
{
    const TracedRun *run = session_run(session);
    return proved_ordinary_plan(run) ? traced_result(run) : inquiry_result(&session->ordinary);
}

static void ask_ordinary(Session *session)
{
    const TracedRun *run = session_run(session);
    if (!ordinary_plan(run) || proved_ordinary_plan(run)) {
        inquiry_drop(&session->ordinary, session->background);
        return;
    }
    Job job = {.request = side_request(session, TASK_ATTACK, ordinary_plan(run))};
    job.request.pins = &run->pins;
    job.request.settings.arc_percent = 0;
    job.request.settings.arc_budget = traced_result(run)->settings.arc_budget;
    limit_time(&job.request);
    inquiry_ask(&session->ordinary, session->background, job);
}

static void ask_curve(Session *session, bool by_arcs)
{
    Request request = side_request(session, TASK_SOLVE, NULL);
    limit_time(&request);
    curve_advance(&session->curve, session->background, &request, by_arcs);
}

static void ask_what_ifs(Session *session, const Matching *plan)
{
    Request repair = side_request(session, TASK_REPAIR, plan);
    Request attack = side_request(session, TASK_ATTACK, plan);
    limit_time(&attack);
    if (plan)
        comparison_advance(&session->comparison, session->background, session_log(session), &repair,
                           &attack);
    else
        comparison_free(&session->comparison, session->background);
}

/* The run's result, if the pins are those that it was found with. */
static const Result *own_guarantee(const Session *session)
{
    const TracedRun *run = session_run(session);
    return scenario_equal(&run->pins, session_pins(session)) ? traced_result(run) : NULL;
}

const Result *questions_guarantee(const Session *session)
{
    const Result *own = own_guarantee(session);
    return own ? own : inquiry_result(&session->forecast.guarantee);
}

const char *questions_odds_error(const Session *session)
{
    const char *unread = session->report.bad_risk;
    return unread ? unread : inquiry_error(&session->forecast.sampling);
}

static void ask_odds(Session *session, const Matching *plan, bool watched)
{
    Forecast *forecast = &session->forecast;
    if (!plan || session->report.bad_risk) {
        forecast_free(forecast, session->background);
        return;
    }
    Request request = side_request(session, TASK_ATTACK, plan);
    Job attack = {.request = request};
    limit_time(&attack.request);
    bool answered =
        !forecast->guarantee.worker && inquiry_is_asked(&forecast->guarantee, &attack.request);
    if (!own_guarantee(session) && (watched || answered))
        inquiry_ask(&forecast->guarantee, session->background, attack);
    else
        inquiry_drop(&forecast->guarantee, session->background);
    request.settings.risks = session_state(session)->risks;
    forecast_advance(forecast, session->background, &request, session->simulation, watched);
}

/* A plan is the user's own unless the present solve has just found it. */
static void ask_rivals(Session *session, const Matching *plan, bool watched)
{
    bool own = session_run(session)->task == TASK_ATTACK || session_has_what_if(session);
    Request request = side_request(session, TASK_SOLVE, own ? plan : NULL);
    request.settings.risks = session_state(session)->risks;
    limit_time(&request);
    rivalry_advance(&session->rivalry, session->background, &request, watched);
}

static void ask_game(Session *session)
{
    Game *game = &session->game;
    if (!game->on)
        return;
    Job attack = {.request = side_request(session, TASK_ATTACK, &game->plan)};
    Job repair = {.request = side_request(session, TASK_REPAIR, &game->plan),
                  .backlog = REPAIR_BACKLOG};
    Scenario failures = {0};
    scenario_assign(&failures, session_pins(session));
    scenario_add_all(&failures, &game->moves);
    repair.request.pins = &failures;
    if (scenario_size(&game->moves))
        inquiry_ask(&game->repair, session->background, repair);
    else
        inquiry_drop(&game->repair, session->background);
    limit_time(&attack.request);
    inquiry_ask(&game->worst, session->background, attack);
    scenario_free(&failures);
}

void questions_ask(Session *session, const Moment *moment, SideWork side)
{
    Background *background = session->background;
    bool what_if = session_has_what_if(session);
    hold_plan(session, moment,
              what_if || session->want_worst || side == SIDE_WEAK_POINTS || side == SIDE_WHAT_IFS ||
                  side == SIDE_ODDS);
    const Matching *plan = session_plan(session);
    ask_repairs(session, what_if ? plan : NULL);
    ask_ordinary(session);
    ask_game(session);
    ask_what_ifs(session, side == SIDE_WHAT_IFS ? plan : NULL);
    ask_odds(session, plan, side == SIDE_ODDS);
    ask_rivals(session, plan, side == SIDE_RIVALS);
    if (plan && session->want_worst)
        inquiry_ask(&session->worst, background,
                    (Job){.request = side_request(session, TASK_ATTACK, plan)});
    else
        inquiry_drop(&session->worst, background);
    if (plan && side == SIDE_WEAK_POINTS)
        inquiry_ask(
            &session->weak_points, background,
            (Job){.request = side_request(session, TASK_REPAIR, plan), .weak_points = true});
    else
        inquiry_drop(&session->weak_points, background);
    if (side == SIDE_VERTEX_CURVE || side == SIDE_ARC_CURVE)
        ask_curve(session, side == SIDE_ARC_CURVE);
    else
        inquiry_drop(&session->curve.inquiry, background);
}
