/* Which kinds of step the trace shows. The first and the last step always do. */
#include "views/shared/dialog.h"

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

static void build(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    (void)dialog;
    for (int i = 0; i < COUNT_OF(groups); i++) {
        bool hidden = context->playback->hidden & groups[i].kinds;
        dialog_row(sheet, i);
        sheet_put(sheet, hidden ? ROLE_DIM : ROLE_TEXT, "[%c] %s", hidden ? ' ' : 'x',
                  groups[i].name);
    }
}

static ViewRequest hide(unsigned kinds)
{
    return (ViewRequest){.kind = REQUEST_FILTER, .hidden = kinds};
}

static ViewRequest toggle(Dialog *dialog, const Context *context)
{
    return hide(context->playback->hidden ^ groups[dialog->cursor.at].kinds);
}

static ViewRequest take_key(Dialog *dialog, const Context *context, int key)
{
    unsigned others = 0;
    for (int i = 0; i < COUNT_OF(groups); i++)
        others |= i == dialog->cursor.at ? 0 : groups[i].kinds;
    if (key == 'a' || key == 'o')
        return hide(key == 'o' ? others : 0);
    return key == ' ' ? toggle(dialog, context) : request_of(REQUEST_PASS);
}

static void explain(const Dialog *dialog, const Context *context, Text *sentence)
{
    (void)dialog;
    (void)context;
    text_add(sentence,
             "The trace lists only the ticked kinds of step, and n and b stop only at them.");
}

const DialogKind filter_dialog = {
    .title = "Filter the trace",
    .width = 50,
    .keys = {"Space", "show or hide", "o", "only this", "a", "all", "Esc", "close"},
    .build = build,
    .key = take_key,
    .choose = toggle,
    .explain = explain};
