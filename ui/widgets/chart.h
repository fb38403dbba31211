/* A lower and an upper bound as they close in on each other. Nothing is kept. */
#ifndef WIDGETS_CHART_H
#define WIDGETS_CHART_H

#include "trace/event.h"
#include "widgets/draw.h"

/* Spreads the samples over the width. The upper bound is a full line and the lower a dotted one;
 * an UNKNOWN bound leaves a gap. The last line numbers the `steps` of the first and last sample. */
void chart_draw(Rect area, const Bounds *samples, int count, Bounds steps);

#endif
