/* The budget curve: the best guarantee for each budget, with the policies side by side. */
#include "views/dialog.h"

enum { BUDGET_CELLS = 9 };

static int largest_guarantee(const Curve *curve)
{
    int largest = 1;
    for (int budget = 0; budget < curve->budgets; budget++)
        for (Policy policy = 0; policy < POLICY_COUNT; policy++)
            largest = MAX(largest, curve->points[budget][policy].guarantee.upper);
    return largest;
}

static void add_point(Sheet *sheet, CurvePoint point, int width, int largest)
{
    Bounds guarantee = point.guarantee;
    if (!point.known || guarantee.lower == UNKNOWN) {
        sheet_put(sheet, ROLE_DIM, "%s", point.known ? "error" : "…");
        return;
    }
    int cells = MAX(0, width - 10);
    for (int i = 0; i < cells; i++) {
        int level = (2 * i + 1) * largest;
        if (level <= 2 * cells * MAX(guarantee.lower, guarantee.upper))
            sheet_put(sheet, ROLE_PLAN, "%s", level <= 2 * cells * guarantee.lower ? "█" : "░");
    }
    sheet_put(sheet, ROLE_TITLE, " %s", label_of_bounds(guarantee).text);
}

static void build(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    (void)dialog;
    const Curve *curve = &context->session->curve;
    int width = MAX(17, (sheet->width - BUDGET_CELLS) / POLICY_COUNT),
        largest = largest_guarantee(curve);
    sheet_put(sheet, ROLE_TITLE, "%s", curve->by_arcs ? "arcs" : "vertices");
    for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
        sheet->pen.x = BUDGET_CELLS + (int)policy * width;
        sheet_put(sheet, ROLE_TITLE, "%s", policy_names[policy]);
    }
    for (int budget = 0; budget < curve->budgets; budget++) {
        dialog_row(sheet, budget);
        sheet_put(sheet, ROLE_TEXT, "%2d fail", budget);
        for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
            sheet->pen.x = BUDGET_CELLS + (int)policy * width;
            add_point(sheet, curve->points[budget][policy], width, largest);
        }
    }
    sheet_end_line(sheet);
    sheet_flow(sheet, ROLE_ERROR, "%s", curve->error.message);
}

/* It opens on the curve that was last looked at. */
static void open_curve(Dialog *dialog, const Context *context)
{
    dialog->side = context->session->curve.by_arcs ? SIDE_ARC_CURVE : SIDE_VERTEX_CURVE;
}

static ViewRequest take_key(Dialog *dialog, const Context *context, int key)
{
    (void)context;
    if (key != '\t')
        return request_of(REQUEST_PASS);
    dialog->side = dialog->side == SIDE_ARC_CURVE ? SIDE_VERTEX_CURVE : SIDE_ARC_CURVE;
    dialog->cursor.at = 0;
    return request_of(REQUEST_NOTHING);
}

static ViewRequest choose(Dialog *dialog, const Context *context)
{
    Setup setup = session_setup(context->session);
    setup.settings = curve_settings(&context->session->curve, setup.settings, dialog->cursor.at);
    return (ViewRequest){.kind = REQUEST_CONFIGURE, .setup = setup, .closes = true};
}

static void explain(const Dialog *dialog, const Context *context, Text *sentence)
{
    (void)dialog;
    const Curve *curve = &context->session->curve;
    SettingId fixed = curve->by_arcs ? SETTING_VERTEX_BUDGET : SETTING_ARC_BUDGET;
    text_printf(sentence, "The %s%s, with %s ",
                criteria_are_default(&curve->settings.criteria) && !curve->required.count
                    ? "best guarantee of any plan"
                    : "guarantee of the plan that your rules choose",
                scenario_size(&curve->pins) ? " without the pins" : "", setting_table[fixed].name);
    settings_format(&curve->settings, fixed, sentence);
    text_printf(sentence, ". A range means that its %g s ran out.%s", curve->settings.time_limit,
                curve->inquiry.worker ? " Working…" : "");
}

const DialogKind curve_dialog = {
    .title = "Budget curve",
    .width = 110,
    .keys = {"Tab", "vertices or arcs", "↑↓", "choose", "Enter", "use this budget", "Esc", "close"},
    .build = build,
    .open = open_curve,
    .key = take_key,
    .choose = choose,
    .explain = explain};
