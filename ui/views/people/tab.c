/* The People tab: what about this patient. It shows only what is real. */
#include "views/shared/tab.h"

#include "views/people/panes.h"

enum { WIDEST_LIST = 84, LOWEST_LIST = 5 };

static void headline(const Context *context, int width, Text *text)
{
    (void)width;
    const Session *session = context->session;
    const Pool *pool = context_pool(context);
    text_printf(text, "%d pair%s and %d non-directed donor%s. ", pool->pairs, plural(pool->pairs),
                pool->ndds, plural(pool->ndds));
    if (!session_plan(session)) {
        text_add(text, words_no_plan(context));
        return;
    }
    IntList unmatched = situation_unmatched(&session->situation, session_plan(session));
    int planned = matching_pairs(session_plan(session));
    text_printf(text, "%d patient%s planned, %d unmatched.", planned, plural(planned),
                unmatched.count);
    free(unmatched.items);
}

static void arrange(const Layout *layout, const Context *context, Rect all, Rect *boxes)
{
    (void)context;
    if (all.width >= ROOMY_WIDTH)
        boxes[PANE_PEOPLE] = rect_take_left(&all, MIN(WIDEST_LIST, all.width * 3 / 5));
    else
        boxes[PANE_PEOPLE] =
            rect_take_top(&all, layout->focus == PANE_PERSON ? LOWEST_LIST : all.height / 2);
    boxes[PANE_PERSON] = all;
}

static const char *const *keys(const Context *context)
{
    static const char *const list[] = {
        "/",   "find or filter", "Enter", "act",         "←→", "sort",
        "Tab", "their page",     "x",     "dropped out", "y",  "confirmed",
        "R",   "reverse",        "e",     "export",      NULL};
    static const char *const page[] = {"↑↓",        "move",      "Enter", "act", "Tab",
                                       "the table", "/",         "find",  "x",   "failed",
                                       "y",         "confirmed", NULL};
    return context->focus == PANE_PERSON ? page : list;
}

static Role explain(Text *sentence, const Context *context)
{
    if (context->cursor.kind == TARGET_ARC)
        words_position(sentence, context, context->cursor);
    else
        text_printf(sentence, "/ and an id finds a patient; /unmatched lists those.%s",
                    pool_has_pra(context_pool(context))
                        ? " PRA, panel reactive antibody, is the share of donors that a patient "
                          "would reject."
                        : "");
    return ROLE_TEXT;
}

const TabKind people_tab = {
    .name = "People",
    .about =
        "Every pair and non-directed donor in a table that can be sorted and filtered, and a page "
        "on the selected one: why they are matched or unmatched, and who can give to them.",
    .first = PANE_PEOPLE,
    .last = PANE_PERSON,
    .panes = {[PANE_PEOPLE] = &people_pane, [PANE_PERSON] = &person_pane},
    .headline = headline,
    .arrange = arrange,
    .keys = keys,
    .explain = explain};
