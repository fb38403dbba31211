/* Words for a terminal of 80 columns, appended to the caller's text. */
#ifndef CLI_PROSE_H
#define CLI_PROSE_H

#include "base/text.h"

enum { PROSE_WIDTH = 79 };

/* Goes on from column `indent`, starts further lines there too, and ends the last. */
void prose_wrap(Text *out, const char *prose, int indent);

#endif
