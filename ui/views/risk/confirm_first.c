/* The plan's unconfirmed pairs and crossmatches, by risk times what their failure would cost. */
#include "views/risk/panes.h"

static Target target_of(const WeakPoint *point)
{
    return point->is_arc ? arc_target(point->arc) : vertex_target(point->vertex);
}

static void add_name(Text *name, const Context *context, const WeakPoint *point)
{
    const Pool *pool = context_pool(context);
    int longest = MAX(draw_width(pool_id(pool, point->vertex)),
                      point->is_arc ? draw_width(pool_id(pool, point->arc.to)) : 0);
    if (longest <= NODE_ID_CELLS) {
        weak_point_name(name, pool, session_pins(context->session), point);
        return;
    }
    text_add(name, point->is_arc                      ? "crossmatch "
                   : pool_is_ndd(pool, point->vertex) ? "NDD "
                                                      : "pair ");
    words_target(name, context->ids, target_of(point), 3 * NODE_ID_CELLS);
}

static void fill(const Context *context, Listing *table)
{
    const Protection *protection = analyses_protection(context->analyses);
    Text name = {0};
    listing_column(table, "to confirm", false);
    listing_column(table, "risk", true);
    listing_column(table, "would lose", true);
    listing_column(table, "would change", true);
    for (int i = 0; protection && i < protection->ranked.count; i++) {
        const RatedPoint *rated = &protection->ranked.items[i];
        text_clear(&name);
        add_name(&name, context, &rated->point);
        listing_row(table, target_of(&rated->point));
        listing_text(table, ROLE_TEXT, "%s", text_string(&name));
        listing_number(table, ROLE_TEXT, rated->risk, "%.0f%%", 100 * rated->risk);
        listing_number(table, rated->point.loss > 0 ? ROLE_LOST : ROLE_DIM, rated->point.loss, "%d",
                       rated->point.loss);
        if (rated->changes == UNKNOWN)
            listing_text(table, ROLE_DIM, "…");
        else
            listing_number(table, ROLE_TEXT, rated->changes, "%d", rated->changes);
    }
    text_free(&name);
}

static void build(Pane *pane, const Context *context, Sheet *sheet)
{
    (void)pane;
    const Query *query = &context->analyses->protection;
    risk_flow_absence(sheet, context, query,
                      query->reply.ok && !query->reply.protection.candidates
                          ? "Nothing in the plan is left to confirm."
                      : query->reply.ok ? "The time ran out before any row was rated."
                                        : "Failing each planned pair and crossmatch in turn…");
}

static void title(const Pane *pane, const Context *context, Text *text)
{
    const Protection *protection = analyses_protection(context->analyses);
    const char *going = context->analyses->protection.worker ? "…" : "; the time ran out";
    text_add(text, pane->kind->name);
    if (protection && protection->ranked.count < protection->candidates)
        text_printf(text, ": %d of %d rated%s", protection->ranked.count, protection->candidates,
                    going);
    else if (protection && !protection_list_is_whole(protection))
        text_printf(text, ": counting changes%s", going);
    else if (protection)
        text_printf(text, ": %d left, the most important on top", protection->candidates);
}

static void explain(Pane *pane, const Context *context, Text *sentence)
{
    const Protection *protection = analyses_protection(context->analyses);
    Target selected = pane_target(pane, context);
    if (!selected.kind)
        text_add(sentence,
                 "Whom to phone and what to crossmatch first, by risk times the transplants that "
                 "would be lost after the best repair. Down selects a row.");
    for (int i = 0; protection && i < protection->ranked.count; i++) {
        const WeakPoint *point = &protection->ranked.items[i].point;
        if (!target_equal(target_of(point), selected))
            continue;
        text_add(sentence, "Suppose ");
        words_subject(sentence, context, target_subject(selected));
        text_printf(sentence, " %s: the best repair would %s %d transplant%s. y records %s.",
                    point->is_arc ? "fails" : "drops out", point->loss < 0 ? "gain" : "lose",
                    abs(point->loss), plural(abs(point->loss)),
                    point->is_arc ? "a good result, x a bad one"
                                  : "that they are committed, x that they are out");
    }
}

const PaneKind confirm_first_pane = {.name = "Confirm first",
                                     .title = title,
                                     .fill = fill,
                                     .build = build,
                                     .explain = explain,
                                     .needs = NEED_PROTECTION,
                                     .margin = 1};
