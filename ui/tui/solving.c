#include "tui/solving.h"

static void say_ended(App *app)
{
    app_say(app, ROLE_TEXT, "%s",
            app->screen.tab == TAB_SOLVER
                ? "That was the last step. b steps back, g in the trace rewinds, and r plans anew."
                : "The solve has ended. r plans anew.");
}

void solving_toggle(App *app, ActionId action)
{
    (void)action;
    if (!playback_toggle(&app->work.playback, &app->work.session))
        say_ended(app);
}

void solving_step(App *app, ActionId action)
{
    Playback *playback = &app->work.playback;
    bool by_iteration = action == ACTION_ITERATION || action == ACTION_BACK_ITERATION;
    unsigned kinds = by_iteration ? KIND(EVENT_PLAN) | KIND(EVENT_DONE) : playback_kinds(playback);
    screen_show_tab(&app->screen, TAB_SOLVER);
    if (!playback_step(playback, session_run(&app->work.session), kinds,
                       action == ACTION_STEP || action == ACTION_ITERATION ? 1 : -1))
        say_ended(app);
}

void solving_change_pace(App *app, ActionId action)
{
    Playback *playback = &app->work.playback;
    playback_change_pace(playback, session_run(&app->work.session),
                         action == ACTION_FASTER ? 1 : -1);
    if (playback->pace)
        app_say(app, ROLE_TEXT, "Speed: %d step%s a second.", playback->pace,
                plural(playback->pace));
    else
        app_say(app, ROLE_TEXT, "Speed: as fast as the solver goes.");
}

void solving_toggle_worst(App *app, ActionId action)
{
    (void)action;
    screen_show_tab(&app->screen, TAB_SOLVER);
    if (session_plan(&app->work.session))
        playback_toggle_worst(&app->work.playback);
    else
        app_say(app, ROLE_WARNING, "There is no plan yet; Space starts the solve.");
}

void solving_replan(App *app, ActionId action)
{
    (void)action;
    session_replan(&app->work.session);
}
