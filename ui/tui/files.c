#include "tui/files.h"

#include "base/clock.h"
#include "io/access.h"
#include "study/export.h"
#include "study/origin.h"
#include "tui/terminal.h"
#include "views/reading.h"

#include <sys/stat.h>

/* Most files are read within this, and keys that were typed ahead then reach the new study. */
static const double quiet_seconds = 0.25;

/* Returns false if the user or a signal gave it up. */
static bool await_loading(App *app, const Loading *loading, const char *name)
{
    double quiet_until = clock_seconds() + quiet_seconds;
    double left = quiet_seconds;
    while (left > 0 && !loading_done(loading) && !terminal_is_ending()) {
        terminal_wait_for_workers(left);
        left = quiet_until - clock_seconds();
    }
    bool can_cancel = app->session.study != NULL;
    while (!loading_done(loading) && !app->quitting) {
        reading_draw(name, can_cancel);
        app->quitting = !terminal_wait(-1, true);
        for (int key;
             !app->quitting && !loading_done(loading) && (key = terminal_key()) != NO_KEY;) {
            if (can_cancel && action_of_key(key) == ACTION_CANCEL)
                return false;
            app->quitting = action_of_key(key) == ACTION_QUIT;
        }
    }
    return !app->quitting;
}

bool files_load(App *app, Loader load, void *context, const char *path, Error *error)
{
    Loading *loading = loading_start(load, context, path, app->background.wake);
    const char *name = !path ? "the example" : strcmp(path, "-") == 0 ? "standard input" : path;
    if (!await_loading(app, loading, name)) {
        background_abandon(&app->background, loading);
        app_say(app, ROLE_WARNING, "Did not open %s.", name);
        return true;
    }
    Study study;
    ReadReport report;
    if (!loading_finish(loading, &study, &report, error))
        return false;
    app_open(app, &study, &report, origin_file(path, &study));
    return true;
}

static bool load_plainly(void *context, const char *path, Study *study, ReadReport *report,
                         Error *error)
{
    (void)context;
    return origin_read(path, NULL, study, report, error);
}

bool files_check_plain(const char *path, Error *error)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    /* Reading one of these could wait for ever, or take the keys. */
    if (strcmp(path, "-") == 0 || (exists && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode)))
        return error_set(error, "%s: not a plain file; name it on the command line instead", path);
    return true;
}

bool files_open(App *app, const char *path, Error *error)
{
    if (!files_check_plain(path, error))
        return false;
    const Study *before = app->session.study;
    if (!files_load(app, load_plainly, NULL, path, error))
        return false;
    const Session *session = &app->session;
    if (session->study == before)
        return true;
    access_forget();
    access_follow(session->path);
    /* A built-in pool that comes with a plan is a lesson, to be seen from its first step. */
    if (session->path || !session->study->has_plan)
        session_play(&app->session);
    return true;
}

bool files_save(App *app, const char *path, Error *error)
{
    Session *session = &app->session;
    if (!path && !(session->path && session->report.native))
        return error_set(error, "this study has no file of its own yet; use :save NAME.yaml");
    if (!session_save(session, path ? path : session->path, error))
        return false;
    const TracedRun *run = session_run(session);
    bool early = traced_best_plan(run) && run->task == TASK_SOLVE && !run->finished;
    app_say(app, ROLE_GOOD, "Saved %s%s", session->path,
            early ? ", with the best plan so far; the solve has not ended" : "");
    return true;
}

bool files_export(App *app, const char *path, Error *error)
{
    const char *what = export_scene(&app->session, &app->scene, path, error);
    if (what)
        app_say(app, ROLE_GOOD, "Wrote %s to %s", what, path);
    return what != NULL;
}
