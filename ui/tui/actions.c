#include "tui/actions.h"

#include "study/playback.h"
#include "tui/agreement.h"
#include "tui/commands.h"
#include "tui/lesson.h"
#include "tui/terminal.h"

static const unsigned iteration_kinds = KIND(EVENT_PLAN) | KIND(EVENT_DONE);

static void say_ended(App *app)
{

    app_say(app, ROLE_TEXT,
            "That was the last step. b steps back, g in the trace rewinds, and r "
            "plans anew.");
}

static void step(App *app, unsigned kinds, int direction)
{
    if (!playback_step(&app->session, kinds, direction))
        say_ended(app);
}

static void change_pace(App *app, int direction)
{
    playback_change_pace(&app->session, direction);
    int pace = app->session.playback.pace;
    if (pace)
        app_say(app, ROLE_TEXT, "Speed: %d step%s a second.", pace, plural(pace));
    else
        app_say(app, ROLE_TEXT, "Speed: as fast as the solver goes.");
}

static void open_detail(App *app)
{
    Target cursor = app->context.cursor;
    if (app->screen.focus >= PANE_TRACE || !cursor.kind) {
        dialog_open(&app->screen.dialog, &detail_dialog, &app->context);
        return;
    }
    int far_end = cursor.to == app->context.subject ? cursor.at : cursor.to;
    screen_show_view(&app->screen, GRAPH_VERTEX);
    app_select(app, vertex_target(cursor.kind == TARGET_ARC ? far_end : cursor.at));
}

static void toggle_pin(App *app)
{
    Target cursor = app->context.cursor;
    const Game *game = &app->session.game;
    if (!cursor.kind)
        app_say(app, ROLE_WARNING,
                "Put the cursor on a vertex or an arc first, with the arrow keys or /.");
    else if (cursor.kind == TARGET_ARC &&
             pool_arc(context_pool(&app->context), cursor.at, cursor.to) < 0)
        app_say(app, ROLE_WARNING, "There is no arc here to pin.");
    else
        app_pin(app, cursor,
                !element_in(game->on ? &game->moves : session_pins(&app->session),
                            target_element(cursor)));
}

static void undo(App *app, int direction)
{
    const char *change = session_undo(&app->session, direction);
    if (change)
        app_say(app, ROLE_TEXT, "%s %s.", direction < 0 ? "Undid" : "Redid", change);
    else
        app_say(app, ROLE_WARNING, "Nothing to %s.", direction < 0 ? "undo" : "redo");
}

static void next_arc(App *app)
{
    const Pool *pool = context_pool(&app->context);
    if (!pool_size(pool))
        return;
    int vertex = app->context.cursor.kind ? app->context.cursor.at : app->context.subject;
    int next = app->context.cursor.kind == TARGET_ARC
                   ? pool_arc(pool, vertex, app->context.cursor.to) + 1
                   : 0;
    next = MAX(next, pool->first_out[vertex]);
    app_select(app, next < pool->first_out[vertex + 1] ? arc_target(pool->arcs.items[next])
                                                       : vertex_target(vertex));
}

/* A broken theme of the user's is reported and passed over. */
static void next_theme(App *app)
{
    Names names = {0};
    Error error = {0}, skipped = {0};
    theme_names(&names);
    int present = names_find(&names, app->theme.name);
    for (int i = 1; i <= names.count; i++) {
        if (app_set_theme(app, names.items[(present + i) % names.count], &error))
            break;
        skipped = error;
    }
    if (skipped.message[0])
        app_say(app, ROLE_ERROR, "%s", skipped.message);
    names_free(&names);
}

static void run_solving_action(App *app, ActionId action)
{
    switch (action) {
    case ACTION_RUN:
        if (!playback_toggle(&app->session))
            say_ended(app);
        break;
    case ACTION_STEP:
    case ACTION_BACK:
        step(app, playback_kinds(&app->session), action == ACTION_STEP ? 1 : -1);
        break;
    case ACTION_ITERATION:
    case ACTION_BACK_ITERATION:
        step(app, iteration_kinds, action == ACTION_ITERATION ? 1 : -1);
        break;
    case ACTION_FASTER:
    case ACTION_SLOWER:
        change_pace(app, action == ACTION_FASTER ? 1 : -1);
        break;
    case ACTION_CANCEL:
        if (!playback_cancel(&app->session))
            app->screen.zoomed = false;
        break;
    default:
        open_detail(app);
    }
}

static void run_what_if_action(App *app, ActionId action)
{
    switch (action) {
    case ACTION_PIN:
        toggle_pin(app);
        break;
    case ACTION_UNPIN_ALL:
        app_unpin_all(app);
        break;
    case ACTION_WORST:
        if (!session_toggle_worst(&app->session))
            app_say(app, ROLE_WARNING, "There is no plan yet; Space starts the solve.");
        break;
    case ACTION_ACCEPT:
        agreement_accept(app);
        break;
    case ACTION_REPLAN:
        session_replan(&app->session);
        break;
    default:
        undo(app, action == ACTION_UNDO ? -1 : 1);
    }
}

static void run_screen_action(App *app, ActionId action)
{
    switch (action) {
    case ACTION_NEXT_PANE:
    case ACTION_PREVIOUS_PANE:
        app->screen.focus =
            (app->screen.focus + (action == ACTION_NEXT_PANE ? 1 : PANE_COUNT - 1)) % PANE_COUNT;
        break;
    case ACTION_NEXT_ARC:
        next_arc(app);
        break;
    case ACTION_VIEW:
        screen_show_view(&app->screen, (app->screen.view + 1) % GRAPH_VIEW_COUNT);
        break;
    case ACTION_ZOOM:
        app->screen.zoomed = !app->screen.zoomed;
        break;
    case ACTION_THEME:
        next_theme(app);
        break;
    case ACTION_REPAINT:
        terminal_repaint();
        break;
    default:
        command_run(app, COMMAND_QUIT, NULL, false);
    }
}

void action_run(App *app, ActionId action)
{
    static const DialogKind *const dialogs[ACTION_COUNT] = {
        [ACTION_FILTER] = &filter_dialog,
        [ACTION_STATISTICS] = &statistics_dialog,
        [ACTION_WEAK_POINTS] = &weak_points_dialog,
        [ACTION_CURVE] = &curve_dialog,
        [ACTION_SETTINGS] = &form_dialog,
        [ACTION_OPEN] = &picker_dialog,
        [ACTION_WARNINGS] = &import_dialog,
        [ACTION_HELP] = &help_dialog,
        [ACTION_CHANGES] = &changes_dialog,
        [ACTION_ROUNDS] = &rounds_dialog,
        [ACTION_WHAT_IFS] = &what_ifs_dialog,
        [ACTION_ENTER_PLAN] = &plan_entry_dialog,
        [ACTION_ODDS] = &odds_dialog,
        [ACTION_TERMS] = &terms_dialog,
        [ACTION_COMPARE] = &compare_dialog,
    };
    static const char *const prompts[ACTION_COUNT] = {
        [ACTION_FIND] = "/",          [ACTION_COMMAND] = ":",   [ACTION_SAVE] = ":save ",
        [ACTION_EXPORT] = ":export ", [ACTION_KEEP] = ":keep ",
    };
    if (lesson_take_action(app, action))
        return;
    if (action == ACTION_CHANGES)
        session_show_outcome(&app->session);
    if (dialogs[action])
        dialog_open(&app->screen.dialog, dialogs[action], &app->context);
    else if (prompts[action])
        prompt_open(&app->screen.prompt, prompts[action]);
    else if (action < ACTION_PIN)
        run_solving_action(app, action);
    else if (action < ACTION_NEXT_PANE)
        run_what_if_action(app, action);
    else
        run_screen_action(app, action);
}
