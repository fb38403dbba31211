#include "tui/lesson.h"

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
    } else {
        app_say(app, ROLE_WARNING, "Not at this stop of the tour. Space goes on, and Esc leaves.");
    }
    return true;
}

bool lesson_take_action(App *app, ActionId action)
{
    if (app->work.tour.on)
        return take_in_tour(app, action);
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
