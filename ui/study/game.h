/* The user as the adversary, or as one who asks what if: failures chosen by hand, their best
 * repair, and the true worst case to compare with. Nothing of it is a pin, or is saved. A game owns
 * all its parts; all zero is none. */
#ifndef STUDY_GAME_H
#define STUDY_GAME_H

#include "study/element.h"
#include "study/query.h"

typedef struct {
    bool on;
    bool supposing; /* it is no contest but a question, so there is no budget */
    bool revealed;  /* the worst case shows in place of the moves */
    Matching plan;
    Scenario moves;
    Query repair, worst;
} Game;

/* Against a copy of `plan`. The moves stay if the game was already against it. */
void game_begin(Game *game, const Matching *plan);
/* Fails the element, or takes that back. With a budget of one, a new failure replaces the old. */
bool game_move(Game *game, Element element, bool fails, Error *error);
/* The most arcs that may fail, or UNKNOWN while a percentage is being worked out. */
int game_arc_budget(const Game *game);
bool game_budget_is_spent(const Game *game);
void game_end(Game *game, Background *background);

#endif
