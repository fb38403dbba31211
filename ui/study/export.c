#include "study/export.h"

#include "io/overwrite.h"
#include "io/reports/report_parts.h"
#include "io/reports/slides.h"
#include "io/write.h"

/* Each of these returns what it wrote, in words, or NULL with an error. */
static const char *compose_status(const Session *session, const char *path, Text *contents,
                                  Error *error)
{
    if (!session_plan(session)) {
        error_set(error, "there is no plan yet; Space starts the solve");
        return NULL;
    }
    write_status_for(contents, path, &session->study);
    if (session_run(session)->task == TASK_SOLVE && !session_run(session)->finished)
        return "the best plan so far, of a solve that has not ended,";
    return scenario_size(&session_state(session)->pending) && session_needs_repair(session)
               ? "the agreed plan, without the repair that is not yet accepted,"
               : "the agreed plan";
}

/* A borrowed copy. A repair has no use for the budgets, and leaves a percentage for the run to work
 * out. */
static Result whole_result(const Session *session, const Result *result)
{
    const Timeline *timeline = &session_run(session)->timeline;
    Result whole = *result;
    if (result->task == TASK_REPAIR && result->arc_percent > 0)
        whole.settings.arc_budget = timeline->count ? timeline->items[0].total : UNKNOWN;
    whole.settings.risks = session->study.settings.risks;
    return whole;
}

static const char *refuse_early(Error *error)
{
    error_set(error, "there is no result yet; let the solve end, or stop it with Ctrl-C");
    return NULL;
}

static const char *compose_html(const Session *session, const Analyses *analyses,
                                const Scene *scene, Text *contents, Error *error)
{
    const Odds *odds = analyses_odds(analyses);
    const Tradeoff *plans = analyses_plans(analyses);
    const Rival *own = plans ? tradeoff_find(plans, RIVAL_OWN) : NULL;
    const Result *result = scene->result;
    if (!result && (odds || scene->real))
        result = analyses_guarantee(analyses, session);
    if (!result && own)
        result = &own->result;
    if (!result && scene->real && session_plan(session))
        return compose_status(session, ".html", contents, error);
    if (!result)
        return refuse_early(error);
    /* It borrows every part. A list that is still being worked on says that it was interrupted. */
    Protection list =
        analyses_protection(analyses) ? *analyses_protection(analyses) : (Protection){0};
    if (analyses->protection.worker)
        list.status = STATUS_INTERRUPTED;
    /* These are all about the present pins. */
    if (result == traced_result(session_run(session)) && !session_run_is_current(session)) {
        odds = NULL;
        plans = NULL;
        list.attacked = false;
    }
    Result whole = whole_result(session, result);
    Study study = scene_study(scene, session);
    report_html(contents, &study, &whole,
                &(ReportParts){
                    .odds = odds, .tradeoff = plans, .protection = list.attacked ? &list : NULL});
    if (scene->unproved)
        return "the repair, which is not yet proved best,";
    if (odds)
        return plans ? "the report, with the odds and the comparison,"
                     : "the report, with the odds,";
    return plans ? "the report, with the comparison," : "the report";
}

static const char *compose_result(const Session *session, const Scene *scene, const char *path,
                                  Text *contents, Error *error)
{
    if (!scene->result)
        return refuse_early(error);
    Result whole = whole_result(session, scene->result);
    Study study = scene_study(scene, session);
    write_report_for(contents, path, &study, &whole);
    if (scene->unproved)
        return "the repair, which is not yet proved best,";
    return whole.task == TASK_REPAIR   ? "the repair"
           : whole.task == TASK_ATTACK ? "the supposed worst case"
                                       : "the result, with its supposed worst case,";
}

static const char *compose_slide(const Session *session, const Scene *scene, Text *contents)
{
    const TracedRun *run = session_run(session);
    if (!scene->real && !scene->what_if && !scene->game && scene->moment.event) {
        Story story = timeline_story(&run->timeline, &run->situation, run->task);
        slide_of_step(contents, &story, scene->moment.event);
        return "a slide of this step";
    }
    if (scene->what_if && scene->result) {
        Result whole = whole_result(session, scene->result);
        slide_of_result(contents, &session->study, &whole);
    } else {
        slide_of_graph(contents, scene->pool, scene->plan ? scene->plan : &(Matching){0},
                       &scene->failures, scene->repair, scene->plan ? "The plan" : "The pool");
    }
    return "a slide";
}

static const char *compose(const Session *session, const Analyses *analyses, const Scene *scene,
                           const char *path, Text *contents, Error *error)
{
    const TracedRun *run = session_run(session);
    const Timeline *timeline = &run->timeline;
    if (has_extension(path, ".svg"))
        return compose_slide(session, scene, contents);
    if (has_extension(path, ".jsonl")) {
        for (int i = 0; i < timeline->count; i++)
            write_trace_line(contents, run->study, run->task, &timeline->items[i]);
        return timeline->dropped ? "the trace, less the old detail that was dropped," : "the trace";
    }
    if (has_extension(path, ".dot") || has_extension(path, ".gv")) {
        write_dot(contents, scene->pool, scene->plan, &scene->failures, scene->repair);
        return "the graph";
    }
    if (has_extension(path, ".yaml") || has_extension(path, ".yml")) {
        error_set(error, "YAML holds a study, which :save writes; export to .html, .txt, .json, "
                         ".csv, .svg, .dot or .jsonl");
        return NULL;
    }
    if (!write_check_extension(path, error))
        return NULL;
    if (has_extension(path, ".html"))
        return compose_html(session, analyses, scene, contents, error);
    return scene->real ? compose_status(session, path, contents, error)
                       : compose_result(session, scene, path, contents, error);
}

const char *export_scene(const Session *session, const Analyses *analyses, const Scene *scene,
                         const char *path, Error *error)
{
    Text contents = {0};
    const char *what = compose(session, analyses, scene, path, &contents, error);
    bool ok = what && overwrite_check_report(path, error) && write_file(path, &contents, error);
    text_free(&contents);
    return ok ? what : NULL;
}

int export_slides(const TracedRun *run, const char *path, Error *error)
{
    if (!has_extension(path, ".html") && !has_extension(path, ".htm"))
        return error_set(error,
                         "%s: the slides are a web page; give it a name in .html, or "
                         ":export F.svg for this step alone",
                         path);
    if (!run->timeline.count)
        return error_set(error, "there is no step yet; Space runs the solver");
    Story story = timeline_story(&run->timeline, &run->situation, run->task);
    Text page = {0};
    int count = slides_of_run(&page, &story);
    bool ok = overwrite_check_report(path, error) && write_file(path, &page, error);
    text_free(&page);
    return ok ? count : 0;
}
