/* The sentences that the text and the HTML report of odds share. They hold no ids and no markup,
 * and are appended to a Text that the caller owns. */
#ifndef IO_REPORTS_ODDS_WORDS_H
#define IO_REPORTS_ODDS_WORDS_H

#include "model/odds.h"

/* The samples that recover from `least` to `most` pairs. */
typedef struct {
    int least, most, samples;
} Bar;

enum { MOST_BARS = 20 };

/* Bars of equal width over what the samples reached. Returns how many. */
int odds_bars(const Odds *odds, Bar bars[MOST_BARS], int *tallest);
/* "7" or "7-9" */
void odds_bar_label(Text *out, Bar bar);
/* "7.12 +/- 0.03", with the given sign. */
void odds_estimate(Text *out, Estimate estimate, const char *sign);
/* Each is a few sentences, or nothing. */
void odds_spread(Text *out, const Odds *odds, const Result *result);
void odds_caveats(Text *out, const Odds *odds);
void odds_risks(Text *out, const Pool *pool, const Risks *risks);
void odds_assumptions(Text *out, const Pool *pool, const Odds *odds, const Settings *settings);

#endif
