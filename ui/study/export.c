#include "study/export.h"

#include "io/overwrite.h"
#include "io/write.h"
#include "study/questions.h"

/* Returns what it wrote, in words, or NULL. */
static const char *compose(const Session *session, const Scene *scene, const char *path,
                           Text *contents, Error *error)
{
    const Timeline *timeline = &session_run(session)->timeline;
    const Result *result = session_result(session);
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
        error_set(error, "YAML holds a study, which :save writes; export to .html, .txt, .json, "
                         ".csv, .dot or .jsonl");
        return NULL;
    }
    bool html = has_extension(path, ".html");
    const Odds *odds = html ? forecast_odds(&session->forecast) : NULL;
    const Tradeoff *plans = html ? rivalry_tradeoff(&session->rivalry) : NULL;
    plans = plans && plans->count ? plans : NULL;
    if (odds && !result)
        result = questions_guarantee(session);
    const Rival *own = plans ? tradeoff_find(plans, RIVAL_OWN) : NULL;
    if (own && !result)
        result = &own->result;
    /* Both are about the present pins. */
    if (result && !scenario_equal(&result->pins, session_pins(session))) {
        odds = NULL;
        plans = NULL;
    }
    if (!result) {
        error_set(error, "there is no result yet; let the solve end, or stop it with Esc");
        return NULL;
    }
    Result whole = *result; /* borrows every part */
    /* A repair has no use for the budgets, and leaves a percentage for the run to work out. */
    if (result->task == TASK_REPAIR && result->arc_percent > 0)
        whole.settings.arc_budget = timeline->count ? timeline->items[0].total : UNKNOWN;
    Study study = session_study(session);
    whole.settings.risks = study.settings.risks;
    if (html)
        write_full_html(contents, &study, &whole, odds, plans);
    else
        write_report_for(contents, path, &study, &whole);
    if (scene->unproved)
        return "the repair, which is not yet proved best,";
    if (odds)
        return plans ? "the report, with the odds and the comparison,"
                     : "the report, with the odds,";
    if (html)
        return plans ? "the report, with the comparison," : "the report";
    return result->task == TASK_REPAIR   ? "the repair"
           : result->task == TASK_ATTACK ? "the worst case"
                                         : "the result";
}

const char *export_scene(const Session *session, const Scene *scene, const char *path, Error *error)
{
    Text contents = {0};
    const char *what = compose(session, scene, path, &contents, error);
    bool ok = what && overwrite_check_report(path, error) && write_file(path, &contents, error);
    text_free(&contents);
    return ok ? what : NULL;
}
