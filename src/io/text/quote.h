/* The spelling of values, on which readers and writers must agree. The caller owns all text. */
#ifndef IO_TEXT_QUOTE_H
#define IO_TEXT_QUOTE_H

#include "base/text.h"

/* In double quotes, as both JSON and YAML read it, with nothing that a terminal would obey. */
void quote_string(Text *out, const char *string);
/* Whether a CSV field is written after an apostrophe, which the reader takes off again: it could
 * pass for a formula, or has a blank at one end that would be trimmed. */
bool quote_needs_apostrophe(const char *field);
/* The length of the blank (a space, a tab or a no-break space) that starts or ends the bytes. */
size_t quote_leading_blank(const char *bytes, size_t length);
size_t quote_trailing_blank(const char *bytes, size_t length);

#endif
