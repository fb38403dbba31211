/* The cover table of a step as shapes in SVG, or for a step without rows its exchanges. It appends
 * to a Text that the caller owns. */
#ifndef IO_REPORTS_SVG_TABLE_H
#define IO_REPORTS_SVG_TABLE_H

#include "io/reports/story.h"

void svg_table(Text *out, const Story *story, const Event *event);
/* The classes that it uses. */
extern const char svg_table_style[];

#endif
