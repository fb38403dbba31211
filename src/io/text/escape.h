/* Control and direction-override characters in a CSV, which has no way of its own to spell them.
 * Each is written as in JSON, such as \u202e, so that ids stay apart and can be read back. The
 * caller owns all text. */
#ifndef IO_TEXT_ESCAPE_H
#define IO_TEXT_ESCAPE_H

#include "base/text.h"

void escape_add(Text *out, const char *field);
/* Undoes that in place. Any other backslash stays. */
void escape_undo(char *field);

#endif
