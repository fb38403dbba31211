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
static bool solve_point(Curve *curve, Background *background, Request request, int budget,
                        Policy policy)
{
    request.settings = curve_settings(curve, request.settings, budget);
    request.settings.policy = policy;
    inquiry_ask(&curve->inquiry, background, (Job){.request = request});
    if (curve->inquiry.worker)
        return false;
    const Result *result = inquiry_result(&curve->inquiry);
    curve->points[budget][policy] =
        (CurvePoint){.known = true,
                     .guarantee = {.lower = result ? result->guarantee : UNKNOWN,
                                   .upper = result ? result->upper_bound : UNKNOWN}};
    if (!result)
        curve->error = curve->inquiry.reply.error;
    return true;
}

void curve_advance(Curve *curve, Background *background, const Request *request, bool by_arcs)
{
    const Settings *settings = &request->settings;
    if (!curve->budgets || by_arcs != curve->by_arcs ||
        !settings_equal(settings, &curve->settings) ||
        !scenario_equal(request->pins, &curve->pins) ||
        !required_equal(&curve->required, request->required)) {
        curve_free(curve, background);
        int set = by_arcs ? settings->arc_budget : settings->vertex_budget;
        curve->budgets = MAX(LEAST_BUDGETS, MIN(set, CURVE_BUDGETS - 2) + 2);
        curve->by_arcs = by_arcs;
        curve->settings = *settings;
        scenario_assign(&curve->pins, request->pins);
        if (request->required)
            ASSIGN(&curve->required, request->required);
    }
    /* Keep-intact comes last, as it is by far the slowest and would hold up the others. */
    for (int last = 0; last <= 1; last++)
        for (int budget = 0; budget < curve->budgets; budget++)
            for (Policy policy = 0; policy < POLICY_COUNT; policy++)
                if ((policy == POLICY_KEEP_INTACT) == last &&
                    !curve->points[budget][policy].known &&
                    !solve_point(curve, background, *request, budget, policy))
                    return;
}

void curve_free(Curve *curve, Background *background)
{
    inquiry_drop(&curve->inquiry, background);
    scenario_free(&curve->pins);
    free(curve->required.items);
    *curve = (Curve){0};
}
