/* What the sections of the HTML report share. A page borrows the study and the result, and owns
 * the rest. All that comes from a file goes through html_text, so it stays text. */
#ifndef IO_REPORTS_HTML_PAGE_H
#define IO_REPORTS_HTML_PAGE_H

#include "io/reports/html_text.h"
#include "io/reports/report_parts.h"
#include "io/reports/round_words.h"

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
    Situation situation; /* under the result's pins */
    Phrase phrase;       /* writes to `out` */
    Phrase words;        /* holds what it is given for html_element */
} Page;

/* Moves the page's words, if there are any, between the tags. */
void html_element(const Page *page, const char *open, const char *close);
/* Whom a repair may use. */
const char *html_policy(Policy policy);

/* The sections. One that has nothing to say writes nothing. */
void html_verdict(const Page *page);
void html_criteria(const Page *page);
void html_tradeoff(const Page *page);
void html_odds(const Page *page);
void html_plan(const Page *page);
void html_changes(const Page *page);
void html_standing(const Page *page);
void html_log(const Page *page);
/* In place of the verdict, where nothing was solved. */
void html_status(const Page *page);

/* The plan that the report is about, which is the repair if it is of one. */
static inline const Matching *html_subject(const Page *page)
{
    return page->result->task == TASK_REPAIR ? &page->result->repair : &page->result->plan;
}

#endif
