/* What the `:` commands do. A command that fails shows why, and changes nothing. */
#ifndef TUI_COMMANDS_H
#define TUI_COMMANDS_H

#include "tui/app.h"

void command_line(App *app, const char *line);
/* For the commands that take a path, a name or nothing. Unless `agreed`, asks before losing
 * anything. */
void command_run(App *app, CommandId id, const char *argument, bool agreed);

#endif
