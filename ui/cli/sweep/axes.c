#include "cli/sweep/axes.h"

const char *axis_name(int axis)
{
    return axis == AXIS_CRITERIA ? "criteria" : setting_table[axis].name;
}

const char *axis_heading(int axis)
{
    static const char *const symbols[AXIS_COUNT] = {[SETTING_CYCLE_CAP] = "K",
                                                    [SETTING_CHAIN_CAP] = "L",
                                                    [SETTING_VERTEX_BUDGET] = "rv",
                                                    [SETTING_ARC_BUDGET] = "ra"};
    return symbols[axis] ? symbols[axis] : axis_name(axis);
}

bool axis_set(Settings *settings, int axis, const char *value, Error *error)
{
    return axis == AXIS_CRITERIA ? criteria_set(&settings->criteria, value, error)
                                 : settings_set(settings, (SettingId)axis, value, error);
}

void axis_format(const Settings *settings, int axis, Text *text)
{
    if (axis == AXIS_CRITERIA)
        criteria_format(&settings->criteria, text);
    else
        settings_format(settings, (SettingId)axis, text);
}

/* As the digits of a fraction, which a double holds exactly enough to tell them apart. */
static double rank_criteria(const Criteria *criteria)
{
    double rank = 0;
    for (int level = criteria_count(criteria) - 1; level >= 0; level--)
        rank = (rank + (int)criteria_at(criteria, level) + 1) / (CRITERION_COUNT + 1);
    return rank;
}

/* A number that orders the values of a setting. Percentages come after all counts. */
static double rank(const Settings *settings, int axis)
{
    const double ranks[AXIS_COUNT] = {
        [SETTING_CYCLE_CAP] = settings->cycle_cap,
        [SETTING_CHAIN_CAP] = settings->chain_cap,
        [SETTING_VERTEX_BUDGET] = settings->vertex_budget,
        [SETTING_ARC_BUDGET] =
            settings->arc_percent > 0 ? 0x1p31 + settings->arc_percent : settings->arc_budget,
        [SETTING_POLICY] = settings->policy,
        [SETTING_METHOD] = settings->method,
        [SETTING_FIRST_STAGE] = settings->first_stage,
        [SETTING_SWITCH_AFTER] = settings->switch_after,
        [SETTING_TIME_LIMIT] = settings->time_limit,
        [SETTING_SEED] = settings->seed,
        [SETTING_SENSITIZED] = settings->sensitized,
        [AXIS_CRITERIA] = rank_criteria(&settings->criteria),
    };
    return ranks[axis];
}

int axes_compare(const Settings *a, const Settings *b, AxisSet axes)
{
    for (int axis = 0; axis < AXIS_COUNT; axis++)
        if (axes & AXIS(axis) && rank(a, axis) != rank(b, axis))
            return rank(a, axis) < rank(b, axis) ? -1 : 1;
    return 0;
}

AxisSet axes_differing(const Settings *a, const Settings *b)
{
    AxisSet axes = 0;
    for (int axis = 0; axis < AXIS_COUNT; axis++)
        axes |= rank(a, axis) != rank(b, axis) ? AXIS(axis) : 0;
    return axes;
}
