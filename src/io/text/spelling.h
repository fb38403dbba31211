/* Words and numbers as people, spreadsheets and other programs spell them. Nothing here allocates.
 */
#ifndef IO_TEXT_SPELLING_H
#define IO_TEXT_SPELLING_H

#include <stdbool.h>

/* Case is ignored. `words` is in lower case, with a bar around each: "|yes|no|". */
bool spelling_is_one_of(const char *value, const char *words);
/* Whether it is empty, or how a spreadsheet or a statistics program says that there is no value. */
bool spelling_is_missing(const char *value);
/* Reads yes and no, 1 and 0, a mark such as x, and a spreadsheet's booleans in many languages. */
bool spelling_to_flag(const char *value, bool *flag);
/* Whether it is a word for a non-directed donor. */
bool spelling_is_ndd(const char *value);
/* The label of a row or a column of totals. */
bool spelling_is_total(const char *value);
/* What a spreadsheet shows for a formula that has no value, such as #REF!. */
bool spelling_is_failed_formula(const char *value);
/* Also takes a decimal comma, marks between thousands, a typographic or an accountant's minus, and
 * infinity. A lone comma or point is the decimal mark. What is too large becomes infinite. */
bool spelling_to_number(const char *value, double *number);
/* The comma or point of a number like 12,000, which may mark decimals or thousands; else 0. */
char spelling_doubtful_mark(const char *value);
/* The decimal mark that a number shows beyond doubt; else 0. */
char spelling_sure_mark(const char *value);

#endif
