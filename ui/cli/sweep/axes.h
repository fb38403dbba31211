/* What a sweep can vary: the settings of the table, by their numbers, and then the criteria.
 * All of it works on plain values. */
#ifndef CLI_SWEEP_AXES_H
#define CLI_SWEEP_AXES_H

#include "model/settings.h"

enum { AXIS_CRITERIA = SETTING_COUNT, AXIS_COUNT };

typedef unsigned AxisSet;
#define AXIS(axis) ((AxisSet)1 << (axis))
#define ALL_AXES (AXIS(AXIS_COUNT) - 1)
#define CAP_AXES (AXIS(SETTING_CYCLE_CAP) | AXIS(SETTING_CHAIN_CAP))
#define BUDGET_AXES (AXIS(SETTING_VERTEX_BUDGET) | AXIS(SETTING_ARC_BUDGET))

/* Its long option, and a heading that may be shorter. */
const char *axis_name(int axis);
const char *axis_heading(int axis);
/* As settings_set and settings_format. */
bool axis_set(Settings *settings, int axis, const char *value, Error *error);
void axis_format(const Settings *settings, int axis, Text *text);

/* Orders settings by these axes, as for qsort. */
int axes_compare(const Settings *a, const Settings *b, AxisSet axes);
AxisSet axes_differing(const Settings *a, const Settings *b);

#endif
