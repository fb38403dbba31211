/* Who is affected by the repair or the re-plan that the panes show, and what must be tested. */
#include "views/change_table.h"
#include "views/dialog.h"

static const char *why_none(const Context *context)
{
    const Session *session = context->session;
    const char *error = inquiry_error(&session->repairs[context->scene->settings->policy]);
    if (context->scene->what_if)
        return error ? error : "Repairing…";
    if (session_has_what_if(session) || session_study(session).has_plan)
        return "The changes show when the solve has ended. On the main screen Space runs it, and "
               "Esc stops it with the best plan so far.";
    return "Nothing changes yet. Pin a failure with x or :fail, and this lists who is affected. "
           "L shows the rounds that were accepted.";
}

static void build(const Dialog *dialog, const Context *context, Sheet *sheet)
{
    (void)dialog;
    const Scene *scene = context->scene;
    if (!scene->has_changes) {
        sheet_flow(sheet, ROLE_TEXT, "%s", why_none(context));
        return;
    }
    if (scene->unproved)
        sheet_flow(sheet, ROLE_WARNING, "This repair is not yet proved best, and may change.");
    if (context_run(context)->task == TASK_SOLVE && !context_run(context)->finished) {
        sheet_end_line(sheet);
        sheet_flow(sheet, ROLE_WARNING, "The solve has not ended, and may yet replace this plan.");
    }
    change_table(sheet, scene, &scene->changes);
    int crossmatches = changes_crossmatches(&scene->changes);
    sheet_gap(sheet);
    if (crossmatches)
        sheet_flow(sheet, ROLE_TITLE, "Crossmatches to order: %d", crossmatches);
    else
        sheet_flow(sheet, ROLE_TITLE, "No crossmatch to order.");
    change_crossmatches(sheet, scene, &scene->changes);
}

static ViewRequest take_key(Dialog *dialog, const Context *context, int key)
{
    (void)dialog;
    (void)context;
    return dialog_offer(key, ACTION_ACCEPT, ACTION_EXPORT);
}

static void explain(const Dialog *dialog, const Context *context, Text *sentence)
{
    (void)dialog;
    const Scene *scene = context->scene;
    if (!scene->has_changes)
        return;
    text_add(sentence, scene->what_if ? "Failing " : "The new plan ");
    if (scene->what_if) {
        words_failures(sentence, context->ids, scene->pending);
        text_add(sentence, " ");
    }
    text_printf(
        sentence, "affects %d patient%s. %s", scene->changes.count, plural(scene->changes.count),
        scene->unproved && !scene->recovers_most
            ? "It can be accepted once it is proved to recover most."
        : scene->unproved ? "Wait for one that may disturb fewer, or accept this one with A."
        : scene->what_if  ? "A makes this repair the agreed plan, and logs the round."
                          : "A logs it as a round; u brings the old plan back.");
}

const DialogKind changes_dialog = {
    .title = "Changes",
    .width = 76,
    .keys = {"A", "accept", "e", "export", "↑↓", "scroll", "Esc", "close"},
    .build = build,
    .key = take_key,
    .explain = explain};
