/* How the plan stands by the programme's own rules: its criteria and required patients. Nothing is
 * kept. */
#ifndef VIEWS_SOLVER_RULES_H
#define VIEWS_SOLVER_RULES_H

#include "views/shared/view.h"

/* Lines of the plan pane; none under the default criteria and with nobody required. */
void rules_build(const Context *context, Sheet *sheet);

#endif
