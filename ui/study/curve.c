#include "study/curve.h"

enum { LEAST_BUDGETS = 6 };

Settings curve_settings(const Curve *curve, Settings settings, int budget)
{
    *(curve->by_arcs ? &settings.arc_budget : &settings.vertex_budget) = budget;
    if (curve->by_arcs)
        settings.arc_percent = 0;
    return settings;
}

/* Returns false while the worker has it. */
static bool solve_point(Curve *curve, Background *background, WorkerJob job, int budget,
                        Policy policy)
{
    job.request.settings = curve_settings(curve, job.request.settings, budget);
    job.request.settings.policy = policy;
    query_ask(&curve->query, background, job);
    if (curve->query.worker)
        return false;
    const Result *result = query_result(&curve->query);
    curve->points[budget][policy] =
        (CurvePoint){.known = true,
                     .guarantee = {.lower = result ? result->guarantee : UNKNOWN,
                                   .upper = result ? result->upper_bound : UNKNOWN}};
    if (!result)
        curve->error = curve->query.reply.error;
    return true;
}

void curve_advance(Curve *curve, Background *background, WorkerJob job, bool by_arcs)
{
    const Settings *settings = &job.request.settings;
    if (by_arcs != curve->by_arcs || !question_is(&curve->question, &job)) {
        curve_free(curve, background);
        int set = by_arcs ? settings->arc_budget : settings->vertex_budget;
        curve->budgets = MAX(LEAST_BUDGETS, MIN(set, CURVE_BUDGETS - 2) + 2);
        curve->by_arcs = by_arcs;
        question_set(&curve->question, &job);
    }
    /* Keep-intact comes last, as it is by far the slowest and would hold up the others. */
    for (int last = 0; last <= 1; last++)
        for (int budget = 0; budget < curve->budgets; budget++)
            for (Policy policy = 0; policy < POLICY_COUNT; policy++)
                if ((policy == POLICY_KEEP_INTACT) == last &&
                    !curve->points[budget][policy].known &&
                    !solve_point(curve, background, job, budget, policy))
                    return;
}

void curve_rest(Curve *curve, Background *background, WorkerJob job)
{
    query_drop(&curve->query, background);
    if (!question_is(&curve->question, &job))
        curve_free(curve, background);
}

void curve_free(Curve *curve, Background *background)
{
    query_drop(&curve->query, background);
    question_free(&curve->question);
    *curve = (Curve){0};
}
