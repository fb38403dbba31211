/* The headings of columns, whatever their case and punctuation. Nothing here allocates. */
#ifndef IO_TEXT_HEADING_H
#define IO_TEXT_HEADING_H

#include <stdbool.h>

enum { HEADING_BYTES = 256 };

typedef enum { UNIT_UNSAID, UNIT_PERCENT, UNIT_FRACTION } Unit;

typedef struct {
    char words[HEADING_BYTES];  /* in lower case, with a blank around each: " donor pair id " */
    char joined[HEADING_BYTES]; /* "donorpairid" */
    Unit unit;
} Heading;

/* "Donor's KPD Pair ID", "donor_pair_id" and "DonorPairId" have the same words. */
Heading heading_parse(const char *text);
/* Whether it is one of `names`, such as " from donor ", but for a final "id" or unit. */
bool heading_is(const Heading *heading, const char *names);
/* Whether it holds one of `words`, which have blanks between them. A word after a star may also be
 * part of a longer one: "abo *blood". */
bool heading_has(const Heading *heading, const char *words);

#endif
