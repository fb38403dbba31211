/* What stands beside a guarantee, so that it is not taken for the likely outcome. */
#include "io/reports/advice_words.h"
#include "model/hazard.h"

enum { ONE_IN = 20 };

int likely_low(const Odds *odds)
{
    if (odds->samples < ONE_IN)
        return UNKNOWN;
    int low = 0;
    while (low < odds->planned && odds_below(odds, low + 1) <= odds->samples / ONE_IN)
        low++;
    return low;
}

void likely_low_describe(Text *out, const Odds *odds)
{
    int low = likely_low(odds);
    if (low > 0)
        text_printf(out,
                    "With random failures, in 19 of 20 samples at least %d of the %d planned "
                    "patient%s keep%s their "
                    "transplant.",
                    low, odds->planned, plural(odds->planned), low == 1 ? "s" : "");
    else if (low == 0 && odds->planned)
        text_add(out, "With random failures, in more than 1 of 20 samples no planned patient keeps "
                      "their transplant.");
}

static void add_failures(Text *out, int pairs, int crossmatches)
{
    if (pairs)
        text_printf(out, "%d pair%s drop%s out", pairs, plural(pairs), pairs == 1 ? "s" : "");
    if (crossmatches)
        text_printf(out, "%s%d crossmatch%s", pairs ? " and " : "", crossmatches,
                    crossmatches == 1 ? " fails" : "es fail");
    if (!pairs && !crossmatches)
        text_add(out, "nothing fails");
}

void budget_describe_failures(Text *out, const Settings *settings)
{
    add_failures(out, settings->vertex_budget, settings->arc_budget);
}

void budget_describe_shortfall(Text *out, const Pool *pool, const Result *result)
{
    const Settings *settings = &result->settings;
    Hazard hazard = {pool, &result->pins, settings->risks, &result->confirmed, &result->locked};
    if (result->task == TASK_REPAIR || !hazard_check(&hazard, &(Error){0}))
        return;
    double pairs = 0, crossmatches = 0;
    for (int i = 0; i < result->plan.count; i++) {
        Exchange spared = exchange_survivor(&result->plan.items[i], &result->pins);
        for (int j = 0; j < spared.size; j++)
            pairs += hazard_of_vertex(&hazard, spared.vertices[j]);
        for (int j = 0; spared.size && j < exchange_pairs(&spared); j++)
            crossmatches += hazard_of_arc(&hazard, exchange_arc(&spared, j));
    }
    if (pairs + crossmatches < 2.0 * (settings->vertex_budget + settings->arc_budget + 1))
        return;
    text_add(out, "The guarantee assumes that ");
    text_add(out, settings->vertex_budget + settings->arc_budget ? "at most " : "");
    budget_describe_failures(out, settings);
    text_add(out, ", but at the risks that are set about ");
    add_failures(out, (int)(pairs + 0.5), (int)(crossmatches + 0.5));
    text_add(out, " in this plan on average.");
}
