/* What the sections of the HTML report share. A page borrows the study and the result, and owns
 * the rest. All that comes from a file goes through html_text, so it stays text. */
#ifndef IO_REPORTS_HTML_PAGE_H
#define IO_REPORTS_HTML_PAGE_H

#include "io/reports/report_parts.h"

typedef struct {
    Text *out;
    const Study *study;
    const Pool *pool;
    const Result *result;
    const Odds *odds;         /* or NULL */
    const Tradeoff *tradeoff; /* or NULL */
    const ReportParts *parts;
    Scenario pending; /* the pins that no round has accepted */
    bool compared;    /* there is an earlier plan, from which these are the changes */
    Changes changes;
} Page;

void html_text(Text *out, const char *string);
void html_id(Text *out, const char *id);
/* "donor 71", "donor of pair 4" or "none". */
void html_giver(const Page *page, Giver giver);
/* "pair 4 drops out and the crossmatch of ... fails", or the same in the past. */
void html_failures(const Page *page, const Scenario *failures, bool past);
/* "patient 4", "patients 4, 9 and 12" */
void html_patients(const Page *page, const IntList *patients);
/* Whom a repair may use. */
const char *html_policy(Policy policy);
/* What comes before item number `index` in "a, b and c". */
const char *html_comma(int index, int count);

/* The sections. One that has nothing to say writes nothing. */
void html_verdict(const Page *page);
void html_criteria(const Page *page);
void html_tradeoff(const Page *page);
void html_odds(const Page *page);
void html_plan(const Page *page);

#endif
