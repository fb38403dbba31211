/* Which kinds of step the trace shows. The first and the last step always do. */
#include "views/dialog.h"

static const struct {
    const char *name;
    unsigned kinds;
} groups[] = {
    {"plans, and scenarios added to the first stage",
     KIND(EVENT_PLAN) | KIND(EVENT_CUT) | KIND(EVENT_TIE)},
    {"new bounds", KIND(EVENT_TARGET) | KIND(EVENT_BEST) | KIND(EVENT_BOUND)},
    {"proposed scenarios and their cover", KIND(EVENT_SCENARIO) | KIND(EVENT_NO_COVER)},
    {"repairs", KIND(EVENT_REPAIR)},
    {"dominated candidates", KIND(EVENT_DOMINATED)},
    {"right-hand sides raised", KIND(EVENT_RAISED)},
    {"infeasible masters, and the switch to SSF", KIND(EVENT_INFEASIBLE) | KIND(EVENT_SWITCH)},
};

static void build(const App *app, Sheet *sheet)
{
    for (int i = 0; i < COUNT_OF(groups); i++) {
        bool hidden = app->hidden & groups[i].kinds;
        dialog_row(sheet, i);
        sheet_put(sheet, hidden ? ROLE_DIM : ROLE_TEXT, "[%c] %s", hidden ? ' ' : 'x',
                  groups[i].name);
    }
}

static void toggle(App *app, int row)
{
    app->hidden ^= groups[row].kinds;
}

static bool take_key(App *app, int key)
{
    if (key == 'a' || key == 'o')
        app->hidden = 0;
    for (int i = 0; key == 'o' && i < COUNT_OF(groups); i++)
        app->hidden |= groups[i].kinds;
    if (key == ' ' || key == 'o')
        toggle(app, app->dialog_cursor.at);
    return key == 'a' || key == 'o' || key == ' ';
}

static void explain(const App *app, Text *sentence)
{
    (void)app;
    text_add(sentence,
             "The trace lists only the ticked kinds of step, and n and b stop only at them.");
}

const Dialog filter_dialog = {
    .title = "Filter the trace",
    .width = 50,
    .keys = {"Space", "show or hide", "o", "only this", "a", "all", "Esc", "close"},
    .build = build,
    .key = take_key,
    .choose = toggle,
    .explain = explain};
