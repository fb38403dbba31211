/* The rows of a master as a table: the stored matchings down, vertices and arcs across, and how
 * often a scenario hits each row against how often it must. Nothing is kept. */
#ifndef VIEWS_SOLVER_COVER_TABLE_H
#define VIEWS_SOLVER_COVER_TABLE_H

#include "views/shared/view.h"

/* Adds nothing for an event without rows. */
void cover_table(Sheet *sheet, const Context *context, const Event *event);

#endif
