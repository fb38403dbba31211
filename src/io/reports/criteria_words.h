/* The sentences on criteria and compared plans that the text and the HTML report share. They hold
 * no ids and no markup, and are appended to a Text that the caller owns. */
#ifndef IO_REPORTS_CRITERIA_WORDS_H
#define IO_REPORTS_CRITERIA_WORDS_H

#include "model/tradeoff.h"

/* Which levels of a solve are proved, if not all. */
void criteria_proof(Text *out, const Result *result);
/* "For score, the pool has no scores, ..." for each that lacks data. */
void criteria_gaps(Text *out, const Criteria *criteria, const Pool *pool);

/* The name of a figure of the compared plans. */
const char *tradeoff_label(CriterionId id);
/* "52", or ">= 52" for a guarantee that is not proved. */
void tradeoff_figure(Text *out, const Rival *rival, CriterionId id);
/* How a plan was chosen, and what is not proved of it. */
void tradeoff_origin(Text *out, const Rival *rival);
/* What the figures mean and what they lack. There must be a plan. */
void tradeoff_legend(Text *out, const Tradeoff *tradeoff, const Pool *pool);

#endif
