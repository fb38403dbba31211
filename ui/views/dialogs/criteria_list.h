/* Choosing an order of criteria from their table. The order is text, as criteria_set reads it, and
 * may be empty. Nothing is kept. */
#ifndef VIEWS_DIALOGS_CRITERIA_LIST_H
#define VIEWS_DIALOGS_CRITERIA_LIST_H

#include "views/shared/view.h"

/* The order, or what the empty one stands for. */
const char *criteria_list_name(const Field *order);
/* A row for each criterion and then each preset. */
void criteria_list_build(const Field *order, Sheet *sheet);
/* Takes the row out of the order, or adds it at the end. */
void criteria_list_toggle(Field *order, int row);
void criteria_list_explain(const Field *order, int row, const Pool *pool, Text *sentence);

#endif
