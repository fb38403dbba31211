/* The dialog that holds a command which would lose something, until the user agrees. It copies what
 * it is given. */
#ifndef VIEWS_CONFIRM_H
#define VIEWS_CONFIRM_H

#include "views/dialog.h"

void confirm_open(Dialog *dialog, const Context *context, const Error *question, CommandId command,
                  const char *argument);

#endif
