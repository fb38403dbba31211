/* The sentences above the keys: one or two, plain, with the real numbers. Each function appends to
 * the caller's Text. */
#ifndef VIEWS_SOLVER_EXPLAIN_H
#define VIEWS_SOLVER_EXPLAIN_H

#include "views/shared/view.h"

void explain_target(Text *text, const Context *context, Target target);
/* What the panes show now. Returns the role to draw it in. */
Role explain_scene(Text *text, const Context *context);

#endif
