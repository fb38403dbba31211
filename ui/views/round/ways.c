/* The ways to repair the plan, from the fewest new crossmatches up. The selected one is the
 * scene's. */
#include "io/reports/advice_words.h"
#include "views/round/panes.h"

enum { NARROWEST_WITH_REMARKS = 70 };

static Listing table_of(const Context *context, ListingView *view)
{
    const Choices *ways = analyses_ways(context->analyses);
    Listing table = {0};
    listing_column(&table, "new crossmatches", true);
    listing_column(&table, "kept", true);
    bool wide = view->area.width >= NARROWEST_WITH_REMARKS;
    listing_column(&table, wide ? "of them moved" : "moved", true);
    listing_column(&table, "transplants", true);
    if (wide)
        listing_column(&table, "", false);
    for (int i = 0; ways && i < ways->count; i++) {
        const Choice *way = &ways->items[i];
        listing_row(&table, row_target(i));
        listing_number(&table, ROLE_TITLE, way->new_crossmatches, "%s%d",
                       way->proved ? "" : "so far ", way->new_crossmatches);
        listing_number(&table, ROLE_TEXT, way->recovered, "%d", way->recovered);
        listing_number(&table, ROLE_TEXT, way->moved, "%d", way->moved);
        listing_number(&table, ROLE_TEXT, way->transplants, "%d", way->transplants);
        listing_text(&table, ROLE_DIM, "%s",
                     !way->proved                             ? ""
                     : i == 0                                 ? "least to test"
                     : i + 1 == ways->count && ways->complete ? "keeps the most"
                                                              : "");
    }
    view->row = context->scene->way;
    listing_arrange(&table, view, (Target){0}, 0);
    return table;
}

static void draw(Pane *pane, const Context *context)
{
    Listing table = table_of(context, &pane->rows);
    const char *error = query_error(&context->analyses->ways);
    if (table.rows.count) {
        listing_draw(&table, &pane->rows, pane->focused);
        draw_scrollbar(pane->box, pane->rows.top, pane->rows.area.height - 1, table.rows.count);
    } else {
        Sheet sheet = {.width = pane->window.area.width};
        sheet_flow(&sheet, error ? ROLE_ERROR : ROLE_DIM, "%s",
                   error ? error : "Looking for the first…");
        window_draw(&pane->window, &sheet, (Target){0});
        sheet_free(&sheet);
    }
    listing_free(&table);
}

static ViewRequest select_way(const Context *context, int way)
{
    const Choices *ways = analyses_ways(context->analyses);
    return ways ? (ViewRequest){.kind = REQUEST_WAY, .number = MAX(0, MIN(way, ways->count - 1))}
                : request_of(REQUEST_NOTHING);
}

static ViewRequest move(const Pane *pane, const Context *context, Move way)
{
    const Choices *ways = analyses_ways(context->analyses);
    return select_way(context, context->scene->way + move_lines(way, pane->rows.area.height - 1,
                                                                ways ? ways->count : 0));
}

static ViewRequest click(const Pane *pane, const Context *context, Point point)
{
    return select_way(context, pane->rows.top + point.y - pane->rows.area.y - 1);
}

static ViewRequest take_key(Pane *pane, const Context *context, int key)
{
    (void)pane;
    (void)context;
    return key == KEY_RETURN ? request_action(ACTION_NEXT_PANE) : request_of(REQUEST_PASS);
}

static void title(const Pane *pane, const Context *context, Text *text)
{
    const Choices *ways = analyses_ways(context->analyses);
    text_printf(text, "%s%s", pane->kind->name,
                context->analyses->ways.worker ? ": looking for more…"
                : ways && !ways->complete      ? ": there may be more"
                                               : "");
}

static void explain(Pane *pane, const Context *context, Text *sentence)
{
    (void)pane;
    const Choices *ways = analyses_ways(context->analyses);
    if (!ways)
        return;
    const Choice *way = &ways->items[context->scene->way];
    int joining = way->transplants - way->recovered;
    text_printf(sentence,
                "With %d new crossmatch%s, %d of the %d planned patients keep a transplant",
                way->new_crossmatches, way->new_crossmatches == 1 ? "" : "es", way->recovered,
                ways->planned);
    if (way->moved)
        text_printf(sentence, ", %d of them from another donor", way->moved);
    if (joining)
        text_printf(sentence, ", and %d more get%s one", joining, joining == 1 ? "s" : "");
    text_printf(sentence, ". %sA accepts this way.",
                way->moved || joining ? "" : "It only drops what is broken. ");
}

static const char *const keys[] = {"↑↓",          "choose", "A",    "accept", "Enter",
                                   "its changes", "u",      "undo", "Tab",    "pane",
                                   "/",           "find",   "e",    "export", NULL};

const PaneKind ways_pane = {.name = "Ways to repair",
                            .title = title,
                            .draw = draw,
                            .move = move,
                            .click = click,
                            .key = take_key,
                            .explain = explain,
                            .keys = keys,
                            .margin = 1};
