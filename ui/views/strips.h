/* The diagram of a large pool: each exchange by itself, then the unmatched vertices. Of all other
 * arcs it shows those that fail and those of the selected vertex. Nothing is kept. */
#ifndef VIEWS_STRIPS_H
#define VIEWS_STRIPS_H

#include "views/view.h"

/* `height` is that of the window. */
void strips_build(const Context *context, Sheet *sheet, int height);

#endif
