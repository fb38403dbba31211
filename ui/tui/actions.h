/* What each key of the table in views/shared/actions.c does. Nothing is kept. */
#ifndef TUI_ACTIONS_H
#define TUI_ACTIONS_H

#include "tui/app.h"

/* Any action but a move, which the screen sees to. */
void action_run(App *app, ActionId action);

#endif
