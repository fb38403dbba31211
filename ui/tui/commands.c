#include "tui/commands.h"

#include "tui/files.h"
#include "views/confirm.h"

#include <strings.h>
#include <unistd.h>

static bool read_target(const Pool *pool, char *const *ids, int count, Target *target, Error *error)
{
    int ends[2] = {0};
    for (int i = 0; i < count; i++) {
        ends[i] = pool_find(pool, ids[i]);
        if (ends[i] < 0)
            return error_set(error, "the pool has no vertex '%.200s'; Tab completes ids", ids[i]);
    }
    if (count == 2 && pool_arc(pool, ends[0], ends[1]) < 0)
        return error_set(error, "the pool has no arc from '%s' to '%s'", ids[0], ids[1]);
    *target = count == 2 ? arc_target((Arc){ends[0], ends[1]}) : vertex_target(ends[0]);
    return true;
}

static bool pin_named(App *app, char *const *ids, int count, bool pinned, Error *error)
{
    Target target = {0};
    if (count == 0)
        app_unpin_all(app);
    else if (read_target(context_pool(&app->context), ids, count, &target, error))
        app_pin(app, target, pinned);
    else
        return false;
    return true;
}

static bool set_named(App *app, const char *name, const char *value, Error *error)
{
    Settings settings = session_run(&app->session)->settings;
    int id = settings_find(name, error);
    return id >= 0 && settings_set(&settings, (SettingId)id, value, error) &&
           app_configure(app, &settings, error);
}

/* Words the question, if the command would lose something. */
static bool needs_consent(const App *app, CommandId id, const char *path, Error *question)
{
    const Session *session = &app->session;
    bool own_file = id == COMMAND_SAVE && path && session->path && strcmp(path, session->path) == 0;
    if ((id == COMMAND_QUIT || id == COMMAND_OPEN) && session_unsaved(session))
        error_set(question, "The pins or the new plan are not saved. %s anyway?",
                  id == COMMAND_QUIT ? "Quit" : "Open another");
    else if ((id == COMMAND_SAVE || id == COMMAND_EXPORT) && path && !own_file &&
             access(path, F_OK) == 0)
        error_set(question, "%s exists. Replace it?", path);
    else
        return false;
    return true;
}

static bool run_with_path(App *app, CommandId id, const char *path, Error *error)
{
    switch (id) {
    case COMMAND_OPEN:
        return files_open(app, path, error);
    case COMMAND_SAVE:
        return files_save(app, path, error);
    case COMMAND_EXPORT:
        return files_export(app, path, error);
    case COMMAND_THEME:
        return app_set_theme(app, path, error);
    default:
        app->quitting = true;
        return true;
    }
}

void command_run(App *app, CommandId id, const char *argument, bool agreed)
{
    Text expanded = {0};
    Error error;
    if (argument)
        path_expand(&expanded, argument);
    const char *path = expanded.count ? text_string(&expanded) : NULL;
    if (!agreed && needs_consent(app, id, path, &error)) {
        confirm_open(&app->screen.dialog, &app->context, &error, id, text_string(&expanded));
    } else if (!run_with_path(app, id, path, &error)) {
        app_say(app, ROLE_ERROR, "%s", error.message);
    }
    text_free(&expanded);
}

static bool run_words(App *app, const Names *words, Error *error)
{
    CommandId id = command_find(words->items[0], error);
    if (id == COMMAND_COUNT)
        return false;
    const TypedCommand *command = &typed_commands[id];
    char *const *arguments = words->items + 1;
    int count = words->count - 1;
    if (count < command->least || count > command->most || names_find(words, "") >= 0)
        return error_set(error, "use :%s %s to %s%s", command->name, command->arguments,
                         command->help,
                         count > command->most ? "; put a name with spaces in double quotes" : "");
    if (id == COMMAND_FAIL || id == COMMAND_UNFAIL)
        return pin_named(app, arguments, count, id == COMMAND_FAIL, error);
    if (id == COMMAND_SET)
        return set_named(app, arguments[0], arguments[1], error);
    command_run(app, id, count ? arguments[0] : NULL, false);
    return true;
}

void command_line(App *app, const char *line)
{
    Names words = {0};
    Error error;
    names_split(&words, line);
    if (words.count && !run_words(app, &words, &error))
        app_say(app, ROLE_ERROR, "%s", error.message);
    names_free(&words);
}

static bool holds(const char *id, const char *part)
{
    while (*id && strncasecmp(id, part, strlen(part)) != 0)
        id++;
    return *id;
}

static void search(App *app, const Names *words)
{
    const Pool *pool = context_pool(&app->context);
    Text whole = {0};
    Error error;
    Target target = {0};
    for (int i = 0; i < words->count; i++)
        text_printf(&whole, "%s%s", i ? " " : "", words->items[i]);
    char *typed = whole.items;
    if (!whole.count) {
        text_free(&whole);
        return;
    }
    if (!read_target(pool, &typed, 1, &target, &error) && words->count == 2)
        read_target(pool, words->items, 2, &target, &error);
    for (int i = 1; !target.kind && i <= pool_size(pool); i++)
        if (holds(pool_id(pool, (app->context.subject + i) % pool_size(pool)), typed))
            target = vertex_target((app->context.subject + i) % pool_size(pool));
    text_free(&whole);
    if (!target.kind) {
        app_say(app, ROLE_ERROR, "%s", error.message);
        return;
    }
    screen_show_cursor(&app->screen);
    app_select(app, target);
}

void command_search(App *app, const char *line)
{
    Names words = {0};
    names_split(&words, line);
    search(app, &words);
    names_free(&words);
}
