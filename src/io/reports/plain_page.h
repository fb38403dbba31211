/* What the reports for a terminal share: paragraphs, and entries under a label. A page borrows its
 * output and its pool, and owns its prose until it is ended. */
#ifndef IO_REPORTS_PLAIN_PAGE_H
#define IO_REPORTS_PLAIN_PAGE_H

#include "io/reports/round_words.h"

enum { PLAIN_LABEL_WIDTH = 12 };

typedef struct {
    Text *out;
    const Pool *pool;
    Text *prose;   /* the caller appends to it, and plain_paragraph or plain_entry takes it */
    Phrase phrase; /* writes to the prose */
} PlainPage;

PlainPage plain_begin(Text *out, const Pool *pool);
void plain_end(PlainPage *page);

/* These two write nothing if there is no prose. An empty label goes on with the entry above. */
void plain_paragraph(const PlainPage *page);
void plain_entry(const PlainPage *page, const char *label);
/* An empty line, unless there is one. */
void plain_gap(const PlainPage *page);

/* Entries. One that has nothing to say writes nothing. */
void plain_failures(const PlainPage *page, const char *label, const Scenario *failures);
void plain_patients(const PlainPage *page, const char *label, const IntList *patients);
void plain_settings(const PlainPage *page, const Settings *settings);
/* The rounds, and the facts too if they are wanted, each under its date. */
void plain_log(const PlainPage *page, const Study *study, bool with_facts);

/* Appends the exchange to the prose, with its donors where the pool names them. */
void plain_exchange(const PlainPage *page, const Exchange *exchange, const Scenario *withdrawn);
/* One exchange a line. Those of the `agreed` plan say more than whether they are locked. */
void plain_plan(const PlainPage *page, const Situation *situation, const Matching *plan,
                const Scenario *withdrawn, bool agreed);

#endif
