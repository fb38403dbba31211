/* The budget curve: the best guarantee for each budget, with the policies side by side. */
#include "views/dialog.h"

enum { BUDGET_CELLS = 10 };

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
    int cells = MAX(0, width - 9);
    for (int i = 0; i < cells; i++) {
        int level = (2 * i + 1) * largest;
        if (level <= 2 * cells * MAX(guarantee.lower, guarantee.upper))
            sheet_put(sheet, ROLE_PLAN, "%s", level <= 2 * cells * guarantee.lower ? "█" : "░");
    }
    sheet_put(sheet, ROLE_TITLE, " %s", label_of_bounds(guarantee).text);
}

static void build(const App *app, Sheet *sheet)
{
    const Curve *curve = &app->session.curve;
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

static bool take_key(App *app, int key)
{
    if (key != '\t')
        return false;
    app->curve_by_arcs = !app->curve_by_arcs;
    app->dialog_cursor.at = 0;
    return true;
}

static void choose(App *app, int row)
{
    Error error;
    Settings settings = curve_settings(&app->session.curve, app_run(app)->settings, row);
    dialog_close(app);
    if (!app_configure(app, &settings, &error))
        app_say(app, ROLE_ERROR, "%s", error.message);
}

static void explain(const App *app, Text *sentence)
{
    const Curve *curve = &app->session.curve;
    SettingId fixed = curve->by_arcs ? SETTING_VERTEX_BUDGET : SETTING_ARC_BUDGET;
    text_printf(sentence, "The best guarantee of any plan%s, with %s ",
                scenario_size(&curve->pins) ? " without the pins" : "", setting_table[fixed].name);
    settings_format(&curve->settings, fixed, sentence);
    text_printf(sentence, ". A range means that its %g s ran out.%s", curve->settings.time_limit,
                curve->inquiry.worker ? " Working…" : "");
}

const Dialog curve_dialog = {
    .title = "Budget curve",
    .width = 90,
    .keys = {"Tab", "vertices or arcs", "↑↓", "choose", "Enter", "use this budget", "Esc", "close"},
    .build = build,
    .key = take_key,
    .choose = choose,
    .explain = explain};
