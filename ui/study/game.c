#include "study/game.h"

#include "model/locks.h"

void game_begin(Game *game, const Matching *plan)
{
    if (!game->on || !matching_equal(plan, &game->plan)) {
        scenario_clear(&game->moves);
        matching_assign(&game->plan, plan);
    }
    game->on = true;
    game->revealed = false;
}

int game_arc_budget(const Game *game)
{
    const Result *worst = query_result(&game->worst);
    if (game->worst.question.settings.arc_percent > 0)
        return worst ? worst->settings.arc_budget : UNKNOWN;
    return game->worst.question.settings.arc_budget;
}

bool game_budget_is_spent(const Game *game)
{
    return game->moves.vertices.count == game->worst.question.settings.vertex_budget &&
           game->moves.arcs.count == game_arc_budget(game);
}

static bool is_certain(const Question *question, Element element)
{
    Scenario certain = locks_certain(&question->confirmed, &question->locked);
    bool is = element_in(&certain, element);
    scenario_free(&certain);
    return is;
}

bool game_move(Game *game, Element element, bool fails, Error *error)
{
    int budget =
        element.is_arc ? game_arc_budget(game) : game->worst.question.settings.vertex_budget;
    int *used = element.is_arc ? &game->moves.arcs.count : &game->moves.vertices.count;
    const char *kind = element.is_arc ? "arcs" : "vertices";
    game->revealed = false;
    if (fails == element_in(&game->moves, element))
        return true;
    if (fails && element_in(&game->worst.question.pins, element))
        return error_set(error, "That is pinned, and fails in any case.");
    if (fails && is_certain(&game->worst.question, element))
        return error_set(error, "That is confirmed or locked, and cannot fail.");
    if (game->supposing) {
        element_set(&game->moves, element, fails);
        return true;
    }
    if (fails && budget == UNKNOWN)
        return error_set(error, "The arc budget is still being worked out.");
    if (fails && budget == 0)
        return error_set(error, "The budget lets no %s fail.", kind);
    if (fails && budget > 1 && *used == budget)
        return error_set(error, "The budget lets only %d %s fail. x on one of yours takes it back.",
                         budget, kind);
    if (fails && budget == 1)
        *used = 0;
    element_set(&game->moves, element, fails);
    return true;
}

void game_end(Game *game, Background *background)
{
    query_drop(&game->repair, background);
    query_drop(&game->worst, background);
    matching_free(&game->plan);
    scenario_free(&game->moves);
    *game = (Game){0};
}
