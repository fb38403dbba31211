/* The panes of the Risk tab. */
#ifndef VIEWS_RISK_PANES_H
#define VIEWS_RISK_PANES_H

#include "io/reports/advice_words.h"
#include "views/shared/pane.h"
#include "views/shared/people_words.h"

extern const PaneKind confirm_first_pane, steps_pane, odds_pane, chances_pane, vertex_curve_pane,
    arc_curve_pane;

/* Flows why a query that goes by the risks has no answer; `waiting` if one is on its way. */
static inline void risk_flow_absence(Sheet *sheet, const Context *context, const Query *query,
                                     const char *waiting)
{
    const char *error =
        context->session->report.bad_risk ? context->session->report.bad_risk : query_error(query);
    sheet_flow(sheet, error ? ROLE_ERROR : ROLE_DIM, "%s",
               error                            ? error
               : session_plan(context->session) ? waiting
                                                : words_no_plan(context));
}

#endif
