/* The keys and commands that draw a pool. Nothing is kept. */
#ifndef TUI_EDITING_H
#define TUI_EDITING_H

#include "tui/app.h"

/* Opens an empty pool, and shows its matrix. */
void editing_open_empty(App *app);
/* :pair, :ndd, :arc or :remove. All that one names is one step to undo. */
bool editing_command(App *app, CommandId id, char *const *words, int count, Error *error);
void editing_add_pair(App *app, ActionId action);
/* Adds or removes the selected arc, or removes the selected vertex. */
void editing_change_selected(App *app, ActionId action);

#endif
