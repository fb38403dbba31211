/* What the `:` commands do. A command that fails shows why, and changes nothing. */
#ifndef TUI_COMMANDS_H
#define TUI_COMMANDS_H

#include "tui/app.h"

/* The command that starts with `word`, or COMMAND_COUNT with an error. */
CommandId command_find(const char *word, Error *error);
/* Runs the words of a command line. */
void command_line(App *app, const Names *words);
/* For the commands that take a path or nothing. Unless `agreed`, asks before losing anything. */
void command_run(App *app, CommandId id, const char *argument, bool agreed);
/* Puts the cursor on the vertex or arc that the words name, or on the next id that holds them. */
void command_search(App *app, const Names *words);

#endif
