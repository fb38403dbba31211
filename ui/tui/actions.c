#include "tui/actions.h"

#include "tui/agreement.h"
#include "tui/commands.h"
#include "tui/editing.h"
#include "tui/facts.h"
#include "tui/files.h"
#include "tui/lesson.h"
#include "tui/safety.h"
#include "tui/solving.h"
#include "tui/terminal.h"
#include "views/dialogs/acts.h"

static void show_tab(App *app, ActionId action)
{
    screen_show_tab(&app->screen, (TabId)(action - ACTION_TAB_SOLVER));
    app->screen.visiting = false;
}

/* A pane that has a key of its own can be left as a dialog is. */
static void visit(App *app, PaneId pane)
{
    bool leaves = tab_of(pane) != app->screen.tab || pane == PANE_DETAIL || pane == PANE_STATISTICS,
         was = app->screen.visiting;
    screen_show(&app->screen, pane);
    app->screen.visiting = leaves || was;
}

static void show_pane(App *app, ActionId action)
{
    static const PaneId panes[ACTION_COUNT] = {[ACTION_ROUNDS] = PANE_LOG,
                                               [ACTION_WEAK_POINTS] = PANE_CONFIRM_FIRST,
                                               [ACTION_ODDS] = PANE_ODDS,
                                               [ACTION_CURVE] = PANE_VERTEX_CURVE,
                                               [ACTION_COMPARE] = PANE_PLANS,
                                               [ACTION_WHAT_IFS] = PANE_WHAT_IFS,
                                               [ACTION_STATISTICS] = PANE_STATISTICS};
    visit(app, panes[action]);
    if (action == ACTION_WEAK_POINTS) {
        app->context.cursor = (Target){0};
        screen_pane(&app->screen)->rows = (ListingView){0};
    }
}

/* From the Solver tab it keeps to the repair that was shown there, which keeps the most patients.
 */
static void show_changes(App *app, ActionId action)
{
    (void)action;
    const Session *session = &app->work.session;
    if (app->screen.tab == TAB_SOLVER)
        app->work.way = LAST_WAY;
    visit(app, session_needs_repair(session) ? PANE_WAYS
               : session_has_replan(session) ? PANE_CHANGES
                                             : PANE_AGREED);
    if (screen_layout(&app->screen)->focus == PANE_AGREED)
        app_say(app, ROLE_TEXT,
                "Nothing needs repair. Pin a failure with x or :fail, and the ways to repair show "
                "here.");
}

static void open_dialog(App *app, ActionId action)
{
    static const DialogKind *const dialogs[ACTION_COUNT] = {
        [ACTION_FILTER] = &filter_dialog, [ACTION_SETTINGS] = &form_dialog,
        [ACTION_OPEN] = &picker_dialog,   [ACTION_WARNINGS] = &import_dialog,
        [ACTION_HELP] = &help_dialog,     [ACTION_ENTER_PLAN] = &plan_entry_dialog,
        [ACTION_TERMS] = &terms_dialog};
    if (action == ACTION_FILTER || action == ACTION_TERMS)
        screen_show_tab(&app->screen, TAB_SOLVER);
    dialog_open(&app->screen.dialog, dialogs[action], &app->context);
}

static void open_prompt(App *app, ActionId action)
{
    static const char *const starts[ACTION_COUNT] = {
        [ACTION_FIND] = "/",          [ACTION_COMMAND] = ":",         [ACTION_SAVE] = ":save ",
        [ACTION_EXPORT] = ":export ", [ACTION_PROPOSE] = ":propose ", [ACTION_KEEP] = ":keep "};
    prompt_open(&app->screen.prompt, starts[action]);
}

/* The pair or crossmatch that a key is about. If there is none it says so. */
static Target selection(App *app)
{
    Target target = pane_target(screen_pane(&app->screen), &app->context);
    if (!target.kind || target.kind == TARGET_ROW)
        app_say(app, ROLE_WARNING,
                "Select a pair or a crossmatch first, with the arrow keys or /.");
    else if (target.kind == TARGET_ARC &&
             pool_arc(context_pool(&app->context), target.at, target.to) < 0)
        app_say(app, ROLE_WARNING, "There is no arc here: that donor cannot give to that patient.");
    else
        return target;
    return (Target){0};
}

static void choose(App *app, ActionId action)
{
    (void)action;
    const Context *context = &app->context;
    Target cursor = context->cursor;
    if (context->focus == PANE_DETAIL || context->focus == PANE_STATISTICS) {
        screen_go_back(&app->screen);
    } else if (context->tab == TAB_SOLVER && (context->focus >= PANE_TRACE || !cursor.kind)) {
        visit(app, PANE_DETAIL);
    } else if (app->work.game.on) {
        screen_show(&app->screen, PANE_VERTEX);
        app_select(app, vertex_target(cursor.kind == TARGET_ARC && cursor.to != context->subject
                                          ? cursor.to
                                          : cursor.at));
    } else {
        Target target = selection(app);
        if (target.kind)
            acts_open(&app->screen.dialog, context, target);
    }
}

static void record(App *app, ActionId action)
{
    const Game *game = &app->work.game;
    Target target = selection(app);
    Error error;
    if (!target.kind)
        return;
    Subject subject = target_subject(target);
    bool unpins =
        action == ACTION_PIN &&
        element_in(game->on ? &game->moves : &app->work.session.study.pins, target_element(target));
    app_report(app,
               unpins ? facts_unpin(app, subject, &error)
                      : facts_record(app, action == ACTION_PIN ? FACT_FAILED : FACT_CONFIRMED,
                                     subject, &error),
               &error);
}

static void unpin_all(App *app, ActionId action)
{
    (void)action;
    Error error;
    app_report(app, facts_unpin_all(app, &error), &error);
}

static void accept_repair(App *app, ActionId action)
{
    (void)action;
    agreement_accept(app);
}

static void undo(App *app, ActionId action)
{
    bool back = action == ACTION_UNDO;
    const char *change = session_undo(&app->work.session, back ? -1 : 1);
    if (change)
        app_say(app, ROLE_TEXT, "%s %s.", back ? "Undid" : "Redid", change);
    else
        app_say(app, ROLE_WARNING, "Nothing to %s.", back ? "undo" : "redo");
}

static void next_arc(App *app, ActionId action)
{
    (void)action;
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
static void next_theme(App *app, ActionId action)
{
    (void)action;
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

static void change_layout(App *app, ActionId action)
{
    Screen *screen = &app->screen;
    PaneId graph = screen->layouts[TAB_SOLVER].graph;
    if (action == ACTION_ZOOM)
        screen_layout(screen)->zoomed = !screen_layout(screen)->zoomed;
    else if (action == ACTION_VIEW)
        screen_show(screen, graph == PANE_VERTEX ? PANE_DIAGRAM : graph + 1);
    else if (action == ACTION_REPAINT)
        terminal_repaint();
    else
        screen_next_pane(screen, &app->context, action == ACTION_NEXT_PANE ? 1 : -1);
}

/* On the Solver tab a solve is a level of its own, below a docked pane. */
static void go_back(App *app, ActionId action)
{
    (void)action;
    bool stops = app->screen.tab == TAB_SOLVER && screen_layout(&app->screen)->dock == PANE_BOUNDS;
    if (!(stops && workspace_stop(&app->work)))
        screen_go_back(&app->screen);
}

static void quit(App *app, ActionId action)
{
    if (action == ACTION_INTERRUPT && workspace_stop(&app->work)) {
        app_say(
            app, ROLE_WARNING,
            "Stopped the search, and kept the best so far. Space goes on, and Ctrl-C again quits.");
        return;
    }
    command_run(app, COMMAND_QUIT, NULL, false);
    if (action == ACTION_INTERRUPT && app->quitting)
        terminal_interrupt();
}

static void take_tour(App *app, ActionId action)
{
    (void)action;
    Error error;
    if (!safety_ask_unsaved(app, "Open the tour", request_of(REQUEST_TOUR)))
        app_report(app, files_open_tour(app, &error), &error);
}

/* A move has no handler, and the lessons see to ACTION_ADVERSARY. */
static void (*const handlers[ACTION_COUNT])(App *app, ActionId action) = {
    [ACTION_TAB_SOLVER] = show_tab,
    [ACTION_TAB_ROUND] = show_tab,
    [ACTION_TAB_PEOPLE] = show_tab,
    [ACTION_TAB_RISK] = show_tab,
    [ACTION_TAB_COMPARE] = show_tab,
    [ACTION_COMMAND] = open_prompt,
    [ACTION_CHOOSE] = choose,
    [ACTION_FIND] = open_prompt,
    [ACTION_CANCEL] = go_back,
    [ACTION_INTERRUPT] = quit,
    [ACTION_HELP] = open_dialog,
    [ACTION_TOUR] = take_tour,
    [ACTION_QUIT] = quit,
    [ACTION_PIN] = record,
    [ACTION_CONFIRM] = record,
    [ACTION_UNPIN_ALL] = unpin_all,
    [ACTION_CHANGES] = show_changes,
    [ACTION_ACCEPT] = accept_repair,
    [ACTION_REPLAN] = solving_replan,
    [ACTION_UNDO] = undo,
    [ACTION_REDO] = undo,
    [ACTION_ROUNDS] = show_pane,
    [ACTION_ENTER_PLAN] = open_dialog,
    [ACTION_WEAK_POINTS] = show_pane,
    [ACTION_ODDS] = show_pane,
    [ACTION_CURVE] = show_pane,
    [ACTION_WORST] = solving_toggle_worst,
    [ACTION_COMPARE] = show_pane,
    [ACTION_KEEP] = open_prompt,
    [ACTION_WHAT_IFS] = show_pane,
    [ACTION_RUN] = solving_toggle,
    [ACTION_STEP] = solving_step,
    [ACTION_ITERATION] = solving_step,
    [ACTION_BACK] = solving_step,
    [ACTION_BACK_ITERATION] = solving_step,
    [ACTION_FASTER] = solving_change_pace,
    [ACTION_SLOWER] = solving_change_pace,
    [ACTION_TERMS] = open_dialog,
    [ACTION_FILTER] = open_dialog,
    [ACTION_STATISTICS] = show_pane,
    [ACTION_VIEW] = change_layout,
    [ACTION_PROPOSE] = open_prompt,
    [ACTION_ADD_PAIR] = editing_add_pair,
    [ACTION_TOGGLE_ARC] = editing_change_selected,
    [ACTION_REMOVE] = editing_change_selected,
    [ACTION_NEXT_PANE] = change_layout,
    [ACTION_PREVIOUS_PANE] = change_layout,
    [ACTION_NEXT_ARC] = next_arc,
    [ACTION_ZOOM] = change_layout,
    [ACTION_SETTINGS] = open_dialog,
    [ACTION_OPEN] = open_dialog,
    [ACTION_SAVE] = open_prompt,
    [ACTION_EXPORT] = open_prompt,
    [ACTION_WARNINGS] = open_dialog,
    [ACTION_THEME] = next_theme,
    [ACTION_REPAINT] = change_layout,
};

void action_run(App *app, ActionId action)
{
    if (!lesson_take_action(app, action) && handlers[action])
        handlers[action](app, action);
}
