/* Prose for a terminal of 80 columns. Both texts are the caller's. */
#ifndef IO_REPORTS_PARAGRAPH_H
#define IO_REPORTS_PARAGRAPH_H

#include "base/text.h"

enum { LINE_WIDTH = 79 };

/* Goes on from column `indent`, wraps the prose there, ends its line, and empties it. */
void paragraph_add(Text *out, Text *prose, int indent);

#endif
