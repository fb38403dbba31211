#include "tui/commands.h"

#include "tui/agreement.h"
#include "tui/editing.h"
#include "tui/facts.h"
#include "tui/files.h"
#include "tui/lesson.h"
#include "tui/safety.h"
#include "tui/search.h"

static bool run_about_people(App *app, CommandId id, char *const *words, int count, Error *error)
{
    static const FactKind facts[COMMAND_COUNT] = {
        [COMMAND_FAIL] = FACT_FAILED, [COMMAND_CONFIRM] = FACT_CONFIRMED,
        [COMMAND_LOCK] = FACT_LOCKED, [COMMAND_UNLOCK] = FACT_UNLOCKED,
        [COMMAND_DONE] = FACT_DONE,   [COMMAND_REINSTATE] = FACT_REINSTATED};
    Subject subject;
    if (!count)
        return facts_unpin_all(app, error);
    if (!search_read(context_pool(&app->context), words, count, &subject, error))
        return false;
    if (id == COMMAND_WHY) {
        app_show(app, PANE_PEOPLE);
        app_select(app, vertex_target(subject.vertex));
        return true;
    }
    if (id == COMMAND_SUPPOSE)
        return lesson_suppose(app, subject, error);
    if (id == COMMAND_UNFAIL)
        return facts_unpin(app, subject, error);
    if (!facts_record(app, facts[id], subject, error))
        return false;
    /* The panes pan to the cursor, which must not lead away from what has just changed. */
    if (app->context.cursor.kind && app->screen.tab != TAB_RISK) {
        app->context.cursor = subject_target(subject);
        app->context.subject = subject.vertex;
    }
    return true;
}

static bool run_about_donor(App *app, CommandId id, char *const *words, Error *error)
{
    const Pool *pool = context_pool(&app->context);
    int donor = pool_find_donor(pool, words[0]),
        patient = id == COMMAND_FAIL_DONOR ? pool_find(pool, words[1]) : NOBODY;
    if (donor < 0)
        return error_set(error,
                         pool->donors.count
                             ? "the pool has no donor '%.400s'; Tab completes ids"
                             : "the pool names no donors, so there is no donor '%.400s'; use :fail",
                         words[0]);
    if (id == COMMAND_FAIL_DONOR && patient < 0)
        return error_set(error, "the pool has no patient '%.400s'; Tab completes ids", words[1]);
    return facts_record(app, id == COMMAND_RESTORE ? FACT_REINSTATED : FACT_FAILED,
                        subject_donor(pool, donor, patient), error);
}

static bool set_named(App *app, const char *name, const char *value, Error *error)
{
    Setup setup = session_setup(&app->work.session);
    int id = setup_find(name, error);
    return id >= 0 && setup_set(&setup, id, value, error) && app_configure(app, &setup, error);
}

static bool run_with_path(App *app, CommandId id, const char *path, Error *error)
{
    switch (id) {
    case COMMAND_OPEN:
        return files_open(app, path, error);
    case COMMAND_UPDATE:
        return files_update(app, path, error);
    case COMMAND_SAVE:
        return files_save(app, path, error);
    case COMMAND_EXPORT:
        return files_export(app, path, error);
    case COMMAND_SLIDES:
        return files_slides(app, path, error);
    case COMMAND_NEW:
        editing_open_empty(app);
        return true;
    case COMMAND_THEME:
        return app_set_theme(app, path, error);
    default:
        safety_discard(app);
        app->quitting = true;
        return true;
    }
}

void command_run(App *app, CommandId id, const char *argument, bool agreed)
{
    Takes takes = typed_commands[id].takes;
    Error error;
    if (takes != TAKES_PATH && takes != TAKES_THEME && id != COMMAND_QUIT && id != COMMAND_NEW) {
        app_report(app, agreement_command(app, id, argument, &error), &error);
        return;
    }
    Text expanded = {0};
    path_expand(&expanded, argument ? argument : "");
    const char *path = expanded.count ? text_string(&expanded) : NULL;
    if (agreed || !safety_ask(app, id, path))
        app_report(app, run_with_path(app, id, path, &error), &error);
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
        return error_set(error, "use :%s %s (%s)%s", command->name, command->arguments,
                         command->help,
                         count > command->most ? "; put a name with spaces in double quotes" : "");
    const Game *game = &app->work.game;
    bool moves = game->supposing ? id == COMMAND_SUPPOSE
                                 : game->on && (id == COMMAND_FAIL || id == COMMAND_UNFAIL);
    if (id != COMMAND_THEME && !moves)
        lesson_end(app);
    if (id == COMMAND_PROPOSE)
        return lesson_propose(app, arguments, count, error);
    if (id >= COMMAND_PAIR && id <= COMMAND_REMOVE)
        return editing_command(app, id, arguments, count, error);
    if (command->takes == TAKES_PEOPLE && id != COMMAND_REQUIRE)
        return run_about_people(app, id, arguments, count, error);
    if (command->takes == TAKES_DONOR)
        return run_about_donor(app, id, arguments, error);
    if (id == COMMAND_SET)
        return set_named(app, arguments[0], arguments[1], error);
    line += strspn(line, " ");
    if (id == COMMAND_PLAN)
        return agreement_plan_command(app, arguments, count, line + strcspn(line, " "), error);
    Text argument = {0};
    names_join(&argument, arguments, count);
    command_run(app, id, count ? text_string(&argument) : NULL, false);
    text_free(&argument);
    return true;
}

void command_line(App *app, const char *line)
{
    Names words = {0};
    Error error;
    names_split(&words, line);
    app_report(app, !words.count || run_words(app, &words, line, &error), &error);
    names_free(&words);
}
