/* The panes of the People tab. */
#ifndef VIEWS_PEOPLE_PANES_H
#define VIEWS_PEOPLE_PANES_H

#include "views/shared/pane.h"
#include "views/shared/people_words.h"

extern const PaneKind people_pane, person_pane;

#endif
