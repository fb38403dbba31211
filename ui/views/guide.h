/* What the tour says at each stop. Every number in it is the solver's. Nothing is kept. */
#ifndef VIEWS_GUIDE_H
#define VIEWS_GUIDE_H

#include "views/view.h"

/* The lines of a box of that width which hold any stop's words. */
int guide_height(int width);
void guide_draw(const Context *context, Rect box);
/* Does the stop show the master's rows? */
bool guide_shows_table(const Context *context);
/* For the footer: a key, what it does, and so on up to a NULL. */
const char *const *guide_keys(const Context *context);

#endif
