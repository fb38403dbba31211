/* The odds of the plan: how many keep their transplant, and who. */
#include "io/reports/odds_words.h"
#include "views/risk/histogram.h"
#include "views/risk/panes.h"

enum { LABEL_CELLS = 12, POLICY_CELLS = 17, ESTIMATE_CELLS = 14, CHANCE_CELLS = 20 };
/* The lines of the words below the histogram, and its own. */
enum { SPREAD_LINES = 3, LOWEST_CHART = 7, TALLEST_CHART = 20 };

static const Odds *odds_of(const Context *context)
{
    return analyses_odds(context->analyses);
}

static void put_estimate(Sheet *sheet, Role role, Estimate estimate)
{
    Text words = {0};
    odds_estimate(&words, estimate, draw_is_ascii() ? "+/-" : "±");
    sheet_put(sheet, role, "%s", text_string(&words));
    text_free(&words);
}

static void add_policies(Sheet *sheet, const Odds *odds, Point corner)
{
    sheet->pen = corner;
    sheet_put(sheet, ROLE_DIM, "expected on the same samples");
    for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
        Role role = policy == odds->policy ? ROLE_TITLE : ROLE_TEXT;
        sheet->pen = (Point){corner.x, corner.y + 1 + (int)policy};
        sheet_put(sheet, role, "%s%s", policy_names[policy], role == ROLE_TITLE ? " ◀" : "");
        sheet->pen.x = MAX(sheet->pen.x + 1, corner.x + POLICY_CELLS);
        put_estimate(sheet, role, odds_expected(odds, policy));
    }
}

static void add_outcome(Sheet *sheet, int lines, const Context *context)
{
    const Odds *odds = odds_of(context);
    const Result *result = analyses_guarantee(context->analyses, context->session);
    sheet_label(sheet, ROLE_DIM, "Expected", LABEL_CELLS);
    put_estimate(sheet, ROLE_TITLE, odds_expected(odds, odds->policy));
    sheet_flow(sheet, ROLE_TEXT, " of the %d planned keep their transplant, with repair",
               odds->planned);
    sheet_label(sheet, ROLE_DIM, "Unrepaired", LABEL_CELLS);
    sheet_flow(sheet, ROLE_TEXT, "%.2f expected if nothing is repaired", odds->unrepaired);
    sheet_gap(sheet);
    int beside = POLICY_CELLS + ESTIMATE_CELLS + 2, top = sheet->pen.y;
    bool wide = sheet->width >= 2 * beside + 8;
    Point size = {sheet->width - (wide ? beside : 0),
                  MAX(LOWEST_CHART, MIN(lines - top - SPREAD_LINES, TALLEST_CHART))};
    histogram_build(sheet, odds, result ? result->guarantee : UNKNOWN, size);
    add_policies(sheet, odds, wide ? (Point){size.x + 1, top} : (Point){0, top + size.y});
    sheet->extent.y = MAX(sheet->extent.y, top + size.y);
    Text words = {0};
    odds_spread(&words, odds, result ? result : &(Result){0});
    sheet_end_line(sheet);
    sheet_flow(sheet, ROLE_TEXT, "%s", text_string(&words));
    text_free(&words);
}

static void add_caveats(Sheet *sheet, const Context *context)
{
    Odds told = *odds_of(context); /* borrows every part */
    Text caveats = {0};
    if (context->analyses->odds.worker)
        told.status = STATUS_OPTIMAL;
    if (context_is_solving(context))
        text_add(&caveats, "A plan from an unfinished solve. ");
    odds_caveats(&caveats, &told);
    sheet_flow(sheet, ROLE_WARNING, "%s", text_string(&caveats));
    text_free(&caveats);
}

static void build(Pane *pane, const Context *context, Sheet *sheet)
{
    const Odds *odds = odds_of(context);
    if (!odds || !odds->samples || !odds->planned) {
        risk_flow_absence(sheet, context, &context->analyses->odds,
                          odds && !odds->planned ? "The plan has no transplant."
                          : context->analyses->odds.worker
                              ? "Sampling…"
                              : "Sampling begins when the list is whole…");
        return;
    }
    add_caveats(sheet, context);
    add_outcome(sheet, pane->window.area.height, context);
}

static void title(const Pane *pane, const Context *context, Text *text)
{
    const Odds *odds = odds_of(context);
    if (odds && context->analyses->odds.worker)
        text_printf(text, "%s: %d of %d samples…", pane->kind->name, odds->samples, odds->wanted);
    else if (odds)
        text_printf(text, "%s, from %d sample%s", pane->kind->name, odds->samples,
                    plural(odds->samples));
}

static void explain(Pane *pane, const Context *context, Text *sentence)
{
    (void)pane;
    if (!odds_of(context))
        return;
    odds_assumptions(sentence, context_pool(context), odds_of(context),
                     &context->analyses->odds.question.settings);
    if (scenario_size(session_pins(context->session)))
        text_add(sentence, " The pins always fail.");
}

static const char *const keys[] = {"Tab", "each patient's chance", "s", "risks", "e", "export",
                                   NULL};

const PaneKind odds_pane = {
    .name = "Odds", .title = title, .build = build, .explain = explain, .keys = keys, .margin = 1};

static void fill_chances(const Context *context, Listing *table)
{
    const Odds *odds = odds_of(context);
    if (!odds || !odds->samples)
        return;
    int *patients = odds_patients(odds);
    Text bar = {0};
    listing_column(table, "patient", false);
    listing_column(table, "chance", true);
    listing_column(table, "of a transplant", false);
    listing_column(table, "", false);
    for (int i = 0; i < odds->planned; i++) {
        double chance = odds_chance(odds, patients[i]).value;
        bool out = context_pinned(context, vertex_target(patients[i]));
        text_clear(&bar);
        for (int x = 0; x < CHANCE_CELLS; x++)
            text_add(&bar, x + 0.5 <= chance * CHANCE_CELLS ? "█" : "░");
        listing_row(table, vertex_target(patients[i]));
        listing_text(table, ROLE_TEXT, "%s", short_id(context->ids, patients[i], WIDEST_ID));
        listing_number(table, ROLE_TITLE, chance, "%.1f%%", 100 * chance);
        listing_text(table, ROLE_PLAN, "%s", text_string(&bar));
        listing_text(table, out ? ROLE_FAILED : ROLE_SENSITIZED, "%s",
                     out                                             ? "dropped out"
                     : scene_sensitized(context->scene, patients[i]) ? "sensitized"
                                                                     : "");
    }
    text_free(&bar);
    free(patients);
}

static void explain_chances(Pane *pane, const Context *context, Text *sentence)
{
    (void)pane;
    (void)context;
    text_add(sentence, "The share of the samples in which the least disruptive repair serves the "
                       "patient, the least likely first.");
}

const PaneKind chances_pane = {.name = "Chances",
                               .title = title,
                               .fill = fill_chances,
                               .build = build,
                               .explain = explain_chances,
                               .margin = 1};
