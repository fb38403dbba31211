#include "io/reports/odds_words.h"

#include "io/reports/advice_words.h"

#include <math.h>

int odds_bars(const Odds *odds, Bar bars[MOST_BARS], int *tallest)
{
    int least = odds_quantile(odds, 0), most = odds_quantile(odds, 1), count = 0;
    int width = (most - least) / MOST_BARS + 1;
    *tallest = 0;
    for (; odds->samples && least <= most; least += width) {
        int samples = odds_below(odds, least + width) - odds_below(odds, least);
        bars[count++] = (Bar){least, MIN(least + width - 1, odds->planned), samples};
        *tallest = MAX(*tallest, samples);
    }
    return count;
}

void odds_bar_label(Text *out, Bar bar)
{
    text_printf(out, "%d", bar.least);
    if (bar.most > bar.least)
        text_printf(out, "-%d", bar.most);
}

void odds_estimate(Text *out, Estimate estimate, const char *sign)
{
    if (isnan(estimate.value))
        text_add(out, "unknown");
    else
        text_printf(out, "%.2f", estimate.value);
    if (!isnan(estimate.error))
        text_printf(out, " %s %.2f", sign, estimate.error);
}

void odds_spread(Text *out, const Odds *odds, const Result *result)
{
    if (!odds->samples)
        return;
    int most = odds_quantile(odds, 0.95);
    int least = MAX(likely_low(odds), odds_quantile(odds, 0.05));
    text_printf(out, "In at least 9 of 10 samples, %d", least);
    if (most > least)
        text_printf(out, " to %d", most);
    text_add(out, most == 1 && least == 1 ? " keeps their transplant." : " keep their transplant.");
    int below = odds_below(odds, result->guarantee);
    if (below)
        text_printf(out,
                    " In %d of the %d, fewer than the guarantee of %d go ahead: it holds only "
                    "within its budget of failures%s.",
                    below, odds->samples, result->guarantee,
                    odds->rounds == ALL_ROUNDS ? "" : ", and with time for every repair");
}

void odds_caveats(Text *out, const Odds *odds)
{
    if (odds->status != STATUS_OPTIMAL)
        text_printf(out, "%s after %d of %d samples.%s",
                    odds->status == STATUS_TIME_LIMIT ? "Stopped at the time limit" : "Interrupted",
                    odds->samples, odds->wanted, odds->unproved ? " " : "");
    int others = odds_samples(odds, (odds->policy + 1) % POLICY_COUNT);
    if (others < odds->samples)
        text_printf(out, "The other policies come later, and have had %d of these. ", others);
    if (odds->unproved)
        text_printf(out,
                    "In %d sample%s a repair is not proved to be the least disruptive, so %s may "
                    "be a little off.",
                    odds->unproved, plural(odds->unproved),
                    odds->rounds == ALL_ROUNDS ? "the patients' chances" : "all estimates");
}

void odds_risks(Text *out, const Pool *pool, const Risks *risks)
{
    text_add(out,
             "Failures are independent. A pair or non-directed donor drops out with a risk of ");
    risk_format(risks->vertex, out);
    text_add(out, ", and a crossmatch fails with ");
    if (risks->by_pra)
        text_add(out, "5% to 50% by the patient's PRA");
    else
        risk_format(risks->arc, out);
    if (pool_has_vertex_risks(pool) || pool_has_arc_risks(pool))
        text_add(out, ", unless the pool gives it a risk of its own");
    text_add(out, ".");
}

void odds_assumptions(Text *out, const Pool *pool, const Odds *odds, const Settings *settings)
{
    odds_risks(out, pool, &settings->risks);
    if (odds->rounds == ALL_ROUNDS)
        text_add(out, " There is time for every repair.");
    else
        text_printf(out, " There is time for %d round%s of repair.", odds->rounds,
                    plural(odds->rounds));
}
