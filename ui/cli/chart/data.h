/* The paper's two charts, worked out from the rows of a sweep and ready to draw. A chart owns all
 * its parts, and all zero is the empty one. Upwards it always runs from 0 to 100 percent. */
#ifndef CLI_CHART_DATA_H
#define CLI_CHART_DATA_H

#include "cli/sweep/row.h"

typedef enum { CHART_PROFILE, CHART_SENSITIZED, CHART_KIND_COUNT } ChartKind;

enum { MOST_SERIES = 16, MOST_PANELS = 48 };

typedef struct {
    Row *items;
    int count, capacity;
} Rows;

/* In a profile, the marks of a series rise from left to right, and a curve steps through them. */
typedef struct {
    int series;
    double x, y;
} Mark;

typedef struct {
    Text title;
    struct {
        Mark *items;
        int count, capacity;
    } marks;
} Panel;

typedef struct {
    ChartKind kind;
    const char *title;
    Text x_label, y_label, note;
    int least_power, most_power; /* of ten, between which a profile runs across */
    double end;                  /* of its curves: the longest run */
    int series_count;
    Text names[MOST_SERIES], remarks[MOST_SERIES];
    struct {
        Panel *items;
        int count, capacity;
    } panels; /* the first has all runs, and any others one setting each */
} Chart;

/* There must be a row. Free the chart either way. */
bool chart_build(Chart *chart, ChartKind kind, const Rows *rows, Error *error);
void chart_free(Chart *chart);

/* How far across a value lies, from 0 to 1. */
double chart_across(const Chart *chart, double x);
/* The ticks across are evenly spaced, from number 0 at the left to this one at the right. */
int chart_last_tick(const Chart *chart);
void chart_add_tick_label(Text *out, const Chart *chart, int tick);

#endif
