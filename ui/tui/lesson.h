/* The keys while the user supposes failures, is the adversary or takes the tour. Nothing is kept.
 */
#ifndef TUI_LESSON_H
#define TUI_LESSON_H

#include "tui/app.h"

/* Returns false if the action is left to do what it always does. A game ends at any that turns to
 * something else. */
bool lesson_take_action(App *app, ActionId action);
/* Shows on the Solver tab what that failure would do, beside any that are supposed already. */
bool lesson_suppose(App *app, Subject subject, Error *error);
/* Ends the tour and the game, if they are on, so that the scene is that of the study again. */
void lesson_end(App *app);
/* Has the solver try those vertices and arcs as its next scenario. */
bool lesson_propose(App *app, char *const *words, int count, Error *error);

#endif
