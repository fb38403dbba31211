/* The list of what can be done to a person or a crossmatch, and to the exchange that holds it. The
 * dialog owns it. */
#ifndef VIEWS_DIALOGS_ACTS_H
#define VIEWS_DIALOGS_ACTS_H

#include "views/shared/dialog.h"

/* The target must be a vertex or an arc of the pool. */
void acts_open(Dialog *dialog, const Context *context, Target target);

#endif
