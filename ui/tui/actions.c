/* What each key of the table in keys.c does on the main screen. */
#include "tui/app.h"

#include "tui/commands.h"
#include "tui/terminal.h"
#include "views/dialog.h"
#include "views/prompt.h"
#include "views/screen.h"
#include "views/words.h"

static const unsigned iteration_kinds = KIND(EVENT_PLAN) | KIND(EVENT_DONE);

static void say_ended(App *app)
{
    app->session.tracing = false;
    app_say(app, ROLE_TEXT,
            "That was the last step. b steps back, g in the trace rewinds, and r "
            "plans anew.");
}

static void run_or_pause(App *app)
{
    TracedRun *run = app_run(app);
    if (traced_at_end(run)) {
        say_ended(app);
    } else if (run->playing) {
        traced_pause(run);
    } else {
        app->session.tracing = !run->finished || app->pace;
        app_play(app);
    }
}

static void step(App *app, unsigned kinds, int direction)
{
    TracedRun *run = app_run(app);
    if (direction > 0 && traced_at_end(run)) {
        say_ended(app);
        return;
    }
    if (run->playing || direction < 0)
        traced_pause(run);
    app->session.tracing = true;
    if (direction > 0)
        traced_forward(run, kinds);
    else
        traced_show(run, timeline_find(&run->timeline, run->timeline.shown - 2, -1, kinds) + 1);
}

static void change_pace(App *app, int direction)
{
    static const int paces[] = {1, 2, 4, 10, 30, 0};
    int index = 0;
    while (paces[index] != app->pace)
        index++;
    app->pace = paces[MAX(0, MIN(index + direction, COUNT_OF(paces) - 1))];
    if (app_run(app)->playing)
        app_play(app);
    if (app->pace)
        app_say(app, ROLE_TEXT, "Speed: %d step%s a second.", app->pace, plural(app->pace));
    else
        app_say(app, ROLE_TEXT, "Speed: as fast as the solver goes.");
}

static void cancel(App *app)
{
    TracedRun *run = app_run(app);
    if (app->session.worst.worker)
        worker_cancel(app->session.worst.worker);
    else if (run->worker && (run->playing || run->seeking || run->timeline.shown))
        traced_cancel(run);
    else
        app->zoomed = false;
}

static void open_detail(App *app)
{
    Target cursor = app->cursor;
    if (app->focus >= PANE_TRACE || !cursor.kind) {
        dialog_open(app, &detail_dialog);
        return;
    }
    int far_end = cursor.to == app->subject ? cursor.at : cursor.to;
    screen_show_view(app, GRAPH_VERTEX);
    app_select(app, vertex_target(cursor.kind == TARGET_ARC ? far_end : cursor.at));
}

static void toggle_pin(App *app)
{
    Target cursor = app->cursor;
    if (!cursor.kind)
        app_say(app, ROLE_WARNING,
                "Put the cursor on a vertex or an arc first, with the arrow keys or /.");
    else if (cursor.kind == TARGET_ARC && pool_arc(app_pool(app), cursor.at, cursor.to) < 0)
        app_say(app, ROLE_WARNING, "There is no arc here to pin.");
    else
        app_pin(app, cursor, !app_is_pinned(app, cursor));
}

static void toggle_worst(App *app)
{
    Session *session = &app->session;
    if (!session_plan(session)) {
        app_say(app, ROLE_WARNING, "There is no plan yet; Space starts the solve.");
        return;
    }
    session->want_worst = session->tracing || !session->want_worst;
    session->tracing = false;
}

static void undo(App *app, int direction)
{
    const History *history = &app->session.history;
    if (!session_undo(&app->session, direction))
        app_say(app, ROLE_WARNING, "Nothing to %s.", direction < 0 ? "undo" : "redo");
    else
        app_say(app, ROLE_TEXT, "%s %s.", direction < 0 ? "Undid" : "Redid",
                history->items[history->now + (direction < 0)].change);
}

static void next_arc(App *app)
{
    const Pool *pool = app_pool(app);
    if (!pool_size(pool))
        return;
    int vertex = app->cursor.kind ? app->cursor.at : app->subject;
    int next = app->cursor.kind == TARGET_ARC ? pool_arc(pool, vertex, app->cursor.to) + 1 : 0;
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

bool action_move(ActionId action, Move *move)
{
    static const ActionId actions[] = {
        [MOVE_LEFT] = ACTION_LEFT,       [MOVE_DOWN] = ACTION_DOWN,
        [MOVE_UP] = ACTION_UP,           [MOVE_RIGHT] = ACTION_RIGHT,
        [MOVE_PAGE_UP] = ACTION_PAGE_UP, [MOVE_PAGE_DOWN] = ACTION_PAGE_DOWN,
        [MOVE_FIRST] = ACTION_FIRST,     [MOVE_LAST] = ACTION_LAST,
    };
    for (*move = 0; *move <= MOVE_LAST; ++*move)
        if (actions[*move] == action)
            return true;
    return false;
}

static void run_solving_action(App *app, ActionId action)
{
    switch (action) {
    case ACTION_RUN:
        run_or_pause(app);
        break;
    case ACTION_STEP:
    case ACTION_BACK:
        step(app, app_kinds(app), action == ACTION_STEP ? 1 : -1);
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
        cancel(app);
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
        toggle_worst(app);
        break;
    case ACTION_REPLAN:
        session_replan(&app->session);
        app_play(app);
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
        app->focus = (app->focus + (action == ACTION_NEXT_PANE ? 1 : PANE_COUNT - 1)) % PANE_COUNT;
        break;
    case ACTION_NEXT_ARC:
        next_arc(app);
        break;
    case ACTION_VIEW:
        screen_show_view(app, (app->view + 1) % GRAPH_VIEW_COUNT);
        break;
    case ACTION_ZOOM:
        app->zoomed = !app->zoomed;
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
    static const Dialog *const dialogs[ACTION_COUNT] = {
        [ACTION_FILTER] = &filter_dialog,           [ACTION_STATISTICS] = &statistics_dialog,
        [ACTION_WEAK_POINTS] = &weak_points_dialog, [ACTION_CURVE] = &curve_dialog,
        [ACTION_SETTINGS] = &form_dialog,           [ACTION_OPEN] = &picker_dialog,
        [ACTION_WARNINGS] = &import_dialog,         [ACTION_HELP] = &help_dialog,
    };
    static const char *const prompts[ACTION_COUNT] = {
        [ACTION_FIND] = "/",
        [ACTION_COMMAND] = ":",
        [ACTION_SAVE] = ":save ",
        [ACTION_EXPORT] = ":export ",
    };
    Move move;
    if (dialogs[action])
        dialog_open(app, dialogs[action]);
    else if (prompts[action])
        prompt_open(app, prompts[action]);
    else if (action_move(action, &move))
        screen_move(app, app->focus, move);
    else if (action < ACTION_PIN)
        run_solving_action(app, action);
    else if (action < ACTION_NEXT_PANE)
        run_what_if_action(app, action);
    else
        run_screen_action(app, action);
}
