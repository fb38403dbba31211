#include "tui/app.h"

#include "base/clock.h"
#include "views/dialog.h"
#include "views/prompt.h"
#include "views/screen.h"
#include "views/words.h"

#include <curses.h>
#include <stdarg.h>
#include <stdio.h>

void app_say(App *app, Role role, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(app->message.message, sizeof app->message.message, format, arguments);
    va_end(arguments);
    app->message_role = role;
}

void app_play(App *app)
{
    traced_play(app_run(app), app->pace == 0);
    app->next_step = clock_seconds();
}

void app_open(App *app, Study *study, ReadReport *report, const char *path, bool paused)
{
    if (app->session.study)
        session_close(&app->session);
    session_open(&app->session, &app->crew, study, report, path);
    drawing_free(&app->drawing);
    CLEAR(app->windows, PANE_COUNT);
    app->cursor = (Target){0};
    app->subject = 0;
    if (!paused)
        app_play(app);
    const ReadReport *own = &app->session.report;
    if (own->warnings.count)
        app_say(app, ROLE_WARNING, "%d import warning%s (! lists all): %s", own->warnings.count,
                plural(own->warnings.count), own->warnings.items[0]);
}

/* Returns the seconds until the next step of a paced run, or -1. */
static double pace_run(App *app)
{
    TracedRun *run = app_run(app);
    if (!run->playing || !app->pace || run->stopping)
        return -1;
    double now = clock_seconds();
    if (now >= app->next_step && !run->seeking) {
        traced_forward(run, app_kinds(app));
        app->next_step = now + 1.0 / app->pace;
    }
    return run->seeking ? -1 : MAX(0, app->next_step - now);
}

/* How the user's last command went, which news from the solver must not wipe out. */
static bool shows_outcome(const App *app)
{
    return app->message.message[0] &&
           (app->message_role == ROLE_ERROR || app->message_role == ROLE_GOOD);
}

double app_update(App *app)
{
    Session *session = &app->session;
    TracedRun *run = app_run(app);
    bool was_live = !run->finished, more = traced_collect(run);
    if (run->finished && !app->pace)
        run->playing = false;
    double wait = pace_run(app);
    if (was_live && traced_at_end(run)) {
        session->tracing = false;
        if (traced_result(run) && run->task == TASK_SOLVE && session_has_what_if(session) &&
            !shows_outcome(app))
            app_say(app, ROLE_WARNING, "The solve has ended, and the pins now apply to its plan.");
    }
    session_inquire(session, dialog_side_work(app));
    crew_reap(&app->crew);
    scene_update(&app->scene, session);
    return more ? 0 : wait;
}

void app_key(App *app, int key)
{
    ActionId action = action_of_key(key);
    if (action != ACTION_REPAINT)
        app->message.message[0] = '\0';
    if (key == KEY_MOUSE)
        screen_mouse(app);
    else if (action != ACTION_REPAINT && app->prompt.lead)
        prompt_key(app, key);
    else if (action != ACTION_REPAINT && app->dialog)
        dialog_key(app, key);
    else if (action != ACTION_COUNT)
        action_run(app, action);
}

void app_select(App *app, Target target)
{
    app->cursor = target;
    if (target.kind == TARGET_NONE)
        return;
    if (target.kind == TARGET_VERTEX || target.to != app->subject)
        app->subject = target.at;
    Text words = {0};
    explain_target(&words, app, target);
    app_say(app, ROLE_TEXT, "%s", text_string(&words));
    text_free(&words);
}

bool app_is_pinned(const App *app, Target target)
{
    const Scenario *pins = session_pins(&app->session);
    return target.kind == TARGET_ARC ? scenario_has_arc(pins, (Arc){target.at, target.to})
                                     : scenario_has_vertex(pins, target.at);
}

void app_pin(App *app, Target target, bool pinned)
{
    Scenario pins = {0};
    Text name = {0}, change = {0};
    words_target(&name, app_pool(app), target);
    text_printf(&change, "%s %s", pinned ? "pinning" : "unpinning", text_string(&name));
    scenario_assign(&pins, session_pins(&app->session));
    if (target.kind == TARGET_ARC)
        (pinned ? scenario_add_arc : scenario_remove_arc)(&pins, (Arc){target.at, target.to});
    else
        (pinned ? scenario_add_vertex : scenario_remove_vertex)(&pins, target.at);
    if (app_is_pinned(app, target) == pinned)
        app_say(app, ROLE_WARNING, "%s is %s pinned.", text_string(&name),
                pinned ? "already" : "not");
    else
        session_pin(&app->session, &pins, text_string(&change));
    scenario_free(&pins);
    text_free(&name);
    text_free(&change);
}

void app_unpin_all(App *app)
{
    if (scenario_size(session_pins(&app->session)))
        session_pin(&app->session, &(Scenario){0}, "unpinning everything");
    else
        app_say(app, ROLE_WARNING, "Nothing is pinned.");
}

bool app_configure(App *app, const Settings *settings, Error *error)
{
    const TracedRun *run = app_run(app);
    if (!settings_check(settings, error))
        return false;
    if (settings_equal(settings, &run->settings))
        return true;
    /* Whoever has not started yet is setting up a lesson, and wants to see its first step. */
    bool waits = !run->playing && run->timeline.shown == 0;
    bool examined = run->task == TASK_ATTACK;
    session_configure(&app->session, settings);
    if (examined && app_run(app)->task == TASK_SOLVE)
        app_say(app, ROLE_WARNING,
                "The given plan does not fit these caps, so a new one is sought.");
    if (!waits)
        app_play(app);
    return true;
}

bool app_set_theme(App *app, const char *name, Error *error)
{
    if (!theme_load(&app->theme, name, error))
        return false;
    theme_apply(&app->theme);
    app_say(app, ROLE_TEXT, "Theme: %s", name);
    return true;
}

void app_free(App *app)
{
    if (app->session.study)
        session_close(&app->session);
    scene_free(&app->scene);
    drawing_free(&app->drawing);
    text_free(&app->picker.folder);
    names_free(&app->picker.entries);
}
