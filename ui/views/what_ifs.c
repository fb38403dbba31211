/* The named what-ifs side by side, each as the agreed plan would fare under it. */
#include "views/dialog.h"

enum { RECOVERED, LOST, CHANGED, SENSITIZED, WORST, COLUMNS };
enum { NUMBER_CELLS = 48, LEAST_NAME_CELLS = 12 };

static const char *const headings[COLUMNS] = {"recovered", "lost", "changed", "sensitized",
                                              "worst case"};

static const char *name_of(const Context *context, const WhatIfCase *item)
{
    if (item->what_if < 0)
        return item->what_if == CASE_AS_AGREED ? "(nothing fails)" : "(pinned, not kept)";
    return session_log(context->session)->what_ifs.items[item->what_if].name;
}

static void add_cell(Text *cell, const Context *context, const WhatIfCase *item, int column)
{
    const Inquiry *inquiry = column == WORST ? &item->worst : &item->repair;
    const Result *result = inquiry_result(inquiry);
    if (!result) {
        text_add(cell, inquiry_error(inquiry) ? "?" : "…");
    } else if (column == WORST) {
        text_add(cell, label_of_bounds((Bounds){result->guarantee, result->upper_bound}).text);
    } else if (column == CHANGED) {
        Changes changes = changes_between(context_pool(context), &result->plan,
                                          context->scene->known, &result->repair, &result->pins);
        text_printf(cell, "%d", changes.count);
        changes_free(&changes);
    } else if (column != SENSITIZED) {
        text_printf(cell, "%d", column == LOST ? result->lost.count : result->recovered);
    } else if (result->sensitized.known) {
        text_printf(cell, "%d of %d", result->sensitized.recovered, result->sensitized.planned);
    } else {
        text_add(cell, "no PRA");
    }
}

/* The headings, if there is no `item`. */
static void add_line(Sheet *sheet, const Context *context, const WhatIfCase *item)
{
    const char *name = item ? name_of(context, item) : "what if";
    int end = MAX(LEAST_NAME_CELLS, sheet->width - NUMBER_CELLS - 2),
        bytes = draw_fit(name, end - 1);
    sheet_put(sheet, item && item->what_if >= 0 ? ROLE_TITLE : ROLE_DIM, "%.*s%s", bytes, name,
              name[bytes] ? "…" : "");
    Text cell = {0};
    for (int column = 0; column < COLUMNS; column++) {
        text_clear(&cell);
        if (item)
            add_cell(&cell, context, item, column);
        else
            text_add(&cell, headings[column]);
        end += draw_width(headings[column]) + 2;
        sheet->pen.x = end - draw_width(text_string(&cell));
        sheet_put(sheet, item ? ROLE_TEXT : ROLE_DIM, "%s", text_string(&cell));
    }
    text_free(&cell);
}

static void build(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    (void)dialog;
    const Comparison *comparison = &context->session->comparison;
    if (!comparison->count) {
        sheet_flow(sheet, ROLE_TEXT, "There is no plan yet.");
        return;
    }
    add_line(sheet, context, NULL);
    for (int i = 0; i < comparison->count; i++) {
        dialog_row(sheet, i);
        add_line(sheet, context, &comparison->items[i]);
    }
    sheet_gap(sheet);
    const Result *worst = inquiry_result(&comparison->items[0].worst);
    sheet_flow(
        sheet, ROLE_DIM,
        "Of the planned pairs; changed counts all patients whose donor changes. The worst "
        "case is how many go ahead if, on top, %s.",
        label_of_budget(context->scene->settings, worst ? worst->settings.arc_budget : UNKNOWN)
            .text);
}

static const WhatIfCase *chosen(const Dialog *dialog, const Context *context)
{
    const Comparison *comparison = &context->session->comparison;
    return dialog->cursor.at < comparison->count ? &comparison->items[dialog->cursor.at] : NULL;
}

static ViewRequest command_on(CommandId command, const Context *context, const WhatIfCase *item)
{
    ViewRequest request = request_with_text(REQUEST_COMMAND, name_of(context, item));
    request.command = command;
    request.closes = command == COMMAND_RECALL;
    return request;
}

static ViewRequest take_key(Dialog *dialog, const Context *context, int key)
{
    const WhatIfCase *item = chosen(dialog, context);
    if (key != 'D' || !item || item->what_if < 0)
        return dialog_offer(key, ACTION_KEEP, ACTION_KEEP);
    dialog->cursor.at--;
    return command_on(COMMAND_DROP, context, item);
}

static ViewRequest choose(Dialog *dialog, const Context *context)
{
    const WhatIfCase *item = chosen(dialog, context);
    if (item && item->what_if >= 0)
        return command_on(COMMAND_RECALL, context, item);
    bool unpins = item && item->what_if == CASE_AS_AGREED && scenario_size(context->scene->pending);
    return (ViewRequest){.kind = unpins ? REQUEST_ACTION : REQUEST_NOTHING,
                         .action = ACTION_UNPIN_ALL,
                         .closes = true};
}

static void explain(const Dialog *dialog, const Context *context, Text *sentence)
{
    const WhatIfCase *item = chosen(dialog, context);
    const Logbook *log = session_log(context->session);
    if (!item)
        return;
    const char *error = inquiry_error(inquiry_error(&item->repair) ? &item->repair : &item->worst);
    if (error) {
        text_add(sentence, error);
    } else if (item->what_if == CASE_AS_AGREED) {
        text_add(sentence,
                 "The plan as it stands. To add a row, pin failures and name them with K.");
    } else {
        Scenario pending = logbook_pending(log, context_pool(context), &item->pins);
        text_add(sentence, "Failing ");
        words_failures(sentence, context->ids, &pending);
        text_add(sentence, item->what_if < 0 ? ". K keeps this under a name."
                                             : ". Enter pins this in place of the present pins.");
        scenario_free(&pending);
    }
}

const DialogKind what_ifs_dialog = {
    .title = "What-ifs",
    .width = 76,
    .keys = {"↑↓", "choose", "Enter", "recall", "K", "keep the pins", "D", "drop", "Esc", "close"},
    .build = build,
    .side = SIDE_WHAT_IFS,
    .key = take_key,
    .choose = choose,
    .explain = explain};
