/* Plans side by side, a column each: what safety costs and what it buys. */
#include "views/compare/panes.h"

enum { NAME_CELLS = 18, PLAN_CELLS = 14 };

static const Tradeoff *tradeoff_of(const Context *context)
{
    return analyses_plans(context->analyses);
}

/* The plan that Enter takes, or NULL. It is kept by kind, since a new one may come before it. */
static const Rival *chosen(const Pane *pane, const Context *context)
{
    const Tradeoff *tradeoff = tradeoff_of(context);
    return tradeoff ? tradeoff_find(tradeoff, *(const RivalKind *)pane->state) : NULL;
}

static void put_cell(Sheet *sheet, int column, Role role, const char *text)
{
    sheet->pen.x = NAME_CELLS + (column + 1) * PLAN_CELLS - draw_width(text);
    sheet_put(sheet, role, "%s", text);
}

static void add_titles(Sheet *sheet, const Tradeoff *tradeoff, const Rival *selected)
{
    Text title = {0};
    for (int i = 0; i < tradeoff->count; i++) {
        const Rival *rival = &tradeoff->rivals[i];
        text_clear(&title);
        text_printf(&title, rival == selected ? "[%s]" : "%s", rival_titles[rival->kind]);
        put_cell(sheet, i, rival == selected ? ROLE_CURSOR : ROLE_TITLE, text_string(&title));
    }
    for (int i = tradeoff->count; i < tradeoff->wanted; i++)
        put_cell(sheet, i, ROLE_DIM, i == tradeoff->count ? "solving…" : "…");
    text_free(&title);
}

static bool is_beaten(const Tradeoff *tradeoff, CriterionId id, double value)
{
    double sign = criterion_table[id].fewest ? -1 : 1;
    for (int i = 0; i < tradeoff->count; i++)
        if (sign * (tradeoff->rivals[i].values[id] - value) > CRITERIA_PRECISION * value)
            return true;
    return value < 0;
}

static void add_criterion(Sheet *sheet, const Tradeoff *tradeoff, CriterionId id)
{
    Text cell = {0};
    sheet_end_line(sheet);
    sheet_put(sheet, ROLE_TEXT, "%s", criterion_table[id].name);
    for (int i = 0; i < tradeoff->count; i++) {
        const Rival *rival = &tradeoff->rivals[i];
        text_clear(&cell);
        if (id == CRITERION_GUARANTEE && rival->result.guarantee < rival->result.upper_bound)
            text_add(&cell, "at least ");
        criterion_format_value(rival->values[id], &cell);
        put_cell(sheet, i, is_beaten(tradeoff, id, rival->values[id]) ? ROLE_TEXT : ROLE_GOOD,
                 text_string(&cell));
    }
    sheet->pen.x = NAME_CELLS + tradeoff->wanted * PLAN_CELLS + 3;
    int widest = 0;
    for (CriterionId other = 0; other < CRITERION_COUNT; other++)
        widest = MAX(widest, draw_width(criterion_table[other].help));
    if (sheet->pen.x + widest <= sheet->width)
        sheet_put(sheet, ROLE_DIM, "%s", criterion_table[id].help);
    text_free(&cell);
}

static void add_notes(Sheet *sheet, const Context *context, const CriterionId *shown, int count)
{
    const Session *session = context->session;
    const Result *first = &tradeoff_of(context)->rivals[0].result;
    Text budget = {0};
    text_add(&budget, first->settings.vertex_budget + first->settings.arc_budget ? "any " : "");
    budget_describe_failures(&budget, &first->settings);
    text_add(&budget, scenario_size(&first->pins) ? " beyond the pins" : "");
    sheet_end_line(sheet);
    sheet_flow(sheet, ROLE_DIM, "The guarantee holds if %s. Expected is with no repair.%s ",
               text_string(&budget),
               session_required(session)->count ? " New plans include the required patients." : "");
    text_free(&budget);
    if (tradeoff_find(tradeoff_of(context), RIVAL_OWN) && session_needs_repair(session))
        sheet_flow(sheet, ROLE_WARNING,
                   "Your own plan is not yet repaired, so it still counts transplants that the "
                   "pins stop. ");
    for (int i = 0; i < count; i++)
        if (criterion_gap(shown[i], context_pool(context)))
            words_flow_gap(sheet, ROLE_DIM, shown[i], context_pool(context));
    if (session->report.bad_risk)
        sheet_flow(sheet, ROLE_WARNING, "Expected leaves out a risk: %s", session->report.bad_risk);
}

static void build(Pane *pane, const Context *context, Sheet *sheet)
{
    const Tradeoff *tradeoff = tradeoff_of(context);
    const Query *query = &context->analyses->plans;
    if (!tradeoff || !tradeoff->count) {
        const char *error = query_error(query);
        sheet_flow(sheet, error ? ROLE_ERROR : ROLE_DIM, "%s", error ? error : "Solving…");
        return;
    }
    CriterionId shown[CRITERION_COUNT];
    int count = tradeoff_columns(tradeoff, shown);
    add_titles(sheet, tradeoff, chosen(pane, context));
    for (int i = 0; i < count; i++)
        add_criterion(sheet, tradeoff, shown[i]);
    sheet_end_line(sheet);
    for (int i = 0; i < tradeoff->count; i++)
        if (!rival_is_proved(&tradeoff->rivals[i]))
            put_cell(sheet, i, ROLE_WARNING, "out of time");
    Text verdict = {0};
    tradeoff_describe(tradeoff, &verdict);
    sheet_gap(sheet);
    sheet_flow(sheet, ROLE_TITLE, "%s", text_string(&verdict));
    text_free(&verdict);
    add_notes(sheet, context, shown, count);
}

static ViewRequest take_key(Pane *pane, const Context *context, int key)
{
    ActionId action = action_of_key(key);
    const Tradeoff *tradeoff = tradeoff_of(context);
    const Rival *rival = chosen(pane, context);
    if (key == KEY_RETURN && rival && rival->kind != RIVAL_OWN)
        return (ViewRequest){.kind = REQUEST_ADOPT, .matching = &rival->result.plan};
    if (!tradeoff || (action != ACTION_RIGHT && action != ACTION_LEFT))
        return request_of(key == KEY_RETURN ? REQUEST_NOTHING : REQUEST_PASS);
    int column = rival ? (int)(rival - tradeoff->rivals) : 0, count = tradeoff->count;
    *(RivalKind *)pane->state =
        tradeoff->rivals[(column + (action == ACTION_RIGHT ? 1 : count - 1)) % count].kind;
    return request_of(REQUEST_NOTHING);
}

static void explain(Pane *pane, const Context *context, Text *sentence)
{
    const Rival *rival = chosen(pane, context);
    if (!rival)
        return;
    if (rival->kind == RIVAL_OWN) {
        text_add(sentence, "The agreed plan, as it stands.");
        return;
    }
    text_add(sentence, rival_is_proved(rival) ? "The best plan by " : "The best plan found by ");
    criteria_format(&rival->result.settings.criteria, sentence);
    if (!rival_is_proved(rival))
        text_printf(sentence, " within the time-limit of %g s", rival->result.settings.time_limit);
    text_add(sentence, ". Enter makes it the agreed plan.");
    if (criteria_are_default(&tradeoff_of(context)->criteria))
        text_add(sentence, " s adds a plan by your own criteria.");
}

static const char *const keys[] = {"←→",  "choose",   "Enter", "use the plan", "s", "criteria",
                                   "Tab", "what-ifs", "e",     "export",       NULL};

const PaneKind plans_pane = {.name = "Plans: what safety costs",
                             .keys = keys,
                             .build = build,
                             .needs = NEED_PLANS,
                             .state_size = sizeof(RivalKind),
                             .key = take_key,
                             .explain = explain,
                             .margin = 1};
