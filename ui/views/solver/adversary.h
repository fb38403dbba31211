/* How the user fares as the adversary. Nothing is kept. */
#ifndef VIEWS_SOLVER_ADVERSARY_H
#define VIEWS_SOLVER_ADVERSARY_H

#include "views/shared/view.h"

/* The top of the plan pane. */
void adversary_build(const Context *context, Sheet *sheet);
/* Appends the sentence above the keys, and returns the role to draw it in. */
Role adversary_explain(Text *text, const Context *context);

#endif
