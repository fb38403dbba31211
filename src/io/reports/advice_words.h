/* The sentences of advice that the reports and the interface share, in an analyst's words. Each is
 * plain text fit for a terminal, and is appended to a Text that the caller owns. `pins` say who
 * gives on an arc. A function that has nothing to say appends nothing. */
#ifndef IO_REPORTS_ADVICE_WORDS_H
#define IO_REPORTS_ADVICE_WORDS_H

#include "model/explanation.h"
#include "model/odds.h"
#include "model/study.h"

/* "patient 4", "patients 4, 9 and 12", with any noun. */
void advice_name_all(Text *out, const Pool *pool, const char *noun, const IntList *vertices);
/* "Stopped at the time limit" or "Interrupted". */
const char *advice_stop_words(Status status);

/* What the cheapest and the fullest choice keep, and what they take. There must be a choice. */
void choices_describe(Text *out, const Choices *choices);
/* What a stopped search leaves open. */
void choices_describe_stop(Text *out, const Choices *choices);
/* "score 2210 to 2164, ...": how the choice changes the plan's value by the study's criteria. */
void choice_describe_criteria(Text *out, const Choices *choices, const Choice *choice);
/* The same for the result of a repair. */
void repair_describe_criteria(Text *out, const Study *study, const Result *result);

/* "donor 66 to patient 94" */
void crossmatch_name(Text *out, const Pool *pool, const Scenario *pins, Arc arc);
/* "pair 38", "non-directed donor 7" or "crossmatch of donor 66 to patient 94". */
void weak_point_name(Text *out, const Pool *pool, const Scenario *pins, const WeakPoint *point);
/* What to confirm first and why, and how much of the list can cost a transplant. */
void protection_describe(Text *out, const Pool *pool, const Scenario *pins,
                         const Protection *protection);
/* The guarantee as it is, and what the first step makes of it. The attack must be there. */
void protection_describe_steps(Text *out, const Protection *protection);
/* "pairs 1 and 38; crossmatch of donor 66 to patient 94" */
void protection_step_describe(Text *out, const Pool *pool, const Scenario *pins,
                              const ProtectionStep *step);
void protection_describe_stop(Text *out, const Protection *protection);

/* Whole paragraphs, each ended by a newline. The first gives the reason. */
void explanation_describe(Text *out, const Pool *pool, const Scenario *pins,
                          const Explanation *explanation);

/* The most transplants that at least 19 in 20 samples keep; UNKNOWN with fewer than 20 samples. */
int likely_low(const Odds *odds);
/* "With random failures, in 19 of 20 samples at least 84 of the 115 planned patients ..." */
void likely_low_describe(Text *out, const Odds *odds);
/* One sentence if the risks imply far more failures in the result's plan than its guarantee allows
 * for. */
void budget_describe_shortfall(Text *out, const Pool *pool, const Result *result);
/* "1 pair drops out and 2 crossmatches fail", or "nothing fails". */
void budget_describe_failures(Text *out, const Settings *settings);

#endif
