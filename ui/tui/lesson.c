#include "tui/lesson.h"

#include "study/tour.h"

void lesson_end(App *app)
{
    if (app->session.tour.on)
        tour_end(&app->session);
    else if (app->session.game.on)
        game_end(&app->session.game, &app->background);
    else
        return;
    app_update(app);
}

/* It only changes how things are looked at. */
static bool only_looks(ActionId action)
{
    return (action >= ACTION_NEXT_PANE && action <= ACTION_ZOOM) || action == ACTION_TERMS ||
           action >= ACTION_THEME;
}

static bool take_in_game(App *app, ActionId action)
{
    Game *game = &app->session.game;
    if (action == ACTION_WORST) {
        game->revealed = !game->revealed;
        return true;
    }
    bool picks = action == ACTION_PIN || action == ACTION_UNPIN_ALL;
    if (!picks && !only_looks(action) && (action != ACTION_DETAIL || !app->context.cursor.kind))
        lesson_end(app);
    return action == ACTION_ADVERSARY || action == ACTION_CANCEL;
}

static bool take_in_tour(App *app, ActionId action)
{
    Session *session = &app->session;
    bool on = action == ACTION_RUN || action == ACTION_STEP || action == ACTION_DETAIL;
    bool plays = action == ACTION_PIN || action == ACTION_UNPIN_ALL || action == ACTION_WORST;
    if (action == ACTION_CANCEL || (on && session->tour.stop == STOP_END)) {
        dialog_close(&app->screen.dialog);
        lesson_end(app);
    } else if (on || action == ACTION_BACK) {
        tour_move(session, on ? 1 : -1);
        app_select(app, (Target){0});
        app->screen.focus = PANE_GRAPH;
    } else if (plays && session->game.on) {
        return take_in_game(app, action);
    } else if (only_looks(action)) {
        return false;
    } else {
        app_say(app, ROLE_WARNING, "Not at this stop of the tour. Space goes on, and Esc leaves.");
    }
    return true;
}

bool lesson_take_action(App *app, ActionId action)
{
    if (app->session.tour.on)
        return take_in_tour(app, action);
    if (app->session.game.on)
        return take_in_game(app, action);
    if (action != ACTION_ADVERSARY)
        return false;
    if (app->scene.plan)
        game_begin(&app->session.game, app->scene.plan);
    else
        app_say(app, ROLE_WARNING, "There is no plan yet; Space starts the solve.");
    app->screen.focus = PANE_GRAPH;
    return true;
}
