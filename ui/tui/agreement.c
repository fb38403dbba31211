#include "tui/agreement.h"

#include "io/access.h"
#include "study/rounds.h"
#include "tui/files.h"

#include <unistd.h>

void agreement_accept(App *app)
{
    Error error;
    if (!session_accept(&app->session, &error)) {
        app_say(app, ROLE_ERROR, "%s", error.message);
        return;
    }
    const Logbook *log = session_log(&app->session);
    int planned = log->rounds.items[log->rounds.count - 1].after;
    app_say(app, ROLE_GOOD,
            "Accepted round %d: the agreed plan now has %d transplant%s. Pin the next failure; "
            "L shows the rounds, S saves, u undoes.",
            log->rounds.count, planned, plural(planned));
}

bool agreement_adopt(App *app, const Matching *plan, Error *error)
{
    if (!session_set_plan(&app->session, plan, error))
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
    long before = session_run(&app->session)->number;
    if (!session_require(&app->session, id, required, error))
        return false;
    if (session_run(&app->session)->number == before)
        app_say(app, ROLE_GOOD, "New plans %s include %s. The agreed plan stays; r plans anew.",
                required ? "must" : "need not", id);
    return true;
}

bool agreement_command(App *app, CommandId id, const char *name, Error *error)
{
    Session *session = &app->session;
    if (id == COMMAND_WITHDRAW || id == COMMAND_RESTORE)
        return session_withdraw(session, name, id == COMMAND_WITHDRAW, error);
    if (id == COMMAND_REQUIRE || id == COMMAND_RELEASE)
        return require(app, name, id == COMMAND_REQUIRE, error);
    if (id == COMMAND_RECALL)
        return session_recall(session, name, error);
    bool replaces = logbook_find(session_log(session), name) >= 0;
    if (!(id == COMMAND_KEEP ? session_keep : session_drop)(session, name, error))
        return false;
    if (id == COMMAND_KEEP)
        app_say(app, ROLE_GOOD,
                "Kept '%s'%s. X clears the pins for the next what-if, and W compares them.", name,
                replaces ? " in place of the old one" : "");
    else
        app_say(app, ROLE_GOOD, "Dropped '%s'. On the main screen, u brings it back.", name);
    return true;
}
