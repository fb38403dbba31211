/* The sentences on a result. */
#include "io/reports/round_words.h"

static void add_guarantee(const Phrase *phrase, const Result *result)
{
    Text *out = phrase->out;
    text_printf(out, "%d transplant%s planned.", result->planned,
                result->planned == 1 ? " is" : "s are");
    if (!result->planned)
        return;
    if (result->guarantee > 0)
        text_printf(out, " At least %d of these patients can still receive a kidney if ",
                    result->guarantee);
    else
        text_printf(out, " None of these patients is %s to receive a kidney if ",
                    result->status == STATUS_OPTIMAL ? "sure" : "yet proved");
    phrase_budget(phrase, result);
    text_add(out, ".");
}

static void add_recovery(Text *out, const Result *result)
{
    int total = matching_pairs(&result->repair), added = total - result->recovered;
    text_printf(out, "With this repair, %d of the %d planned patient%s still receive%s a kidney.",
                result->recovered, result->planned, plural(result->planned),
                result->recovered == 1 ? "s" : "");
    if (added)
        text_printf(out, " %d more %s brought in, which makes %d transplant%s.", added,
                    added == 1 ? "is" : "are", total, plural(total));
}

void words_verdict(const Phrase *phrase, const Result *result)
{
    if (result->task == TASK_REPAIR)
        add_recovery(phrase->out, result);
    else
        add_guarantee(phrase, result);
}

void words_unproved_result(const Phrase *phrase, const Result *result)
{
    Text *out = phrase->out;
    if (result->status == STATUS_OPTIMAL) {
        if (result->repair_unsettled)
            text_printf(out, "A less disruptive repair%s may exist.",
                        result->task == TASK_REPAIR ? "" : " of the worst case");
        return;
    }
    text_printf(out, "The search was %s. ",
                result->status == STATUS_TIME_LIMIT   ? "stopped at its time limit"
                : result->status == STATUS_WITHIN_GAP ? "stopped within the gap that was asked for"
                                                      : "interrupted");
    if (result->task == TASK_REPAIR)
        text_add(out, "This repair is not proved: a better or less disruptive one may exist.");
    else if (result->upper_bound > result->guarantee)
        text_printf(out, "The number above is safe, but %s may guarantee as many as %d.",
                    result_bounds_all(result) ? "the best plan" : "this plan", result->upper_bound);
    else if (result->upper_bound != UNKNOWN)
        text_add(out, "The guarantee had been proved by then.");
    else
        text_add(out, "The number above is safe.");
}

void words_disruption(const Phrase *phrase, const Changes *changes)
{
    int tests = changes_crossmatches(changes);
    if (!changes->count) {
        text_add(phrase->out, "Nothing in the agreed plan changes.");
        return;
    }
    text_printf(phrase->out, "The agreed plan changes for %d patient%s, and ", changes->count,
                plural(changes->count));
    if (tests)
        text_printf(phrase->out, "%d new crossmatch%s needed.", tests,
                    tests == 1 ? " is" : "es are");
    else
        text_add(phrase->out, "no new crossmatch is needed.");
}

void words_sensitized(const Phrase *phrase, const Result *result)
{
    const Sensitized *sensitized = &result->sensitized;
    double threshold = result->settings.sensitized;
    if (!sensitized->known || !sensitized->total)
        return;
    text_printf(phrase->out,
                "%d patient%s highly sensitized, with a PRA (panel reactive antibodies) of %g%% or "
                "more. The plan has %d of them",
                sensitized->total, sensitized->total == 1 ? " is" : "s are", threshold,
                sensitized->planned);
    if (result->task == TASK_REPAIR) {
        bool *served = matching_pair_flags(&result->repair, phrase->pool);
        int after = 0;
        for (int v = 0; v < pool_size(phrase->pool); v++)
            after += served[v] && pool_is_sensitized(phrase->pool, v, threshold);
        text_printf(phrase->out, " before the repair, and %d after", after);
        if (after != sensitized->recovered)
            text_printf(phrase->out, ", of whom %d %s brought in", after - sensitized->recovered,
                        after - sensitized->recovered == 1 ? "is" : "are");
        free(served);
    }
    text_add(phrase->out, ".");
}

void words_worst_case(const Phrase *phrase, const Result *result)
{
    Text *out = phrase->out;
    if (result->task == TASK_REPAIR || (!scenario_size(&result->scenario) && !result->lost.count))
        return;
    if (scenario_size(&result->scenario)) {
        text_add(out, "This has not happened. Suppose that ");
        phrase_failures(phrase, &result->scenario, false);
    } else {
        text_add(out, "Suppose that nothing more fails");
    }
    text_printf(out, ". A repair would then keep %d of the %d planned patient%s", result->recovered,
                result->planned, plural(result->planned));
    if (result->lost.count) {
        text_add(out, ", and have no transplant for ");
        phrase_patients(phrase, &result->lost);
    }
    text_add(out, ".");
    if (result->sensitized.planned)
        text_printf(out, " Of the highly sensitized it would keep %d.",
                    result->sensitized.recovered);
    if (result->status == STATUS_OPTIMAL && scenario_size(&result->scenario))
        text_add(out, " Other failures may cost as much, and affect other patients.");
}

void words_basis(const Phrase *phrase, const Result *result)
{
    if (result->task == TASK_REPAIR) {
        text_add(phrase->out, "a repair, which is the plan only once it is accepted");
        text_add(phrase->out, repair_is_proved(result) ? "" : "; it is not proved");
    } else if (scenario_size(&result->scenario)) {
        text_add(phrase->out, "a supposed worst case that has not happened: ");
        phrase_failures(phrase, &result->scenario, false);
    } else {
        text_add(phrase->out, "a supposed worst case in which nothing more fails");
    }
}
