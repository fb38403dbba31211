/* What the tour says at each stop. Every number in it is the solver's. Nothing is kept. */
#ifndef VIEWS_SOLVER_GUIDE_H
#define VIEWS_SOLVER_GUIDE_H

#include "views/shared/view.h"

/* The lines of a box of that width which hold any stop's words. */
int guide_height(int width);

/* Does the stop show the master's rows? */
bool guide_shows_table(const Context *context);
/* For the footer: a key, what it does, and so on up to a NULL. */
const char *const *guide_keys(const Context *context);

#endif
