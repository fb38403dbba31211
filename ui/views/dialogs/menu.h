/* The menu of every action and command, filtered by what has been typed. A menu is a plain value.
 */
#ifndef VIEWS_DIALOGS_MENU_H
#define VIEWS_DIALOGS_MENU_H

#include "views/shared/actions.h"

typedef struct {
    const char *name, *arguments, *key, *help; /* none is NULL */
    CommandId command;                         /* COMMAND_COUNT for an action */
    ActionId action;
} MenuEntry;

typedef struct {
    MenuEntry entries[COMMAND_COUNT + ACTION_COUNT];
    int count;
} Menu;

/* The entries that hold all the words, the best first. There are none once the line is a command
 * with its arguments. */
Menu menu_for(const char *line);
/* At the bottom of `room`. `selected` may be -1. */
void menu_draw(const Menu *menu, int selected, Rect room);

#endif
