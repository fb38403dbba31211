/* A chart's first panel in characters, within 80 columns by 24 lines for a few series. It is
 * appended to the caller's text. */
#ifndef CLI_CHART_TEXT_H
#define CLI_CHART_TEXT_H

#include "cli/chart/data.h"

void chart_write_text(Text *out, const Chart *chart, bool ascii);

#endif
