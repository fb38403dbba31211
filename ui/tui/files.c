#include "tui/files.h"

#include "embedded.h"
#include "io/write.h"

#include <strings.h>
#include <sys/stat.h>

void files_expand(Text *expanded, const char *path)
{
    const char *home = getenv("HOME");
    bool at_home = home && strncmp(path, "~/", 2) == 0;
    text_printf(expanded, "%s%s", at_home ? home : "", path + at_home);
}

bool files_open(App *app, const char *path, Error *error)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    /* Reading one of these would wait for ever, with the screen frozen. */
    if (strcmp(path, "-") == 0 || (exists && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode)))
        return error_set(error, "%s: not a plain file; name it on the command line instead", path);
    const EmbeddedFile *pool = embedded_find(embedded_pools, path);
    bool built_in = pool && !(exists && S_ISREG(status.st_mode));
    Study study;
    ReadReport report;
    if (built_in ? !read_study_bytes(path, pool->bytes, pool->length, NULL, &study, &report, error)
                 : !read_study(path, NULL, &study, &report, error))
        return false;
    if (built_in && !study.name)
        study.name = memory_string(path);
    app_open(app, &study, &report, built_in ? NULL : path, built_in && study.has_plan);
    return true;
}

bool files_save(App *app, const char *path, Error *error)
{
    Session *session = &app->session;
    if (!path && !(session->path && session->report.native))
        return error_set(error, "this study has no file of its own yet; use :save NAME.yaml");
    if (!session_save(session, path ? path : session->path, error))
        return false;
    bool early =
        session_plan(session) && app_run(app)->task == TASK_SOLVE && !app_run(app)->finished;
    app_say(app, ROLE_GOOD, "Saved %s%s", session->path,
            early ? ", with the plan on the screen; the solve has not ended" : "");
    return true;
}

/* Returns what it wrote, in words, or NULL. */
static const char *compose(const App *app, const char *path, Text *contents, Error *error)
{
    const Scene *scene = &app->scene;
    const Timeline *timeline = &app_run(app)->timeline;
    const Result *result = session_result(&app->session);
    if (has_extension(path, ".jsonl")) {
        for (int i = 0; i < timeline->count; i++)
            write_event_json(contents, scene->pool, &timeline->items[i]);
        return timeline->dropped ? "the trace, less the old detail that was dropped," : "the trace";
    }
    if (has_extension(path, ".dot") || has_extension(path, ".gv")) {
        write_dot(contents, scene->pool, scene->plan, &scene->failures, scene->repair);
        return "the graph";
    }
    if (has_extension(path, ".yaml") || has_extension(path, ".yml")) {
        error_set(
            error,
            "YAML holds a study, which :save writes; export to .txt, .json, .csv, .dot or .jsonl");
        return NULL;
    }
    if (!result) {
        error_set(error, "there is no result yet; let the solve end, or stop it with Esc");
        return NULL;
    }
    write_result_for(contents, path, scene->pool, result);
    return result->task == TASK_REPAIR   ? "the repair"
           : result->task == TASK_ATTACK ? "the worst case"
                                         : "the result";
}

bool files_export(App *app, const char *path, Error *error)
{
    Text contents = {0};
    const char *what = compose(app, path, &contents, error);
    bool ok = what && write_file(path, &contents, error);
    text_free(&contents);
    if (ok)
        app_say(app, ROLE_GOOD, "Wrote %s to %s", what, path);
    return ok;
}
