#include "tui/app.h"

#include "study/update.h"
#include "views/explain.h"

#include <stdarg.h>
#include <stdio.h>

void app_say(App *app, Role role, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(app->screen.message.message, sizeof app->screen.message.message, format, arguments);
    va_end(arguments);
    app->screen.message_role = role;
}

void app_open(App *app, Study *study, ReadReport *report, const char *path)
{
    session_close(&app->session);
    session_open(&app->session, &app->background, study, report, path);
    screen_forget(&app->screen);
    short_ids_free(&app->ids);
    app->ids.pool = &app->session.study->pool;
    app->context = (Context){.session = &app->session, .scene = &app->scene, .ids = &app->ids};

    const ReadReport *own = &app->session.report;
    if (own->warnings.count)
        app_say(app, ROLE_WARNING, "%d import warning%s (! lists all): %s", own->warnings.count,
                plural(own->warnings.count), own->warnings.items[0]);
}

/* How the user's last command went, which news from the solver must not wipe out. */
static bool shows_outcome(const App *app)
{
    return app->screen.message.message[0] &&
           (app->screen.message_role == ROLE_ERROR || app->screen.message_role == ROLE_GOOD);
}

double app_update(App *app)
{
    Update update = session_update(&app->session, app->screen.dialog.side, &app->scene);
    const TracedRun *run = session_run(&app->session);
    if (update.ended && traced_result(run) && run->task == TASK_SOLVE &&
        session_has_what_if(&app->session) && !shows_outcome(app))
        app_say(app, ROLE_WARNING, "The solve has ended, and the pins now apply to its plan.");
    return update.wait;
}

void app_select(App *app, Target target)
{
    app->context.cursor = target;
    if (target.kind == TARGET_NONE)
        return;
    if (target.kind == TARGET_VERTEX || target.to != app->context.subject)
        app->context.subject = target.at;
    Text words = {0};
    explain_target(&words, &app->context, target);
    app_say(app, ROLE_TEXT, "%s", text_string(&words));
    text_free(&words);
}

void app_pin(App *app, Target target, bool pinned)
{
    Error refusal;
    if (app->session.game.on) {
        if (!game_move(&app->session.game, target_element(target), pinned, &refusal))
            app_say(app, ROLE_WARNING, "%s", refusal.message);
        return;
    }
    Text name = {0};
    words_target(&name, &app->ids, target, ANY_WIDTH);
    if (context_accepted(&app->context, target))
        app_say(app, ROLE_WARNING,
                "%s failed in an accepted round, and stays out. L shows the rounds.",
                text_string(&name));
    else if (!session_pin(&app->session, target_element(target), pinned, text_string(&name)))
        app_say(app, ROLE_WARNING, "%s is %s pinned.", text_string(&name),
                pinned ? "already" : "not");
    text_free(&name);
}

void app_unpin_all(App *app)
{
    if (app->session.game.on) {
        scenario_clear(&app->session.game.moves);
        app->session.game.revealed = false;
    } else if (!session_unpin_all(&app->session))
        app_say(app, ROLE_WARNING, "Nothing is pinned%s.",
                session_log(&app->session)->rounds.count
                    ? "; what failed in accepted rounds stays out"
                    : "");
}

bool app_configure(App *app, const Setup *setup, Error *error)
{
    const TracedRun *before = session_run(&app->session);
    bool notable = before->task == TASK_SOLVE ||
                   !criteria_equal(&before->settings.criteria, &setup->settings.criteria);
    if (!session_configure(&app->session, &setup->settings, error))
        return false;
    app->session.simulation = setup->simulation;
    if (notable && session_run(&app->session)->task == TASK_ATTACK)
        app_say(app, ROLE_TEXT, "The agreed plan stays, and is examined anew. r plans anew.");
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
    session_close(&app->session);
    scene_free(&app->scene);
    short_ids_free(&app->ids);
    screen_forget(&app->screen);
}
