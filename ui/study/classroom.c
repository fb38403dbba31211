#include "study/classroom.h"

#include "model/locks.h"

bool classroom_may_edit(const Session *session, Error *error)
{
    const Logbook *log = session_log(session);
    if (log->rounds.count || log->facts.count || log->what_ifs.count || log->locked.count ||
        scenario_size(&log->confirmed))
        return error_set(error, "this study has facts, rounds or what-ifs, so its pool cannot be "
                                "edited; u undoes them, and :update takes in a fresh export");
    return !scenario_size(&session->study.pins) ||
           error_set(error, "a pool with pins cannot be edited; X unpins them all");
}

void classroom_set_pool(Session *session, Pool *pool, const char *change)
{
    const Study *old = &session->study;
    Study study = {.name = old->name ? memory_string(old->name) : NULL, .settings = old->settings};
    for (int i = 0; i < old->required.count; i++) {
        int patient = pool_find(pool, pool_id(&old->pool, old->required.items[i]));
        if (patient >= 0)
            PUSH(&study.required, patient);
    }
    study_set_source(&study, *pool);
    *pool = (Pool){0};
    session_start_over(session, &study, change);
}

static bool check_scenario(const TracedRun *run, const Scenario *scenario, Error *error)
{
    const Situation *situation = &run->situation;
    const Settings *settings = &run->study->settings;
    int arcs = run->timeline.count ? run->timeline.items[0].total : settings->arc_budget;
    if (!run->timeline.count && settings->arc_percent > 0)
        return error_set(error, "the arc budget is not yet worked out; n makes the first step");
    if (scenario->vertices.count > settings->vertex_budget || scenario->arcs.count > arcs)
        return error_set(error, "the budget lets at most %d vert%s and %d arc%s fail",
                         settings->vertex_budget, settings->vertex_budget == 1 ? "ex" : "ices",
                         arcs, plural(arcs));
    Scenario barred = locks_certain(&situation->confirmed, &situation->locked);
    scenario_add_all(&barred, &situation->pins);
    bool ok = true;
    for (int i = 0; i < scenario->vertices.count; i++)
        ok &= !scenario_has_vertex(&barred, scenario->vertices.items[i]);
    for (int i = 0; i < scenario->arcs.count; i++)
        ok &= !scenario_has_arc(&barred, scenario->arcs.items[i]) &&
              !scenario_fails_end(&situation->pins, scenario->arcs.items[i]);
    scenario_free(&barred);
    return ok || error_set(error, "a scenario cannot fail what is pinned, confirmed or locked");
}

/* A scenario that is shown and not yet repaired gives way to it. */
static Proposal next_step(const TracedRun *run)
{
    const Event *event = timeline_moment(&run->timeline).event;
    if (!event || !event->iteration)
        return (Proposal){.iteration = 1, .step = 1};
    return (Proposal){.iteration = event->iteration,
                      .step = event->step + (event->kind != EVENT_SCENARIO)};
}

bool classroom_propose(Session *session, const Scenario *scenario, Error *error)
{
    const TracedRun *run = session_run(session);
    const Settings *settings = &run->study->settings;
    if (run->replayed)
        return error_set(error, "a replay shows what was saved, and takes no proposal");
    if (settings->method == METHOD_FAST || settings->policy == POLICY_KEEP_INTACT)
        return error_set(error, "only the paper's methods take a proposal, and not under "
                                "keep-intact; try :set method fbsa-mb");
    if (!check_scenario(run, scenario, error))
        return false;
    Proposal proposal = next_step(run);
    proposal.scenario = *scenario;
    session_propose(session, &proposal);
    return true;
}
