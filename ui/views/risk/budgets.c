/* The budget curve: the best guarantee for each number of failures, with the policies side by side.
 */
#include "views/risk/panes.h"

enum { BAR_CELLS = 7 };

static int largest_guarantee(const Curve *curve)
{
    int largest = 1;
    for (int budget = 0; budget < curve->budgets; budget++)
        for (Policy policy = 0; policy < POLICY_COUNT; policy++)
            largest = MAX(largest, curve->points[budget][policy].guarantee.upper);
    return largest;
}

static void add_point(Listing *table, CurvePoint point, int largest)
{
    Bounds guarantee = point.guarantee;
    if (!point.known || guarantee.lower == UNKNOWN) {
        listing_text(table, ROLE_DIM, "%s", point.known ? "error" : "…");
        return;
    }
    Text bar = {0};
    for (int i = 0; guarantee.lower == guarantee.upper && i < BAR_CELLS; i++)
        text_add(&bar, (2 * i + 1) * largest <= 2 * BAR_CELLS * guarantee.lower ? "█" : "");
    listing_text(table, ROLE_PLAN, "%s%s%s", text_string(&bar), bar.count ? " " : "",
                 label_of_bounds(guarantee).text);
    text_free(&bar);
}

static void fill(const Context *context, Listing *table)
{
    const Curve *curve = &context->analyses->curve;
    int largest = largest_guarantee(curve);
    listing_column(table, curve->by_arcs ? "crossmatches" : "pairs", false);
    for (Policy policy = 0; policy < POLICY_COUNT; policy++)
        listing_column(table, policy_names[policy], false);
    for (int budget = 0; budget < curve->budgets; budget++) {
        listing_row(table, row_target(budget));
        listing_text(table, ROLE_TEXT, "%d fail", budget);
        for (Policy policy = 0; policy < POLICY_COUNT; policy++)
            add_point(table, curve->points[budget][policy], largest);
    }
}

static ViewRequest take_key(Pane *pane, const Context *context, int key)
{
    Target row = key == KEY_RETURN ? pane_target(pane, context) : (Target){0};
    if (!row.kind)
        return request_of(REQUEST_PASS);
    Setup setup = session_setup(context->session);
    setup.settings = curve_settings(&context->analyses->curve, setup.settings, row.at);
    return (ViewRequest){.kind = REQUEST_CONFIGURE, .setup = setup};
}

static void title(const Pane *pane, const Context *context, Text *text)
{
    (void)pane;
    text_printf(text, "Suppose more %s: the best guarantee, by repair policy",
                context->analyses->curve.by_arcs ? "crossmatches fail" : "pairs drop out");
}

static void explain(Pane *pane, const Context *context, Text *sentence)
{
    (void)pane;
    const Curve *curve = &context->analyses->curve;
    const Question *question = &curve->question;
    if (curve->error.message[0]) {
        text_add(sentence, curve->error.message);
        return;
    }
    text_printf(sentence, "The %s%s, if also ",
                criteria_are_default(&question->settings.criteria) && !question->required.count
                    ? "best guarantee of any plan"
                    : "guarantee of the plan that your rules choose",
                scenario_size(&question->pins) ? " without the pins" : "");
    settings_format(&question->settings,
                    curve->by_arcs ? SETTING_VERTEX_BUDGET : SETTING_ARC_BUDGET, sentence);
    text_printf(sentence, " of the %s. A range means that its %g s ran out.%s",
                curve->by_arcs ? "pairs drop out" : "crossmatches fail",
                question->settings.time_limit, curve->query.worker ? " Working…" : "");
}

static const char *const keys[] = {"↑↓",  "choose", "Enter", "plan for that many",
                                   "Tab", "pane",   NULL};

const PaneKind vertex_curve_pane = {.name = "More dropouts",
                                    .title = title,
                                    .fill = fill,
                                    .key = take_key,
                                    .explain = explain,
                                    .keys = keys,
                                    .needs = NEED_VERTEX_CURVE};
const PaneKind arc_curve_pane = {.name = "More bad crossmatches",
                                 .title = title,
                                 .fill = fill,
                                 .key = take_key,
                                 .explain = explain,
                                 .keys = keys,
                                 .needs = NEED_ARC_CURVE};
