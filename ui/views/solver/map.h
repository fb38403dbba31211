/* The diagram of a large pool: first the exchanges that failures change, before and after, then the
 * rest of the plan as closely as it can be written, and last who is unmatched. Nothing is kept. */
#ifndef VIEWS_SOLVER_MAP_H
#define VIEWS_SOLVER_MAP_H

#include "views/shared/view.h"

void map_build(const Context *context, Sheet *sheet);

#endif
