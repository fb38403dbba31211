#include "tui/commands.h"

#include "tui/agreement.h"
#include "tui/files.h"
#include "tui/lesson.h"
#include "views/confirm.h"

#include <unistd.h>

static void join(Text *text, char *const *words, int count)
{
    for (int i = 0; i < count; i++)
        text_printf(text, "%s%s", i ? " " : "", words[i]);
}

/* Words that are whole ids are taken as such, so that quotes settle any tie. */
static Readings read_words(const Pool *pool, char *const *words, int count, const char *joined,
                           bool by_part)
{
    Element ids = {.is_arc = count == 2,
                   .at = pool_find(pool, words[0]),
                   .to = count == 2 ? pool_find(pool, words[1]) : 0};
    bool whole = count <= 2 && ids.at >= 0 && ids.to >= 0 &&
                 (!ids.is_arc || pool_arc(pool, ids.at, ids.to) >= 0);
    return whole ? (Readings){.count = 1, .element = ids} : element_read(pool, joined, by_part);
}

static bool read_target(const Pool *pool, char *const *words, int count, bool by_part,
                        Target *target, Error *error)
{
    Text joined = {0};
    join(&joined, words, count);
    Readings readings = read_words(pool, words, count, text_string(&joined), by_part);
    Element found = readings.element, absent = readings.absent;
    if (readings.count == 1)
        *target = found.is_arc ? arc_target((Arc){found.at, found.to}) : vertex_target(found.at);
    else if (readings.count)
        error_set(
            error,
            "'%.400s' can be read in %d ways; put each id in double quotes, with a space between",
            text_string(&joined), readings.count);
    else if (absent.is_arc)
        error_set(error, "the pool has no arc from '%s' to '%s'", pool_id(pool, absent.at),
                  pool_id(pool, absent.to));
    else
        error_set(error, "the pool has no vertex '%.400s', and no such arc; Tab completes ids",
                  text_string(&joined));
    text_free(&joined);
    return readings.count == 1;
}

static bool pin_named(App *app, char *const *ids, int count, bool pinned, Error *error)
{
    Target target = {0};
    if (count == 0)
        app_unpin_all(app);
    else if (read_target(context_pool(&app->context), ids, count, false, &target, error))
        app_pin(app, target, pinned);
    else
        return false;
    return true;
}

static bool set_named(App *app, const char *name, const char *value, Error *error)
{
    Setup setup = session_setup(&app->session);
    int id = setup_find(name, error);
    return id >= 0 && setup_set(&setup, id, value, error) && app_configure(app, &setup, error);
}

/* Words the question, if the command would lose something. */
static bool needs_consent(const App *app, CommandId id, const char *path, Error *question)
{
    const Session *session = &app->session;
    bool own_file = id == COMMAND_SAVE && path && session->path && strcmp(path, session->path) == 0;
    if ((id == COMMAND_QUIT || id == COMMAND_OPEN) && session_unsaved(session))
        error_set(question, "The pins, the plan or the rounds are not saved. %s anyway?",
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

static bool takes_name(CommandId id)
{
    return id >= COMMAND_WITHDRAW && id <= COMMAND_DROP;
}

void command_run(App *app, CommandId id, const char *argument, bool agreed)
{
    Text expanded = {0};
    Error error;
    if (takes_name(id)) {
        if (!agreement_command(app, id, argument, &error))
            app_say(app, ROLE_ERROR, "%s", error.message);
        return;
    }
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

static bool run_words(App *app, const Names *words, const char *line, Error *error)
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
    bool fails = id == COMMAND_FAIL || id == COMMAND_UNFAIL;
    if (id != COMMAND_THEME && !(fails && app->session.game.on))
        lesson_end(app);
    if (fails)
        return pin_named(app, arguments, count, id == COMMAND_FAIL, error);
    if (id == COMMAND_SET)
        return set_named(app, arguments[0], arguments[1], error);
    line += strspn(line, " ");
    if (id == COMMAND_PLAN)
        return agreement_plan_command(app, arguments, count, line + strcspn(line, " "), error);
    Text argument = {0};
    join(&argument, arguments, count);
    command_run(app, id, count ? text_string(&argument) : NULL, false);
    text_free(&argument);
    return true;
}

void command_line(App *app, const char *line)
{
    Names words = {0};
    Error error;
    names_split(&words, line);
    if (words.count && !run_words(app, &words, line, &error))
        app_say(app, ROLE_ERROR, "%s", error.message);
    names_free(&words);
}

/* The next vertex after the cursor whose id holds the words. Returns how many do. */
static int find_part(const Context *context, const Names *words, Target *target)
{
    const Pool *pool = context_pool(context);
    int first = context->cursor.kind ? context->subject + 1 : 0, count = 0;
    Text part = {0};
    join(&part, words->items, words->count);
    for (int i = 0; i < pool_size(pool); i++) {
        int vertex = (first + i) % pool_size(pool);
        if (element_id_holds(pool, vertex, text_string(&part)) && count++ == 0)
            *target = vertex_target(vertex);
    }
    text_free(&part);
    return count;
}

static void search(App *app, const Names *words)
{
    const Pool *pool = context_pool(&app->context);
    Error error;
    Target target = {0};
    int holders = 0;
    if (!read_target(pool, words->items, words->count, false, &target, &error))
        holders = find_part(&app->context, words, &target);
    if (!target.kind && !read_target(pool, words->items, words->count, true, &target, &error)) {
        app_say(app, ROLE_ERROR, "%s", error.message);
        return;
    }
    screen_show_cursor(&app->screen);
    app_select(app, target);
    if (holders > 1) {
        Error said = app->screen.message;
        app_say(app, ROLE_TEXT, "%s %d ids match; / and Enter finds the next.", said.message,
                holders);
    }
}

void command_search(App *app, const char *line)
{
    Names words = {0};
    names_split(&words, line);
    if (words.count && names_find(&words, "") < 0)
        search(app, &words);
    names_free(&words);
}
