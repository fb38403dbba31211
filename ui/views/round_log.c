/* The rounds that were accepted, the latest first: what failed in each, and what changed. */
#include "views/change_table.h"
#include "views/dialog.h"

static void add_round(Sheet *sheet, const Context *context, const Round *round, int number)
{
    int crossmatches = changes_crossmatches(&round->changes);
    sheet_gap(sheet);
    sheet_flow(sheet, ROLE_TITLE, "Round %d: from %d to %d transplant%s, %d new crossmatch%s",
               number, round->before, round->after, plural(round->after), crossmatches,
               crossmatches == 1 ? "" : "es");
    sheet_label(sheet, ROLE_DIM, "failed", 9);
    Text failed = {0};
    for (int i = 0; i < scenario_size(&round->failed); i++) {
        text_clear(&failed);
        words_failure(&failed, context->ids, &round->failed, i, ANY_WIDTH);
        sheet_flow(sheet, ROLE_FAILED, "%s%s", text_string(&failed),
                   i + 1 < scenario_size(&round->failed) ? ", " : "");
    }
    if (!failed.count)
        sheet_flow(sheet, ROLE_TEXT, "nothing");
    text_free(&failed);
    change_table(sheet, context->scene, &round->changes);
}

static void build(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    (void)dialog;
    const Logbook *log = session_log(context->session);
    if (!log->rounds.count)
        sheet_flow(sheet, ROLE_TEXT,
                   "No round yet. Pin a failure with x or :fail, and A accepts its repair.");
    for (int i = log->rounds.count - 1; i >= 0; i--)
        add_round(sheet, context, &log->rounds.items[i], i + 1);
}

static ViewRequest take_key(Dialog *dialog, const Context *context, int key)
{
    (void)dialog;
    (void)context;
    return dialog_offer(key, ACTION_SAVE, ACTION_EXPORT);
}

static void explain(const Dialog *dialog, const Context *context, Text *sentence)
{
    (void)dialog;
    int count = session_log(context->session)->rounds.count;
    if (count)
        text_printf(sentence,
                    "%d round%s, the latest first. What failed in a round stays out. S saves the "
                    "log, and e with a name such as report.html writes it for a committee.",
                    count, plural(count));
}

const DialogKind rounds_dialog = {
    .title = "Rounds",
    .width = 76,
    .keys = {"S", "save", "e", "export", "↑↓", "scroll", "Esc", "close"},
    .build = build,
    .key = take_key,
    .explain = explain};
