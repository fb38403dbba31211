#include "views/solver/adversary.h"

#include "views/shared/people_words.h"
#include "views/shared/words.h"

/* "5" or "at least 5". */
static void add_yours(Text *text, const Game *game)
{
    text_printf(text, "%s%d", query_recovers_most(&game->repair) ? "" : "at least ",
                query_best(&game->repair)->recovered);
}

static Label label_of_worst(const Result *worst)
{
    return label_of_bounds((Bounds){worst->guarantee, worst->upper_bound});
}

static bool found_worst(const Game *game)
{
    const Result *worst = query_result(&game->worst);
    return worst && query_recovers_most(&game->repair) &&
           query_best(&game->repair)->recovered == worst->guarantee;
}

static void build_supposing(const Context *context, Sheet *sheet)
{
    const Result *repair = query_best(&context->game->repair);
    sheet_flow(sheet, ROLE_TITLE, "Only supposed; nothing is recorded.");
    if (!repair)
        return;
    Changes changes = changes_between(context_pool(context), &repair->plan, context->scene->known,
                                      &repair->repair, &repair->pins);
    changes_confirm(&changes, &context->session->situation.confirmed);
    int crossmatches = changes_crossmatches(&changes);
    sheet_end_line(sheet);
    sheet_flow(sheet, ROLE_TEXT,
               "The best repair would affect %d patient%s and need %d new crossmatch%s.",
               changes.count, plural(changes.count), crossmatches, crossmatches == 1 ? "" : "es");
    changes_free(&changes);
}

static void explain_supposing(Text *text, const Context *context)
{
    const Game *game = context->game;
    const Result *repair = query_best(&game->repair);
    if (!repair) {
        text_add(
            text,
            scenario_size(&game->moves)
                ? "Repairing…"
                : "Nothing is supposed. x supposes that the selected pair or crossmatch fails.");
        return;
    }
    text_add(text, "Suppose ");
    words_events(text, context, &game->moves, 2);
    text_add(text, ": after the best repair, ");
    add_yours(text, game);
    text_printf(text, " of the %d planned patients would keep a transplant.", repair->planned);
    if (matching_pairs(&repair->repair) > repair->recovered)
        text_printf(text, " With those brought in, there would be %d transplants.",
                    matching_pairs(&repair->repair));
}

void adversary_build(const Context *context, Sheet *sheet)
{
    const Game *game = context->game;
    if (game->supposing) {
        build_supposing(context, sheet);
        return;
    }
    const Result *worst = query_result(&game->worst);
    int vertices = context->scene->settings->vertex_budget, arcs = game_arc_budget(game);
    sheet_flow(sheet, ROLE_TEXT, "Budget used: %d of %d vert%s", game->moves.vertices.count,
               vertices, vertices == 1 ? "ex" : "ices");
    if (arcs > 0)
        sheet_flow(sheet, ROLE_TEXT, " and %d of %d arc%s", game->moves.arcs.count, arcs,
                   plural(arcs));
    sheet_flow(sheet, ROLE_TEXT, ".");
    if (query_best(&game->repair)) {
        Text yours = {0};
        add_yours(&yours, game);
        sheet_end_line(sheet);
        sheet_flow(sheet, ROLE_TITLE, "Your choice leaves %s.", text_string(&yours));
        text_free(&yours);
    }
    if (!game->revealed && !game_budget_is_spent(game) && !found_worst(game))
        return;
    sheet_end_line(sheet);
    if (worst)
        sheet_flow(sheet, found_worst(game) ? ROLE_GOOD : ROLE_TITLE, "The worst case leaves %s%s.",
                   label_of_worst(worst).text,
                   worst->guarantee < worst->upper_bound ? " (out of time)" : "");
    else if (game->worst.worker)
        sheet_flow(sheet, ROLE_DIM, "Looking for the worst case…");
}

static void explain_revealed(Text *text, const Context *context, const Result *worst)
{
    const Game *game = context->game;
    text_printf(text, "The worst case%s: failing ",
                worst->status == STATUS_OPTIMAL ? "" : " found in the time");
    words_failures(text, context->ids, &worst->scenario);
    text_printf(text, " leaves %d of %d after the best repair.", worst->recovered, worst->planned);
    if (!query_best(&game->repair))
        return;
    text_add(text, " Your choice, ");
    words_failures(text, context->ids, &game->moves);
    text_add(text, ", leaves ");
    add_yours(text, game);
    text_add(text, found_worst(game) ? " too." : ".");
}

static Role explain_moves(Text *text, const Context *context, const Result *worst)
{
    const Game *game = context->game;
    const Result *repair = query_best(&game->repair);
    text_add(text, "Failing ");
    words_failures(text, context->ids, &game->moves);
    text_add(text, " leaves ");
    add_yours(text, game);
    text_printf(text, " of %d after the best repair. ", repair->planned);
    if (found_worst(game)) {
        text_add(text, "You have found a worst case: nothing within the budget leaves fewer.");
        return ROLE_GOOD;
    }
    if (!game_budget_is_spent(game))
        text_add(text, "The budget allows more.");
    else if (worst && worst->recovered < repair->recovered)
        text_add(text, "There is a worse case: try again with x, or w shows it.");
    return ROLE_TEXT;
}

Role adversary_explain(Text *text, const Context *context)
{
    const Game *game = context->game;
    const Result *worst = query_result(&game->worst);
    const char *error = query_error(query_error(&game->worst) ? &game->worst : &game->repair);
    if (error) {
        text_add(text, error);
        return ROLE_ERROR;
    }
    if (game->supposing)
        explain_supposing(text, context);
    else if (game->revealed && worst)
        explain_revealed(text, context, worst);
    else if (game->revealed)
        text_add(text, "Looking for the worst case…");
    else if (query_best(&game->repair))
        return explain_moves(text, context, worst);
    else if (scenario_size(&game->moves))
        text_add(text, "Repairing…");
    else
        text_printf(text,
                    "You are the adversary. How few go ahead if %s? Move with the arrow keys, and "
                    "x makes %s fail.",
                    label_of_budget(context->scene->settings, game_arc_budget(game)).text,
                    game_arc_budget(game) ? "a vertex or an arc" : "a vertex");
    return ROLE_TEXT;
}
