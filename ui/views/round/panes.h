/* The panes of the Round tab. */
#ifndef VIEWS_ROUND_PANES_H
#define VIEWS_ROUND_PANES_H

#include "views/shared/pane.h"
#include "views/shared/people_words.h"

extern const PaneKind agreed_pane, ways_pane, changes_pane, log_pane;

#endif
