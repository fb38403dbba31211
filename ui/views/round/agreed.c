/* The agreed plan, an exchange to a line, with the broken ones first. The cursor rests on its
 * people and, as arrows, on its crossmatches. */
#include "views/round/panes.h"

#include <stdio.h>

enum { STATE_END = 52 };

static const char *sign_of(const Context *context, Target target, bool failed)
{
    if (failed)
        return draw_is_ascii() ? "(out)" : PINNED_SIGN;
    return !context_confirmed(context, target) ? "" : draw_is_ascii() ? "(ok)" : "✓";
}

static void add_item(Sheet *sheet, Role role, Target target, const char *text)
{
    sheet_need(sheet, draw_width(text));
    sheet_item(sheet, role, target, true, text);
    sheet->pen.x++;
}

static void add_person(Sheet *sheet, const Context *context, int vertex)
{
    Target target = vertex_target(vertex);
    bool failed = context_pinned(context, target);
    Label name;
    snprintf(name.text, sizeof name.text, "%s%.80s%s",
             pool_is_ndd(context_pool(context), vertex) ? "NDD " : "",
             short_id(context->ids, vertex, 2 * NODE_ID_CELLS), sign_of(context, target, failed));
    add_item(sheet,
             failed                               ? ROLE_FAILED
             : context_confirmed(context, target) ? ROLE_GOOD
                                                  : ROLE_TEXT,
             target, name.text);
}

static void add_crossmatch(Sheet *sheet, const Context *context, Arc arc, bool returns)
{
    const Scenario *pins = session_pins(context->session);
    Target target = arc_target(arc);
    bool failed =
        scenario_has_arc(pins, arc) ||
        scenario_bars_donor(pins, study_giver(&context->session->study, arc).donor, arc.to);
    Label arrow;
    snprintf(arrow.text, sizeof arrow.text, "%s%s",
             !returns          ? "→"
             : draw_is_ascii() ? ">first"
                               : "↺",
             sign_of(context, target, failed));
    add_item(sheet,
             failed                               ? ROLE_FAILED
             : context_confirmed(context, target) ? ROLE_GOOD
                                                  : ROLE_DIM,
             target, arrow.text);
}

static void add_state(Sheet *sheet, const Context *context, const Exchange *exchange,
                      ExchangeState state)
{
    static const Role roles[EXCHANGE_STATE_COUNT] = {[EXCHANGE_PLANNED] = ROLE_DIM,
                                                     [EXCHANGE_CONFIRMED] = ROLE_GOOD,
                                                     [EXCHANGE_LOCKED] = ROLE_PLAN,
                                                     [EXCHANGE_BROKEN] = ROLE_FAILED};
    int tested = 0;
    for (int i = 0; i < exchange_pairs(exchange); i++)
        tested += context_confirmed(context, arc_target(exchange_arc(exchange, i)));
    Label words;
    if (state == EXCHANGE_PLANNED && tested)
        snprintf(words.text, sizeof words.text, "%d of %d tested", tested,
                 exchange_pairs(exchange));
    else
        snprintf(words.text, sizeof words.text, "%s",
                 state == EXCHANGE_PLANNED ? "open" : exchange_state_names[state]);
    sheet_need(sheet, draw_width(words.text));
    sheet->pen.x = MAX(sheet->pen.x, MIN(sheet->width, STATE_END) - draw_width(words.text));
    sheet_put(sheet, roles[state], "%s", words.text);
}

static void add_exchange(Sheet *sheet, const Context *context, const Exchange *exchange,
                         ExchangeState state)
{
    sheet_end_line(sheet);
    sheet->indent = 2;
    for (int i = 0; i < exchange->size; i++) {
        add_person(sheet, context, exchange->vertices[i]);
        if (i < exchange_pairs(exchange))
            add_crossmatch(sheet, context, exchange_arc(exchange, i), i + 1 == exchange->size);
    }
    add_state(sheet, context, exchange, state);
}

static void build(Pane *pane, const Context *context, Sheet *sheet)
{
    (void)pane;
    const Matching *plan = session_plan(context->session);
    if (!plan || !plan->count)
        sheet_flow(sheet, ROLE_TEXT, "%s",
                   plan ? "No transplant is planned." : words_no_plan(context));
    for (int broken = 1; plan && broken >= 0; broken--)
        for (int i = 0; i < plan->count; i++) {
            ExchangeState state = situation_state(&context->session->situation, &plan->items[i]);
            if ((state == EXCHANGE_BROKEN) == broken)
                add_exchange(sheet, context, &plan->items[i], state);
        }
}

static void title(const Pane *pane, const Context *context, Text *text)
{
    text_add(text, context_is_solving(context)            ? "Best plan so far"
                   : session_has_replan(context->session) ? "New plan"
                                                          : pane->kind->name);
    const char *hint = ": each pair's donor gives to the next patient";
    if (title_room(pane, text) >= draw_width(hint))
        text_add(text, hint);
}

const PaneKind agreed_pane = {
    .name = "Agreed plan", .title = title, .build = build, .margin = 1, .follows = true};
