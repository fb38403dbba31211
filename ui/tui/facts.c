#include "tui/facts.h"

#include "study/rounds.h"
#include "views/shared/people_words.h"

static bool make_move(App *app, Subject subject, bool fails)
{
    Element element = {
        .is_arc = subject.patient != NOBODY, .at = subject.vertex, .to = MAX(0, subject.patient)};
    Error refusal;
    if (!game_move(&app->work.game, element, fails, &refusal))
        app_say(app, ROLE_WARNING, "%s", refusal.message);
    return true;
}

static bool is_outside_plan(const Context *context, Subject subject)
{
    const Matching *plan = session_plan(context->session);
    if (subject.patient != NOBODY)
        return plan && !is_planned(context, (Arc){subject.vertex, subject.patient});
    return plan && plan_find(plan, subject.vertex) < 0;
}

/* It comes first, as the fact may change the pool. */
static void word_echo(Text *echo, const Context *context, FactKind kind, Subject subject)
{
    static const char *const leads[FACT_KIND_COUNT] = {
        [FACT_FAILED] = "Pinned as failed: ",       [FACT_CONFIRMED] = "Confirmed: ",
        [FACT_LOCKED] = "Locked: the exchange of ", [FACT_UNLOCKED] = "Unlocked: the exchange of ",
        [FACT_DONE] = "Done: the transplant of ",   [FACT_REINSTATED] = "Back again: "};
    text_add(echo, kind == FACT_CONFIRMED && subject.patient != NOBODY ? "Confirmed as good: "
                                                                       : leads[kind]);
    words_subject(echo, context, subject);
    if (kind == FACT_DONE)
        text_add(echo, ", and those that lead to it");
    text_add(echo, kind != FACT_REINSTATED && is_outside_plan(context, subject)
                       ? ", which is not in the plan."
                       : ".");
}

/* The Solver tab explains a pin by itself, and the Round tab goes on to its repairs. */
static void say_recorded(App *app, FactKind kind, Subject subject, const Text *echo,
                         const Text *remark)
{
    TabId tab = app->screen.tab;
    bool leads = kind == FACT_FAILED && (tab == TAB_SOLVER || tab == TAB_ROUND);
    if (leads && tab == TAB_SOLVER && subject.patient == NOBODY && !remark->count &&
        !is_outside_plan(&app->context, subject))
        return;
    app_say(app, remark->count ? ROLE_WARNING : ROLE_GOOD, "%s%s%s%s", text_string(echo),
            remark->count ? " " : "", text_string(remark),
            leads                 ? ""
            : kind == FACT_FAILED ? " d shows the ways to repair, and u undoes."
                                  : " u undoes.");
    app->screen.message_leads = leads;
}

bool facts_record(App *app, FactKind kind, Subject subject, Error *error)
{
    Session *session = &app->work.session;
    if (app->work.game.on)
        return make_move(app, subject, true);
    if (subject.patient != NOBODY && !subject_is_offered(session_pool(session), subject))
        return error_set(error,
                         "there is no such crossmatch: that donor cannot give to patient '%s'",
                         pool_id(session_pool(session), subject.patient));
    Text echo = {0}, remark = {0};
    word_echo(&echo, &app->context, kind, subject);
    bool unpins =
        kind == FACT_REINSTATED && subject_is_in(&session_state(session)->pending, subject);
    if (kind != FACT_FAILED && !unpins && context_is_solving(&app->context))
        text_add(&echo, " That ended the solve, and the plan on the screen is now the agreed one.");
    else if (kind != FACT_FAILED && !unpins && session_has_replan(session))
        text_add(&echo, " The new plan is now the agreed one.");
    bool ok = unpins ? round_unpin(session, subject, error)
                     : round_record(session, kind, subject, &remark, error);
    for (int i = 0; i < remark.count; i++)
        if (remark.items[i] == '\n')
            remark.items[i] = ' ';
    if (ok)
        say_recorded(app, kind, subject, &echo, &remark);
    text_free(&echo);
    text_free(&remark);
    return ok;
}

bool facts_unpin(App *app, Subject subject, Error *error)
{
    return app->work.game.on ? make_move(app, subject, false)
                             : round_unpin(&app->work.session, subject, error);
}

bool facts_unpin_all(App *app, Error *error)
{
    if (!app->work.game.on)
        return round_unpin_all(&app->work.session, error);
    scenario_clear(&app->work.game.moves);
    app->work.game.revealed = false;
    return true;
}

bool facts_update(App *app, const Pool *fresh, Error *error)
{
    PoolUpdate update;
    if (!round_update(&app->work.session, fresh, &update, error))
        return false;
    app_show(app, PANE_AGREED);
    Text words = {0};
    text_printf(&words, "Updated: %d joined and %d left. Possible transplants: %d new, %d gone. ",
                update.joined.count, update.gone.vertices.count, update.arcs_added,
                update.arcs_removed);
    if (update.still_out.count)
        text_printf(&words, "%d whom the file lists stay out until :reinstate. ",
                    update.still_out.count);
    if (scenario_size(&update.gone))
        text_add(&words, "What is gone is pinned, and not yet accepted. ");
    for (const char *letter = text_string(&update.remark); *letter; letter++)
        text_add_bytes(&words, *letter == '\n' ? " " : letter, 1);
    app_say(app, ROLE_GOOD, "%s%su undoes.", text_string(&words), update.remark.count ? " " : "");
    text_free(&words);
    pool_update_free(&update);
    return true;
}
