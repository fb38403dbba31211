/* A bare list of arcs, with neither header nor counts. It is not read, since nothing in it says
 * which column gives, but its owner is told which line to add. Nothing here allocates. */
#ifndef IO_FORMATS_HEADERLESS_H
#define IO_FORMATS_HEADERLESS_H

#include "io/text/source.h"

/* Whether the source is such a list, in which case its error is set. */
bool headerless_refuse(const Source *source);

#endif
