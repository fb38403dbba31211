/* The panes of the Solver tab. */
#ifndef VIEWS_SOLVER_PANES_H
#define VIEWS_SOLVER_PANES_H

#include "views/shared/pane.h"

extern const PaneKind diagram_pane, matrix_pane, vertex_pane, plan_pane, trace_pane, bounds_pane,
    detail_pane, statistics_pane, guide_pane, tour_table_pane;
/* Of the panes that dock below the graph. */
extern const char *const docked_keys[];

#endif
