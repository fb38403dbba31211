/* The named what-ifs side by side, each as the agreed plan would fare under it. */
#include "views/compare/panes.h"

enum { NAME_CELLS = 28, REPAIR_COLUMNS = 4, MOST_EVENTS = 3 };

static const char *name_of(const Context *context, const WhatIfCase *item)
{
    if (item->what_if < 0)
        return item->what_if == CASE_AS_AGREED ? "(nothing fails)" : "(pinned, not kept)";
    return session_log(context->session)->what_ifs.items[item->what_if].name;
}

static void add_count(Listing *table, int count)
{
    listing_number(table, ROLE_TEXT, count, "%d", count);
}

static void add_repair(Listing *table, const Context *context, const Result *repair)
{
    Changes changes = changes_between(context_pool(context), &repair->plan, context->scene->known,
                                      &repair->repair, &repair->pins);
    add_count(table, repair->recovered);
    add_count(table, repair->lost.count);
    add_count(table, changes.count);
    changes_free(&changes);
    if (repair->sensitized.known)
        listing_number(table, ROLE_TEXT, repair->sensitized.recovered, "%d of %d",
                       repair->sensitized.recovered, repair->sensitized.planned);
    else
        listing_text(table, ROLE_DIM, "no PRA");
}

static void fill(const Context *context, Listing *table)
{
    static const char *const headings[] = {"what if",         "kept",     "lost", "changed",
                                           "sensitized kept", "guarantee"};
    const WhatIfCases *cases = &context->analyses->what_ifs;
    for (int i = 0; i < COUNT_OF(headings); i++)
        listing_column(table, headings[i], i > 0);
    for (int i = 0; i < cases->count; i++) {
        const WhatIfCase *item = &cases->items[i];
        const Result *repair = query_result(&item->repair), *worst = query_result(&item->worst);
        const char *name = name_of(context, item);
        int bytes = draw_fit(name, NAME_CELLS);
        listing_row(table, row_target(i));
        listing_text(table, item->what_if < 0 ? ROLE_DIM : ROLE_TITLE, "%.*s%s", bytes, name,
                     name[bytes] ? "…" : "");
        if (repair)
            add_repair(table, context, repair);
        for (int column = 0; !repair && column < REPAIR_COLUMNS; column++)
            listing_text(table, ROLE_DIM, "%s", query_error(&item->repair) ? "?" : "…");
        if (worst)
            listing_number(table, ROLE_TEXT, worst->guarantee, "%s",
                           label_of_bounds((Bounds){worst->guarantee, worst->upper_bound}).text);
        else
            listing_text(table, ROLE_DIM, "%s", query_error(&item->worst) ? "?" : "…");
    }
}

static void build(Pane *pane, const Context *context, Sheet *sheet)
{
    (void)pane;
    sheet_flow(sheet, ROLE_DIM, "%s", words_no_plan(context));
}

static const WhatIfCase *chosen(Pane *pane, const Context *context)
{
    Target row = pane_target(pane, context);
    return row.kind ? &context->analyses->what_ifs.items[row.at] : NULL;
}

static ViewRequest take_key(Pane *pane, const Context *context, int key)
{
    if (key != 'D' && key != KEY_RETURN)
        return request_of(REQUEST_PASS);
    const WhatIfCase *item = chosen(pane, context);
    if (item && item->what_if >= 0)
        return request_command(key == 'D' ? COMMAND_DROP : COMMAND_RECALL, name_of(context, item),
                               false);
    bool unpins = key == KEY_RETURN && item && item->what_if == CASE_AS_AGREED &&
                  scenario_size(context->scene->pending);
    return unpins ? request_action(ACTION_UNPIN_ALL) : request_of(REQUEST_NOTHING);
}

static void explain(Pane *pane, const Context *context, Text *sentence)
{
    const WhatIfCase *item = chosen(pane, context);
    if (!item)
        return;
    const char *error = query_error(query_error(&item->repair) ? &item->repair : &item->worst);
    if (error) {
        text_add(sentence, error);
    } else if (item->what_if == CASE_AS_AGREED) {
        text_add(sentence, "The plan as it stands. Each row counts the patients after the best "
                           "repair. To add a row, pin failures and name them with K.");
    } else {
        Scenario pending =
            logbook_pending(session_log(context->session), context_pool(context), &item->pins);
        text_add(sentence, "Suppose ");
        words_events(sentence, context, &pending, MOST_EVENTS);
        text_add(sentence, item->what_if < 0 ? ". K keeps this under a name."
                                             : ". Enter pins this in place of the present pins.");
        scenario_free(&pending);
    }
}

static const char *const keys[] = {"Enter", "recall", "K",  "keep the pins", "D", "drop",
                                   "Tab",   "plans",  "←→", "sort",          NULL};

const PaneKind what_ifs_pane = {.name = "What-ifs",
                                .keys = keys,
                                .fill = fill,
                                .build = build,
                                .needs = NEED_WHAT_IFS,
                                .key = take_key,
                                .explain = explain,
                                .margin = 1};
