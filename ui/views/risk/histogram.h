/* How many planned pairs the samples recover, as a bar chart with the guarantee marked. Nothing is
 * kept. */
#ifndef VIEWS_RISK_HISTOGRAM_H
#define VIEWS_RISK_HISTOGRAM_H

#include "model/odds.h"
#include "widgets/sheet.h"

/* At the pen, in `size` cells with its labels. The guarantee may be UNKNOWN. */
void histogram_build(Sheet *sheet, const Odds *odds, int guarantee, Point size);

#endif
