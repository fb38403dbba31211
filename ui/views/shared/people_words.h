/* Where people and crossmatches really stand, in an analyst's words. Nothing here is supposed. Each
 * function that words something appends to the caller's Text. */
#ifndef VIEWS_SHARED_PEOPLE_WORDS_H
#define VIEWS_SHARED_PEOPLE_WORDS_H

#include "views/shared/view.h"

bool is_required(const Context *context, int vertex);
/* Is that transplant in the agreed plan? */
bool is_planned(const Context *context, Arc arc);

/* "donor 187 to patient 4" */
void words_crossmatch(Text *text, const Context *context, Arc arc);
/* "pair 4", "donor 71" or "the crossmatch of donor 187 to patient 4". */
void words_subject(Text *text, const Context *context, Subject subject);
/* "pair 38 dropped out; the crossmatch of donor 7 to patient 4 failed; and 2 more" */
void words_events(Text *text, const Context *context, const Scenario *failures, int most);
/* A sentence: "Pair 38 is in the plan, to receive from donor 22, and is confirmed." */
void words_position(Text *text, const Context *context, Target target);
/* Why there is no plan to show yet. */
const char *words_no_plan(const Context *context);

#endif
