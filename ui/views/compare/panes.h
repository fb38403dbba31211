/* The panes of the Compare tab. */
#ifndef VIEWS_COMPARE_PANES_H
#define VIEWS_COMPARE_PANES_H

#include "io/reports/advice_words.h"
#include "views/shared/pane.h"
#include "views/shared/people_words.h"

extern const PaneKind plans_pane, what_ifs_pane;

#endif
