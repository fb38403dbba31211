#include "tui/files.h"

#include "study/export.h"
#include "study/origin.h"

#include <sys/stat.h>

bool files_open(App *app, const char *path, Error *error)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    /* Reading one of these would wait for ever, with the screen frozen. */
    if (strcmp(path, "-") == 0 || (exists && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode)))
        return error_set(error, "%s: not a plain file; name it on the command line instead", path);
    Study study;
    ReadReport report;
    if (!origin_read(path, NULL, &study, &report, error))
        return false;
    const char *file = origin_file(path, &study);
    app_open(app, &study, &report, file, !file && study.has_plan);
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
