#include "tui/files.h"

#include "base/clock.h"
#include "io/access.h"
#include "study/export.h"
#include "study/origin.h"
#include "tui/facts.h"
#include "tui/safety.h"
#include "tui/terminal.h"
#include "views/reading.h"

#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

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
    bool can_cancel = app->work.session.history.count > 0;
    while (!loading_done(loading) && !app->quitting) {
        reading_draw(name, can_cancel);
        app->quitting = !terminal_wait(-1, true);
        for (int key;
             !app->quitting && !loading_done(loading) && (key = terminal_key()) != NO_KEY;) {
            ActionId action = action_of_key(key);
            if (can_cancel && (action == ACTION_CANCEL || action == ACTION_INTERRUPT))
                return false;
            if (action == ACTION_INTERRUPT)
                terminal_interrupt();
            app->quitting = action == ACTION_QUIT || action == ACTION_INTERRUPT;
        }
    }
    return !app->quitting;
}

/* What was read. The caller owns it if it is `there`. */
typedef struct {
    bool there;
    Study study;
    ReadReport report;
    Fingerprint fingerprint;
} Loaded;

static bool read_aside(App *app, Loader load, void *context, const char *path, Loaded *loaded,
                       Error *error)
{
    Loading *loading = loading_start(load, context, path, app->background.wake);
    const char *name = !path ? "the example" : strcmp(path, "-") == 0 ? "standard input" : path;
    *loaded = (Loaded){0};
    if (!await_loading(app, loading, name)) {
        background_abandon(&app->background, loading);
        app_say(app, ROLE_WARNING, "Did not open %s.", name);
        return true;
    }
    loaded->fingerprint = loading_fingerprint(loading);
    loaded->there = loading_finish(loading, &loaded->study, &loaded->report, error);
    return loaded->there;
}

static void take_study(App *app, Loaded *loaded, const char *path)
{
    app_open(app, &loaded->study, &loaded->report, origin_file(path, &loaded->study),
             loaded->fingerprint);
    safety_begin(app, path ? path : "example");
    app_update(app);
    safety_offer(app);
}

/* The trace is no file to save the study to, and only names it. */
static void take_replay(App *app, Loaded *loaded, const char *path, Replay *replay)
{
    const char *slash = strrchr(path, '/');
    if (!loaded->study.name)
        loaded->study.name = memory_string(slash ? slash + 1 : path);
    app_open(app, &loaded->study, &loaded->report, NULL, 0);
    session_replay(&app->work.session, replay);
    safety_begin(app, path);
    app_update(app);
    safety_offer(app);
}

bool files_load(App *app, Loader load, void *context, const char *path, Replay *replay,
                Error *error)
{
    Loaded loaded;
    bool ok = read_aside(app, load, context, path, &loaded, error);
    if (loaded.there && replay)
        take_replay(app, &loaded, path, replay);
    else if (loaded.there)
        take_study(app, &loaded, path);
    return ok;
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
    Loaded loaded;
    if (!files_check_plain(path, error) ||
        !read_aside(app, load_plainly, NULL, path, &loaded, error))
        return false;
    if (!loaded.there)
        return true;
    take_study(app, &loaded, path);
    Session *session = &app->work.session;
    access_forget();
    access_follow(session->saved.path);
    /* A built-in pool that comes with a plan is a lesson, to be seen from its first step. */
    if (session->saved.path || !session_state(session)->study.has_plan)
        session_play(session);
    return true;
}

bool files_open_tour(App *app, Error *error)
{
    Study study;
    ReadReport report;
    if (!origin_read_tour(&study, &report, error))
        return false;
    app_open(app, &study, &report, NULL, 0);
    safety_begin(app, "tour");
    access_forget();
    workspace_begin_tour(&app->work);
    return true;
}

bool files_recover(App *app, bool wanted, Error *error)
{
    Session *session = &app->work.session;
    Loaded loaded;
    if (!wanted) {
        app->copy.offered = false;
        recovery_release(&app->recovery, true);
        return true;
    }
    bool ok = read_aside(app, load_plainly, NULL, text_string(&app->recovery.path), &loaded, error);
    if (!loaded.there)
        return ok;
    /* It stays the study of the file that was opened, with what was said about that file. */
    ReadReport report = session->report;
    char *path = session->saved.path;
    session->report = loaded.report;
    session->saved.path = NULL;
    app_open(app, &loaded.study, &report, path, app->copy.leftover.fingerprint);
    free(path);
    app->copy.offered = false;
    session->saved.outdated = true;
    session_play(session);
    app_say(app, ROLE_GOOD, "Your unsaved work is back. S saves it.");
    return true;
}

bool files_update(App *app, const char *path, Error *error)
{
    Loaded loaded;
    if (!files_check_plain(path, error) ||
        !read_aside(app, load_plainly, NULL, path, &loaded, error))
        return false;
    bool ok = !loaded.there || facts_update(app, &loaded.study.pool, error);
    if (ok && loaded.there)
        access_follow(path);
    if (ok && loaded.report.warnings.count) {
        Error said = app->screen.message;
        app_say(app, ROLE_WARNING, "%s The file gave %d import warning%s: %s", said.message,
                loaded.report.warnings.count, plural(loaded.report.warnings.count),
                loaded.report.warnings.items[0]);
    }
    study_free(&loaded.study);
    read_report_free(&loaded.report);
    return ok;
}

bool files_save(App *app, const char *path, Error *error)
{
    Session *session = &app->work.session;
    if (!path && !(session->saved.path && session->report.native))
        return error_set(error, "this study has no file of its own yet; use :save NAME.yaml");
    Text notice = {0};
    bool ok = session_save(session, path ? path : session->saved.path, &notice, error);
    if (ok) {
        bool early = traced_best_plan(session_run(session)) && context_is_solving(&app->context);
        safety_begin(app, session->saved.path);
        app_say(app, ROLE_GOOD, "Saved %s%s%s%s", session->saved.path,
                early ? ", with the best plan so far; the solve has not ended" : "",
                notice.count ? ". " : "", text_string(&notice));
    }
    text_free(&notice);
    return ok;
}

bool files_export(App *app, const char *path, Error *error)
{
    const char *what =
        export_scene(&app->work.session, &app->work.analyses, &app->work.scene, path, error);
    char folder[PATH_MAX];
    bool relative = *path != '/' && getcwd(folder, sizeof folder);
    if (what)
        app_say(app, ROLE_GOOD, "Wrote %s to %s%s%s", what, path, relative ? " in " : "",
                relative ? folder : "");
    return what != NULL;
}

bool files_slides(App *app, const char *path, Error *error)
{
    const TracedRun *run = session_run(&app->work.session);
    int count = export_slides(run, path, error);
    if (count)
        app_say(app, ROLE_GOOD, "Wrote %d slide%s to %s%s", count, plural(count), path,
                run->finished ? "" : ": the steps so far, of a run that has not ended");
    return count > 0;
}
