/* A chart with all its panels as an SVG file, without scripts or links. Series differ in dashes or
 * shape as well as in colour. It is appended to the caller's text. */
#ifndef CLI_CHART_SVG_H
#define CLI_CHART_SVG_H

#include "cli/chart/data.h"

void chart_write_svg(Text *out, const Chart *chart);

#endif
