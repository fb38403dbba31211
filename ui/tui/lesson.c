#include "tui/lesson.h"

#include "study/classroom.h"

void lesson_end(App *app)
{
    Workspace *work = &app->work;
    if (!work->tour.on && !work->game.on)
        return;
    if (work->tour.on)
        tour_end(&work->tour, session_run(&work->session));
    game_end(&work->game, &app->background);
    app_update(app);
}

bool lesson_suppose(App *app, Subject subject, Error *error)
{
    Game *game = &app->work.game;
    const Matching *plan = session_plan(&app->work.session);
    if (!plan)
        return error_set(error, "there is no plan yet; Space starts the solve");
    game_begin(game, plan);
    game->supposing = true;
    app->context.cursor = subject_target(subject);
    app->context.subject = subject.vertex;
    /* The game learns from its queries what is pinned and confirmed. */
    TabId from = app->screen.tab;
    app_show(app, app->screen.layouts[TAB_SOLVER].graph);
    if (game_move(game, target_element(app->context.cursor), true, error))
        return true;
    if (!scenario_size(&game->moves))
        lesson_end(app);
    screen_show_tab(&app->screen, from);
    return false;
}

static bool propose(App *app, const Scenario *scenario, Error *error)
{
    Workspace *work = &app->work;
    if (!classroom_propose(&work->session, scenario, error))
        return false;
    playback_follow(&work->playback, &work->session);
    work->playback.tracing = true;
    screen_show(&app->screen, PANE_DETAIL);
    app->screen.visiting = true;
    return true;
}

bool lesson_propose(App *app, char *const *words, int count, Error *error)
{
    Scenario scenario = {0};
    bool ok = true;
    for (int i = 0; ok && i < count; i++) {
        Readings readings = element_read(context_pool(&app->context), words[i], false);
        ok = readings.count == 1 ||
             error_set(error,
                       "'%.200s' is not one vertex or arc of the pool; write as in "
                       ":propose 2 5:6",
                       words[i]);
        if (ok)
            element_set(&scenario, readings.element, true);
    }
    ok = ok && propose(app, &scenario, error);
    scenario_free(&scenario);
    return ok;
}

/* Nothing is recorded meanwhile, so a key that would record first ends the supposing. */
static bool take_in_supposing(App *app, ActionId action)
{
    if (action_table[action].only_looks || action == ACTION_PIN)
        return false;
    Scenario *moves = &app->work.game.moves;
    if (action == ACTION_CHANGES || action == ACTION_ACCEPT || action == ACTION_KEEP) {
        app_say(app, ROLE_WARNING,
                "This is only supposed. To choose a repair or keep a what-if, press Esc, and pin "
                "the failure%s with x.",
                plural(scenario_size(moves)));
        return true;
    }
    lesson_end(app);
    if (action == ACTION_CANCEL)
        screen_go_back(&app->screen);
    return action == ACTION_CANCEL || action == ACTION_UNDO || action == ACTION_UNPIN_ALL;
}

static bool take_in_game(App *app, ActionId action)
{
    Game *game = &app->work.game;
    if (action == ACTION_WORST) {
        game->revealed = !game->revealed;
        return true;
    }
    if (action == ACTION_PROPOSE && scenario_size(&game->moves)) {
        Error error;
        if (app_report(app, propose(app, &game->moves, &error), &error))
            lesson_end(app);
        return true;
    }
    bool picks = action == ACTION_PIN || action == ACTION_UNPIN_ALL;
    if (!picks && !action_table[action].only_looks &&
        (action != ACTION_CHOOSE || !app->context.cursor.kind))
        lesson_end(app);
    return action == ACTION_ADVERSARY || action == ACTION_CANCEL;
}

static bool take_in_tour(App *app, ActionId action)
{
    Workspace *work = &app->work;
    bool on = action == ACTION_RUN || action == ACTION_STEP || action == ACTION_CHOOSE;
    bool plays = action == ACTION_PIN || action == ACTION_UNPIN_ALL || action == ACTION_WORST;
    if (action == ACTION_CANCEL || (on && work->tour.stop == STOP_END)) {
        dialog_close(&app->screen.dialog);
        lesson_end(app);
    } else if (on || action == ACTION_BACK) {
        tour_move(&work->tour, session_run(&work->session), on ? 1 : -1);
        app_select(app, (Target){0});
        screen_show(&app->screen, screen_layout(&app->screen)->graph);
    } else if (plays && work->game.on) {
        return take_in_game(app, action);
    } else if (action_table[action].only_looks) {
        return false;
    } else if (work->tour.stop == STOP_END) {
        lesson_end(app);
        return false;
    } else {
        app_say(app, ROLE_WARNING, "Not at this stop of the tour. Space goes on, and Esc leaves.");
    }
    return true;
}

bool lesson_take_action(App *app, ActionId action)
{
    if (app->work.tour.on && take_in_tour(app, action))
        return true;
    if (app->work.tour.on)
        return false;
    if (app->work.game.on)
        return app->work.game.supposing ? take_in_supposing(app, action)
                                        : take_in_game(app, action);
    if (action != ACTION_ADVERSARY)
        return false;
    app_show(app, app->screen.layouts[TAB_SOLVER].graph);
    if (app->work.scene.plan)
        game_begin(&app->work.game, app->work.scene.plan);
    else
        app_say(app, ROLE_WARNING, "There is no plan yet; Space starts the solve.");
    return true;
}
