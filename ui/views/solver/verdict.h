/* What the plan is good for, in plain words. Only proved numbers are stated as facts. Nothing is
 * kept. */
#ifndef VIEWS_SOLVER_VERDICT_H
#define VIEWS_SOLVER_VERDICT_H

#include "views/shared/view.h"

enum { PLAN_LABEL_CELLS = 7 };

/* The top of the plan pane. */
void verdict_build(const Context *context, Sheet *sheet);
/* What each policy recovers after the pins. */
void verdict_policies(const Context *context, Sheet *sheet);

#endif
