/* Odds for a person at a terminal. */
#include "io/reports/advice_reports.h"
#include "io/reports/advice_words.h"
#include "io/reports/odds_words.h"
#include "io/reports/paragraph.h"
#include "io/reports/phrase.h"
#include "io/write.h"

enum { LABEL_WIDTH = 12, BAR_WIDTH = 40, MOST_ROWS = 12 };

static void add_guarantee(Text *out, const Pool *pool, const Result *result)
{
    Text prose = {0};
    text_printf(&prose, "%d if ", MAX(result->guarantee, 0));
    phrase_budget(&(Phrase){&prose, pool, false}, result);
    text_add(&prose, result->status == STATUS_OPTIMAL ? "" : " (its search was stopped early)");
    text_add(out, "Guarantee   ");
    paragraph_add(out, &prose, LABEL_WIDTH);
    text_free(&prose);
}

static void add_figures(Text *out, const Pool *pool, const Result *result, const Odds *odds)
{
    text_printf(out, "Planned     %d\nExpected    ", odds->planned);
    odds_estimate(out, odds_expected(odds, odds->policy), "+/-");
    text_printf(out, " keep their transplant with repair, from %d sample%s\n", odds->samples,
                plural(odds->samples));
    text_printf(out, "Unrepaired  %.2f expected if nothing is repaired\n", odds->unrepaired);
    add_guarantee(out, pool, result);
    if (likely_low(odds) != UNKNOWN)
        text_printf(out, "Likely low  %d or more keep their transplant in 19 of 20 samples\n",
                    likely_low(odds));
}

static void add_histogram(Text *out, const Result *result, const Odds *odds)
{
    Bar bars[MOST_BARS];
    int tallest, count = odds_bars(odds, bars, &tallest);
    text_add(out, "\n     Kept  Samples\n");
    for (int i = 0; i < count; i++) {
        Text label = {0};
        odds_bar_label(&label, bars[i]);
        text_printf(out, "%9s  %6.1f%%%s", text_string(&label),
                    100.0 * bars[i].samples / odds->samples, bars[i].samples ? " " : "");
        text_free(&label);
        for (int x = 0; x < (double)BAR_WIDTH * bars[i].samples / tallest; x++)
            text_add(out, "#");
        bool marked = bars[i].least <= result->guarantee && result->guarantee <= bars[i].most;
        text_add(out, marked ? " <- guarantee\n" : "\n");
    }
}

static void add_policies(Text *out, const Odds *odds)
{
    text_add(out, "\nPolicy            Expected, on the same samples\n");
    for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
        text_printf(out, "%-18s", policy_names[policy]);
        odds_estimate(out, odds_expected(odds, policy), "+/-");
        text_add(out, policy == odds->policy ? "  <- chosen\n" : "\n");
    }
}

static void add_rest(Text *out, int rows)
{
    if (rows > MOST_ROWS)
        text_printf(out, "and %d more; -o odds.csv lists them all\n", rows - MOST_ROWS);
}

static void add_patients(Text *out, const Pool *pool, const Result *result, const Odds *odds)
{
    int *patients = odds_patients(odds);
    text_add(out, "\nChance  Patient, the least likely first\n");
    for (int i = 0; i < MIN(odds->planned, MOST_ROWS); i++) {
        text_printf(out, "%5.1f%%  ", 100 * odds_chance(odds, patients[i]).value);
        text_add_printable(out, pool_id(pool, patients[i]));
        bool sensitized = pool_is_sensitized(pool, patients[i], result->settings.sensitized);
        text_add(out, sensitized ? " (sensitized)\n" : "\n");
    }
    add_rest(out, odds->planned);
    free(patients);
}

void odds_text(Text *out, const Pool *pool, const Result *result, const Odds *odds,
               const Protection *protection)
{
    Text prose = {0};
    add_figures(out, pool, result, odds);
    text_add(out, "\n");
    odds_caveats(&prose, odds);
    paragraph_add(out, &prose, 0);
    odds_spread(&prose, odds, result);
    paragraph_add(out, &prose, 0);
    budget_describe_shortfall(&prose, pool, result);
    paragraph_add(out, &prose, 0);
    if (odds->samples && odds->planned) {
        add_histogram(out, result, odds);
        add_policies(out, odds);
        add_patients(out, pool, result, odds);
    }
    if (protection) {
        text_add(out, "\n");
        protection_section(out, false, pool, protection);
    }
    text_add(out, "\n");
    odds_assumptions(&prose, pool, odds, &result->settings);
    text_printf(&prose, " After +/- comes one standard error. Seed %d, %.3f s.",
                result->settings.seed, result->stats.seconds + odds->seconds);
    paragraph_add(out, &prose, 0);
    text_free(&prose);
}

void write_odds_text(Text *out, const Study *study, const Result *result, const Odds *odds)
{
    odds_text(out, &study->pool, result, odds, NULL);
}
