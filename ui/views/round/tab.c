/* The Round tab: where we stand, and what now. It shows only what is real. */
#include "views/shared/tab.h"

#include "io/reports/advice_words.h"
#include "views/round/panes.h"

enum { WAYS_WIDTH = 46, MOST_WAY_LINES = 14, MOST_EVENTS = 2, LOWEST_WITH_LOG = 24 };

static void headline(const Context *context, int width, Text *text)
{
    (void)width;
    const Session *session = context->session;
    const Matching *plan = session_plan(session);
    if (!plan) {
        text_add(text, words_no_plan(context));
        return;
    }
    int planned = matching_pairs(plan), locked = matching_pairs(&session->situation.locked),
        done = logbook_done(session_log(session));
    text_printf(text, "%d transplant%s planned", planned, plural(planned));
    if (locked)
        text_printf(text, ", %d of them locked", locked);
    if (done)
        text_printf(text, ". %d done", done);
    text_add(text,
             context_is_solving(context) ? ", in the best plan so far; it can be used now." : ".");
    if (scenario_size(context->scene->pending)) {
        text_add(text, " No repair accepted yet: ");
        words_events(text, context, context->scene->pending, MOST_EVENTS);
        text_add(text, ".");
    } else {
        text_add(text, session_needs_repair(session) ? " The plan needs a repair."
                       : session_has_replan(session) ? " This new plan is not yet accepted."
                                                     : " Nothing waits to be accepted.");
    }
}

static bool offers(const Layout *layout, const Context *context, PaneId pane)
{
    (void)layout;
    bool repairs = session_needs_repair(context->session);
    return pane == PANE_WAYS
               ? repairs
               : pane != PANE_CHANGES || repairs || session_has_replan(context->session);
}

static void arrange(const Layout *layout, const Context *context, Rect all, Rect *boxes)
{
    const Choices *ways = analyses_ways(context->analyses);
    bool repairs = offers(layout, context, PANE_WAYS),
         changes = offers(layout, context, PANE_CHANGES);
    PaneId last = changes && layout->focus != PANE_LOG ? PANE_CHANGES : PANE_LOG;
    if (all.width >= ROOMY_WIDTH) {
        boxes[PANE_AGREED] = rect_take_left(&all, all.width * 2 / 5);
        if (repairs)
            boxes[PANE_WAYS] =
                rect_take_top(&all, MIN(MAX(ways ? ways->count : 0, 4) + 3, MOST_WAY_LINES));
        if (changes && all.height >= LOWEST_WITH_LOG) {
            boxes[PANE_CHANGES] = rect_take_top(&all, all.height * 2 / 3);
            last = PANE_LOG;
        }
    } else if (layout->focus != last) {
        Rect top = rect_take_top(&all, all.height * (changes ? 5 : 7) / 10);
        boxes[PANE_AGREED] = rect_take_left(&top, top.width - (repairs ? WAYS_WIDTH : 0));
        boxes[PANE_WAYS] = top;
    }
    boxes[last] = all;
}

static const char *const *keys(const Context *context)
{
    static const char *const repairing[] = {
        "d", "choose a repair", "A", "accept", "Enter", "act",  "u", "undo", "/", "find",
        "e", "export",          "S", "save",   "Tab",   "pane", NULL};
    static const char *const replanned[] = {"A",       "accept", "u",   "undo", "d",
                                            "changes", "Enter",  "act", "e",    "export",
                                            "Tab",     "pane",   NULL};
    static const char *const on_person[] = {"Enter", "record a result",
                                            "/",     "find",
                                            "e",     "export",
                                            "x",     "dropped out",
                                            "y",     "committed",
                                            "S",     "save",
                                            "u",     "undo",
                                            "r",     "plan anew",
                                            "Tab",   "pane",
                                            NULL};
    static const char *const on_crossmatch[] = {"y",     "good crossmatch",
                                                "x",     "bad",
                                                "Enter", "more",
                                                "e",     "export",
                                                "/",     "find",
                                                "S",     "save",
                                                "u",     "undo",
                                                "Tab",   "pane",
                                                NULL};
    const char *const *agreed = context->cursor.kind == TARGET_ARC ? on_crossmatch : on_person;
    return session_needs_repair(context->session) ? repairing
           : session_has_replan(context->session) ? replanned
                                                  : agreed;
}

static Role explain(Text *sentence, const Context *context)
{
    const Choices *ways = analyses_ways(context->analyses);
    if (context->scene->what_if && ways) {
        choices_describe(sentence, ways);
    } else if (context->scene->what_if) {
        text_add(sentence, "Looking for ways to repair the plan…");
    } else if (context->cursor.kind) {
        words_position(sentence, context, context->cursor);
        text_add(sentence, " Enter lists what can be recorded.");
    } else {
        text_add(sentence, "Move to a pair, or to an arrow for its crossmatch, or find it with /. "
                           "Enter then records what happened. e exports the plan.");
    }
    return ROLE_TEXT;
}

const TabKind round_tab = {
    .name = "Round",
    .about = "The agreed plan and what is known about it. Record each failure, confirmation and "
             "surgery here. After a failure, choose a way to repair the plan and accept it.",
    .first = PANE_AGREED,
    .last = PANE_LOG,
    .panes = {[PANE_AGREED] = &agreed_pane,
              [PANE_WAYS] = &ways_pane,
              [PANE_CHANGES] = &changes_pane,
              [PANE_LOG] = &log_pane},
    .needs = NEED_WAYS,
    .headline_cells = 140,
    .headline = headline,
    .arrange = arrange,
    .offers = offers,
    .keys = keys,
    .explain = explain};
