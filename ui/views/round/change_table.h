/* A list of changes as people read it. Ids are never cut, as somebody will order tests by them.
 * Nothing is kept. */
#ifndef VIEWS_ROUND_CHANGE_TABLE_H
#define VIEWS_ROUND_CHANGE_TABLE_H

#include "views/shared/view.h"

/* A row for each patient: the donor before and now, and why. */
void change_table(Sheet *sheet, const Scene *scene, const Changes *changes);
/* A line for each crossmatch to order. */
void change_crossmatches(Sheet *sheet, const Scene *scene, const Changes *changes);

#endif
