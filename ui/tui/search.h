/* Reading the people and crossmatches that the user types, and finding them. Nothing is kept. */
#ifndef TUI_SEARCH_H
#define TUI_SEARCH_H

#include "tui/app.h"

/* A pair or an arc, in any spelling that element_read takes; or else a donor's id and a patient's.
 */
bool search_read(const Pool *pool, char *const *words, int count, Subject *subject, Error *error);
/* Puts the cursor on the vertex or arc that `line` names. Other text filters the table that has the
 * focus, or finds the next id that holds it. */
void search_run(App *app, const char *line);

#endif
