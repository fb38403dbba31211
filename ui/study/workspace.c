#include "study/workspace.h"

void workspace_open(Workspace *workspace, Background *background, Study *study, ReadReport *report,
                    const char *path, Fingerprint fingerprint)
{
    Playback playback = {.pace = workspace->playback.pace, .hidden = workspace->playback.hidden};
    workspace_close(workspace);
    workspace->playback = playback;
    session_open(&workspace->session, background, study, report, path, fingerprint);
}

void workspace_close(Workspace *workspace)
{
    Background *background = workspace->session.background;
    if (!background)
        return;
    scene_free(&workspace->scene);
    analyses_free(&workspace->analyses, background);
    game_end(&workspace->game, background);
    session_close(&workspace->session);
    *workspace = (Workspace){0};
}

/* While a solve goes on, questions are about the plan that is on the screen: on the Solver tab the
 * one under test, and on the others the best so far. A question keeps its plan. */
static void hold_plan(Workspace *workspace, bool solver)
{
    Session *session = &workspace->session;
    const TracedRun *run = session_run(session);
    Moment moment = timeline_moment(&run->timeline);
    const Matching *plan = solver ? moment_plan(&moment) : traced_best_plan(run);
    bool asked = session_has_what_if(session) || workspace->playback.want_worst;
    session_follow_plan(session, asked && session_plan(session) ? session_plan(session) : plan);
}

Update workspace_update(Workspace *workspace, Demand demand)
{
    Session *session = &workspace->session;
    Playback *playback = &workspace->playback;
    TracedRun *run = session_run(session);
    playback_follow(playback, session);
    bool was_live = !run->finished, more = traced_collect(run);
    double wait = playback_advance(playback, run);
    tour_advance(&workspace->tour, run, &workspace->game, session->background);
    bool ended = was_live && traced_at_end(run);
    playback->tracing &= !ended;
    playback->want_worst &= demand.solver;
    if (workspace->way_revision != session->revision)
        workspace->way = 0;
    workspace->way_revision = session->revision;

    hold_plan(workspace, demand.solver);
    unsigned needs = demand.needs | (demand.solver ? NEED_REPAIRS : 0U) |
                     (playback->want_worst ? NEED_WORST : 0U);
    analyses_ask(&workspace->analyses, session, needs, demand.patient);
    analyses_ask_game(&workspace->game, session);
    background_reap(session->background);
    if (demand.solver)
        scene_of_solver(&workspace->scene, session, &workspace->analyses, playback,
                        &workspace->game);
    else
        scene_of_round(&workspace->scene, session,
                       needs & NEED_WAYS ? &workspace->analyses.ways : NULL, workspace->way);
    return (Update){.wait = more ? 0 : wait, .ended = ended};
}

void workspace_begin_tour(Workspace *workspace)
{
    Session *session = &workspace->session;
    TracedRun *run = session_run(session);
    Background alone = {.wake = session->background->wake, .threads = 1};
    traced_shed(run, session->background);
    traced_start(run, &alone);
    workspace->playback.pace = 0;
    workspace->tour = (Tour){.on = true};
    session_play(session);
}

bool workspace_stop(Workspace *workspace)
{
    TracedRun *run = session_run(&workspace->session);
    if (workspace->analyses.worst.worker)
        worker_order(workspace->analyses.worst.worker, ORDER_CANCEL);
    else if (run->worker && !run->stopping && (run->playing || run->seeking || run->timeline.shown))
        traced_cancel(run);
    else
        return false;
    return true;
}
