#include "tui/app.h"

#include "views/solver/explain.h"

#include <stdarg.h>
#include <stdio.h>

void app_say(App *app, Role role, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(app->screen.message.message, sizeof app->screen.message.message, format, arguments);
    va_end(arguments);
    app->screen.message_role = role;
    app->screen.message_leads = false;
}

bool app_report(App *app, bool ok, const Error *error)
{
    if (!ok)
        app_say(app, ROLE_ERROR, "%s", error->message);
    return ok;
}

void app_open(App *app, Study *study, ReadReport *report, const char *path, Fingerprint fingerprint)
{
    Workspace *work = &app->work;
    bool under_way = study->log.rounds.count || study->log.facts.count;
    workspace_open(work, &app->background, study, report, path, fingerprint);
    screen_forget(&app->screen, under_way ? TAB_ROUND : TAB_SOLVER);
    app->shown_run = 0;
    app->context = (Context){.session = &work->session,
                             .analyses = &work->analyses,
                             .playback = &work->playback,
                             .game = &work->game,
                             .tour = &work->tour,
                             .scene = &work->scene,
                             .ids = &app->ids};
    const ReadReport *own = &work->session.report;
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

/* Each run has a pool of its own, and after an undone update that has fewer people. */
static void follow_pool(App *app)
{
    Context *context = &app->context;
    if (app->shown_run == context_run(context)->number)
        return;
    app->shown_run = context_run(context)->number;
    short_ids_free(&app->ids);
    app->ids.pool = context_pool(context);
    screen_forget_pool(&app->screen);
    if (MAX(context->subject, MAX(context->cursor.at, context->cursor.to)) >=
        pool_size(app->ids.pool)) {
        context->cursor = (Target){0};
        context->subject = 0;
    }
}

static Demand demand_of(const App *app)
{
    return (Demand){.solver = app->screen.tab == TAB_SOLVER,
                    .needs = screen_needs(&app->screen),
                    .patient = app->context.subject};
}

static void arrange(App *app)
{
    Context *context = &app->context;
    context->tab = app->screen.tab;
    screen_arrange(&app->screen, context);
    context->focus = screen_layout(&app->screen)->focus;
    /* The page is that of the table's first row until the cursor is somewhere. */
    if (context->focus == PANE_PEOPLE && !context->cursor.kind)
        context->subject = pane_target(screen_pane(&app->screen), context).at;
}

double app_update(App *app)
{
    const Session *session = &app->work.session;
    follow_pool(app);
    Demand asked = demand_of(app);
    Update update = workspace_update(&app->work, asked);
    const TracedRun *run = session_run(session);
    /* The greeting must not hide that the solve failed or ran out of time. */
    if (update.ended && app->screen.message_role == ROLE_TITLE &&
        (!traced_result(run) || traced_unproved(run)))
        app->screen.message.message[0] = '\0';
    if (update.ended && traced_result(run) && run->task == TASK_SOLVE &&
        session_has_what_if(session) && !shows_outcome(app))
        app_say(app, ROLE_WARNING, "The solve has ended, and the pins now apply to its plan.");
    arrange(app);
    /* What shows depends on the scene, and what is worked out on what shows. */
    Demand due = demand_of(app);
    if (due.needs != asked.needs || due.patient != asked.patient)
        update = workspace_update(&app->work, due);
    return update.wait;
}

void app_show(App *app, PaneId pane)
{
    screen_show(&app->screen, pane);
    app_update(app);
}

void app_select(App *app, Target target)
{
    app->context.cursor = target;
    if (target.kind == TARGET_NONE)
        return;
    if (target.kind == TARGET_VERTEX || target.to != app->context.subject)
        app->context.subject = target.at;
    if (app->screen.tab != TAB_SOLVER)
        return;
    Text words = {0};
    explain_target(&words, &app->context, target);
    app_say(app, ROLE_TEXT, "%s", text_string(&words));
    text_free(&words);
}

bool app_configure(App *app, const Setup *setup, Error *error)
{
    Session *session = &app->work.session;
    const TracedRun *before = session_run(session);
    bool notable = before->task == TASK_SOLVE ||
                   !criteria_equal(&before->study->settings.criteria, &setup->settings.criteria);
    if (!session_configure(session, &setup->settings, error))
        return false;
    session->simulation = setup->simulation;
    if (notable && session_run(session)->task == TASK_ATTACK)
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
    workspace_close(&app->work);
    short_ids_free(&app->ids);
    screen_forget(&app->screen, TAB_SOLVER);
}
