/* The actions that run, step and question the solver. Nothing is kept. */
#ifndef TUI_SOLVING_H
#define TUI_SOLVING_H

#include "tui/app.h"

/* Each is a handler in the table of tui/actions.c. */
void solving_toggle(App *app, ActionId action);
void solving_step(App *app, ActionId action);
void solving_change_pace(App *app, ActionId action);
void solving_toggle_worst(App *app, ActionId action);
void solving_replan(App *app, ActionId action);

#endif
