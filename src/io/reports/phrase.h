/* People, failures and budgets in an analyst's words, the same at a terminal and in the HTML
 * report. All that comes from a file stays text. A Phrase borrows its output and its pool. */
#ifndef IO_REPORTS_PHRASE_H
#define IO_REPORTS_PHRASE_H

#include "model/study.h"

typedef struct {
    Text *out;
    const Pool *pool;
    bool html;
} Phrase;

/* What comes before item number `index` in "a, b and c". */
const char *phrase_comma(int index, int count);
/* An id or a note. */
void phrase_quote(const Phrase *phrase, const char *string);
/* "donor 71", "the donor of 4" or "nobody" */
void phrase_giver(const Phrase *phrase, Giver giver);
/* "donor 71 to patient 9" */
void phrase_transplant(const Phrase *phrase, Giver giver, int patient);
/* "patient 4", "patients 4, 9 and 12" */
void phrase_patients(const Phrase *phrase, const IntList *patients);
/* "pair 4", "donor 71" or "the crossmatch of donor 71 with patient 9" */
void phrase_subject(const Phrase *phrase, Subject subject);
/* "pair 4 and non-directed donor 8" */
void phrase_people(const Phrase *phrase, const IntList *vertices);
/* "pair 4 drops out and the crossmatch of ... fails", or the same in the past. */
void phrase_failures(const Phrase *phrase, const Scenario *failures, bool past);
/* "cycle 4 -> 9 -> 12" */
void phrase_exchange(const Phrase *phrase, const Exchange *exchange);
/* "any one more pair drops out and any 2 more crossmatches fail", by the result's budgets. */
void phrase_budget(const Phrase *phrase, const Result *result);

#endif
