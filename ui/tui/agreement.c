#include "tui/agreement.h"

#include "io/access.h"
#include "study/rounds.h"
#include "tui/files.h"

#include <unistd.h>

void agreement_accept(App *app)
{
    Session *session = &app->work.session;
    Error error;
    /* Nothing is accepted unseen. */
    if (app->screen.tab > TAB_ROUND &&
        (session_needs_repair(session) || session_has_replan(session))) {
        app_show(app, session_needs_repair(session) ? PANE_WAYS : PANE_CHANGES);
        return;
    }
    if (!app_report(app, round_accept(session, &app->work.scene, &error), &error))
        return;
    screen_layout(&app->screen)->zoomed = false;
    app->screen.layouts[TAB_ROUND].focus = PANE_AGREED;
    const Logbook *log = session_log(session);
    int planned = log->rounds.items[log->rounds.count - 1].after;
    app_say(app, ROLE_GOOD,
            "Accepted, as round %d of the log: the agreed plan now has %d transplant%s. e exports "
            "it, S saves the "
            "study, and u undoes.",
            log->rounds.count, planned, plural(planned));
}

bool agreement_adopt(App *app, const Matching *plan, Error *error)
{
    if (!round_set_plan(&app->work.session, plan, error))
        return false;
    app_say(app, ROLE_GOOD,
            "Your plan of %d transplants is now the agreed one. x pins a failure, u undoes.",
            matching_pairs(plan));
    return true;
}

/* Frees the plan, which was `read` or not. */
static bool take_plan(App *app, bool read, Matching *plan, Error *error)
{
    bool ok = read && agreement_adopt(app, plan, error);
    matching_free(plan);
    return ok;
}

bool agreement_enter_plan(App *app, const char *text, Error *error)
{
    Matching plan = {0};
    bool read =
        read_plan_bytes("your plan", text, strlen(text), context_pool(&app->context), &plan, error);
    return take_plan(app, read, &plan, error);
}

static bool load_plan(App *app, const char *path, Error *error)
{
    Matching plan = {0};
    bool read = files_check_plain(path, error) &&
                read_plan(path, context_pool(&app->context), &plan, error);
    if (!take_plan(app, read, &plan, error))
        return false;
    access_follow(path);
    return true;
}

bool agreement_plan_command(App *app, char *const *words, int count, const char *typed,
                            Error *error)
{
    if (!count) {
        dialog_open(&app->screen.dialog, &plan_entry_dialog, &app->context);
        return true;
    }
    Text path = {0};
    Matching plan = {0};
    path_expand(&path, words[0]);
    bool has_arrow = strchr(typed, '>') || strstr(typed, "→");
    bool is_file = count == 1 && (!has_arrow || access(text_string(&path), F_OK) == 0);
    bool ok =
        is_file ? load_plan(app, text_string(&path), error)
                : take_plan(app, read_plan_typed(typed, context_pool(&app->context), &plan, error),
                            &plan, error);
    text_free(&path);
    return ok;
}

static bool require(App *app, const char *id, bool required, Error *error)
{
    Session *session = &app->work.session;
    long before = session_run(session)->number;
    if (!session_require(session, id, required, error))
        return false;
    if (session_run(session)->number == before)
        app_say(app, ROLE_GOOD,
                "Repairs and new plans %s include %s. The agreed plan stays; %sr plans anew.",
                required ? "must" : "need not", id,
                session_needs_repair(session) ? "d shows the ways to repair it, and " : "");
    return true;
}

static bool add_note(App *app, const char *note, Error *error)
{
    if (!round_note(&app->work.session, note, error))
        return false;
    app_say(app, ROLE_GOOD, "The note is in the log, which L shows.");
    return true;
}

bool agreement_command(App *app, CommandId id, const char *name, Error *error)
{
    Session *session = &app->work.session;
    if (id == COMMAND_NOTE)
        return add_note(app, name, error);
    if (id == COMMAND_REQUIRE || id == COMMAND_RELEASE)
        return require(app, name, id == COMMAND_REQUIRE, error);
    if (id == COMMAND_RECALL && !round_recall(session, name, error))
        return false;
    if (id == COMMAND_RECALL) {
        if (app->screen.tab == TAB_COMPARE)
            screen_show_tab(&app->screen, TAB_SOLVER);
        return true;
    }
    bool replaces = logbook_find(session_log(session), name) >= 0;
    if (!(id == COMMAND_KEEP ? round_keep : round_drop)(session, name, error))
        return false;
    if (id == COMMAND_KEEP)
        app_say(app, ROLE_GOOD,
                "Kept '%s'%s. X clears the pins for the next what-if, and W compares them.", name,
                replaces ? " in place of the old one" : "");
    else
        app_say(app, ROLE_GOOD, "Dropped '%s'. u brings it back.", name);
    return true;
}
