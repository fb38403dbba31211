/* The odds of the plan, a page for each question: how many go ahead, who, and what to test first.
 */
#include "io/reports/odds_words.h"
#include "views/dialog.h"
#include "views/histogram.h"

typedef enum { PAGE_OUTCOME, PAGE_PATIENTS, PAGE_CROSSMATCHES, PAGE_COUNT } Page;

enum { LABEL_CELLS = 12, POLICY_CELLS = 17, ESTIMATE_CELLS = 14, CHANCE_CELLS = 20 };
/* The lines of the words below the histogram, and its own. */
enum { SPREAD_LINES = 2, LOWEST_CHART = 7, TALLEST_CHART = 20 };

static Page page_of(const Dialog *dialog)
{
    return *(const Page *)dialog->state;
}

static const Odds *odds_of(const Context *context)
{
    return forecast_odds(&context->session->forecast);
}

static void put_estimate(Sheet *sheet, Role role, Estimate estimate)
{
    Text words = {0};
    odds_estimate(&words, estimate, draw_is_ascii() ? "+/-" : "±");
    sheet_put(sheet, role, "%s", text_string(&words));
    text_free(&words);
}

static void add_guarantee(Sheet *sheet, const Context *context)
{
    const Result *result = questions_guarantee(context->session);
    const char *error = inquiry_error(&context->session->forecast.guarantee);
    sheet_label(sheet, ROLE_DIM, "Guarantee", LABEL_CELLS);
    if (!result) {
        sheet_flow(sheet, error ? ROLE_ERROR : ROLE_DIM, "%s", error ? error : "being proved…");
        return;
    }
    Text budget = {0};
    settings_describe_budget(&result->settings, result->settings.arc_budget,
                             scenario_size(&result->pins) > 0, &budget);
    sheet_put(sheet, ROLE_LOWER, "%d", MAX(0, result->guarantee));
    sheet_flow(sheet, ROLE_TEXT, " if %s%s", text_string(&budget),
               result->guarantee < result->upper_bound ? "; its search was stopped early" : "");
    text_free(&budget);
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

static void add_outcome(Sheet *sheet, const Dialog *dialog, const Context *context)
{
    const Odds *odds = odds_of(context);
    const Result *result = questions_guarantee(context->session);
    sheet_label(sheet, ROLE_DIM, "Expected", LABEL_CELLS);
    put_estimate(sheet, ROLE_TITLE, odds_expected(odds, odds->policy));
    sheet_flow(sheet, ROLE_TEXT, " of the %d planned go ahead", odds->planned);
    add_guarantee(sheet, context);
    sheet_label(sheet, ROLE_DIM, "Unrepaired", LABEL_CELLS);
    sheet_flow(sheet, ROLE_TEXT, "%.2f expected if nothing is repaired", odds->unrepaired);
    sheet_gap(sheet);
    int beside = POLICY_CELLS + ESTIMATE_CELLS + 2, top = sheet->pen.y;
    bool wide = sheet->width >= 2 * beside + 8;
    Point size = {sheet->width - (wide ? beside : 0),
                  MAX(LOWEST_CHART, MIN(dialog->most_lines - top - SPREAD_LINES, TALLEST_CHART))};
    histogram_build(sheet, odds, result ? result->guarantee : UNKNOWN, size);
    add_policies(sheet, odds, wide ? (Point){size.x + 1, top} : (Point){0, top + size.y});
    sheet->extent.y = MAX(sheet->extent.y, top + size.y);
    Text words = {0};
    odds_spread(&words, odds, result ? result : &(Result){0});
    sheet_end_line(sheet);
    sheet_flow(sheet, ROLE_TEXT, "%s", text_string(&words));
    text_free(&words);
}

static void add_patients(Sheet *sheet, const Context *context)
{
    const Odds *odds = odds_of(context);
    int *patients = odds_patients(odds);
    sheet_put(sheet, ROLE_DIM, "%-*s%s", CHANCE_CELLS + 9, "chance of a transplant",
              "patient, the least likely first");
    for (int i = 0; odds->samples && i < odds->planned; i++) {
        double chance = odds_chance(odds, patients[i]).value;
        dialog_row(sheet, i);
        sheet_put(sheet, ROLE_TITLE, "%5.1f%% ", 100 * chance);
        for (int x = 0; x < CHANCE_CELLS; x++)
            sheet_put(sheet, ROLE_PLAN, "%s", x + 0.5 <= chance * CHANCE_CELLS ? "█" : "░");
        sheet->pen.x = sheet->indent = CHANCE_CELLS + 9;
        sheet_flow(sheet, ROLE_TEXT, "%s", pool_id(context_pool(context), patients[i]));
        if (scene_sensitized(context->scene, patients[i]))
            sheet_flow(sheet, ROLE_SENSITIZED, "★ sensitized");
        if (context_pinned(context, vertex_target(patients[i])))
            sheet_flow(sheet, ROLE_FAILED, " ✗ pinned");
    }
    free(patients);
}

static void add_crossmatches(Sheet *sheet, const Context *context)
{
    const Odds *odds = odds_of(context);
    const Pool *pool = context_pool(context);
    Text donor = {0};
    sheet_put(sheet, ROLE_DIM, "test  loss    risk  crossmatch");
    for (int i = 0; i < odds->planned; i++) {
        const Crossmatch *test = &odds->crossmatches[i];
        Arc arc = test->arc;
        text_clear(&donor);
        giver_describe(pool,
                       (Giver){arc.from, scenario_giver(session_pins(context->session), pool, arc)},
                       &donor);
        dialog_row(sheet, i);
        sheet_put(sheet, ROLE_DIM, "%4d", i + 1);
        sheet_put(sheet, ROLE_TITLE, "%6.2f", test->loss);
        sheet_put(sheet, ROLE_TEXT, "%7.1f%%  ", 100 * test->risk);
        sheet->indent = sheet->pen.x;
        sheet_flow(sheet, ROLE_TEXT, "%s to patient %s", text_string(&donor),
                   pool_id(pool, arc.to));
        if (scene_sensitized(context->scene, arc.to))
            sheet_flow(sheet, ROLE_SENSITIZED, "★");
        if (context_pinned(context, arc_target(arc)))
            sheet_flow(sheet, ROLE_FAILED, " ✗ pinned");
    }
    text_free(&donor);
}

static void add_heading(Sheet *sheet, Page shown, const Context *context)
{
    static const char *const names[PAGE_COUNT] = {"Outcome", "Patients", "Crossmatches"};
    const Odds *odds = odds_of(context);
    for (Page page = 0; page < PAGE_COUNT; page++)
        sheet_put(sheet, page == shown ? ROLE_FOCUS : ROLE_DIM, page == shown ? "[%s] " : " %s  ",
                  names[page]);
    sheet->pen.x += 2;
    Odds told = *odds; /* borrows every part */
    if (context->session->forecast.sampling.worker) {
        sheet_flow(sheet, ROLE_WARNING, "%d of %d samples…", odds->samples, odds->wanted);
        told.status = STATUS_OPTIMAL;
    } else {
        sheet_flow(sheet, ROLE_TEXT, "from %d sample%s", odds->samples, plural(odds->samples));
    }
    Text caveats = {0};
    if (context_run(context)->task == TASK_SOLVE && !context_run(context)->finished)
        text_add(&caveats, "A plan from an unfinished solve. ");
    odds_caveats(&caveats, &told);
    sheet_end_line(sheet);
    sheet_flow(sheet, ROLE_WARNING, "%s", text_string(&caveats));
    text_free(&caveats);
    sheet_gap(sheet);
}

static void build(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    const Odds *odds = odds_of(context);
    const char *error = questions_odds_error(context->session);
    if (error) {
        sheet_flow(sheet, ROLE_ERROR, "%s", error);
    } else if (!session_plan(context->session)) {
        sheet_flow(sheet, ROLE_TEXT, "There is no plan yet.");
    } else if (!odds) {
        sheet_flow(sheet, ROLE_DIM, "Sampling…");
    } else if (!odds->planned) {
        sheet_flow(sheet, ROLE_TEXT, "The plan has no transplant.");
    } else {
        add_heading(sheet, page_of(dialog), context);
        if (page_of(dialog) == PAGE_OUTCOME)
            add_outcome(sheet, dialog, context);
        else
            (page_of(dialog) == PAGE_PATIENTS ? add_patients : add_crossmatches)(sheet, context);
    }
}

static ViewRequest take_key(Dialog *dialog, const Context *context, int key)
{
    (void)context;
    ActionId action = action_of_key(key);
    bool on = action == ACTION_NEXT_PANE || action == ACTION_RIGHT;
    if (action == ACTION_SETTINGS)
        return (ViewRequest){.kind = REQUEST_ACTION, .action = action};
    if (!on && action != ACTION_PREVIOUS_PANE && action != ACTION_LEFT)
        return dialog_offer(key, ACTION_EXPORT, ACTION_EXPORT);
    *(Page *)dialog->state = (page_of(dialog) + (on ? 1 : PAGE_COUNT - 1)) % PAGE_COUNT;
    dialog_to_top(dialog);
    return request_of(REQUEST_NOTHING);
}

static ViewRequest choose(Dialog *dialog, const Context *context)
{
    const Odds *odds = odds_of(context);
    int row = dialog->cursor.at;
    if (!odds || row >= odds->planned || page_of(dialog) == PAGE_OUTCOME)
        return take_key(dialog, context, '\t');
    int *patients = odds_patients(odds);
    Target target = page_of(dialog) == PAGE_PATIENTS ? vertex_target(patients[row])
                                                     : arc_target(odds->crossmatches[row].arc);
    free(patients);
    return (ViewRequest){.kind = REQUEST_SHOW, .target = target, .closes = true};
}

static void explain(const Dialog *dialog, const Context *context, Text *sentence)
{
    const Odds *odds = odds_of(context);
    if (!odds)
        return;
    if (page_of(dialog) == PAGE_PATIENTS) {
        text_add(sentence, "The share of the samples in which the least disruptive repair serves "
                           "the patient. Enter shows the patient in the graph.");
    } else if (page_of(dialog) == PAGE_CROSSMATCHES) {
        text_add(sentence, "Test from the top. The loss is the planned transplants that a "
                           "crossmatch is expected to stop, before any repair. Enter shows it.");
    } else {
        odds_assumptions(sentence, context_pool(context), odds,
                         &context->session->forecast.sampling.settings);
        if (scenario_size(session_pins(context->session)))
            text_add(sentence, " The pins always fail.");
    }
}

const DialogKind odds_dialog = {.title = "Odds",
                                .width = 110,
                                .keys = {"Tab", "next page", "↑↓ Enter", "go to the graph", "s",
                                         "risks", "e", "export", "Esc", "close"},
                                .build = build,
                                .side = SIDE_ODDS,
                                .state_size = sizeof(Page),
                                .key = take_key,
                                .choose = choose,
                                .explain = explain};
