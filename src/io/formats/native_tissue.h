/* The section `tissue` of a native file, which goes into the reader's pool. It explains the arcs
 * and does not change them. */
#ifndef IO_FORMATS_NATIVE_TISSUE_H
#define IO_FORMATS_NATIVE_TISSUE_H

#include "io/formats/native.h"

/* The pool must be finished. `map` may be NULL. */
bool native_read_tissue(Reader *reader, Node map);

#endif
