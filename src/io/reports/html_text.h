/* Text from a file, fit for HTML and SVG. Each appends to a Text that the caller owns. */
#ifndef IO_REPORTS_HTML_TEXT_H
#define IO_REPORTS_HTML_TEXT_H

#include "base/text.h"

void html_text(Text *out, const char *string);
/* Isolated, so that an id in a script that runs right to left cannot reorder its sentence. */
void html_id(Text *out, const char *id);

#endif
