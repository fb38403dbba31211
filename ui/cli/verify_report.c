#include "cli/verify_report.h"

#include "io/reports/json_values.h"
#include "io/reports/plain_page.h"

static const char *verdict_name(const Recheck *recheck)
{
    static const char *const names[] = {[RECHECK_CONFIRMED] = "confirmed",
                                        [RECHECK_REFUTED] = "refuted",
                                        [RECHECK_TOO_LARGE] = "too-large"};
    return recheck->verdict == RECHECK_STOPPED ? status_names[recheck->status]
                                               : names[recheck->verdict];
}

static void describe_verdict(Text *words, const Recheck *recheck)
{
    if (recheck->verdict == RECHECK_CONFIRMED) {
        text_add(words, "Confirmed: the plan keeps its guarantee in every scenario.");
    } else if (recheck->verdict == RECHECK_REFUTED) {
        text_add(words, "Refuted: ");
        text_add_printable(words, recheck->reason.message);
        text_add(words, ".");
    } else if (recheck->verdict == RECHECK_TOO_LARGE) {
        text_add(words, "Not confirmed: a scenario seems to refute the guarantee, but the pool has "
                        "too many exchanges to make sure.");
    } else {
        text_printf(words, "%s: the guarantee is neither confirmed nor refuted.",
                    recheck->status == STATUS_TIME_LIMIT ? "Stopped at the time limit"
                                                         : "Interrupted");
    }
}

static void describe_progress(Text *words, const Recheck *recheck)
{
    if (recheck->failures == UNKNOWN)
        text_add(words, "nothing is proved");
    else if (recheck->failures == 0)
        text_add(words, "it holds with no failure");
    else
        text_printf(words, "it holds with up to %d failure%s", recheck->failures,
                    plural(recheck->failures));
    if (recheck->branches)
        text_printf(words, "; with %d, %d of %d branches are done", recheck->failures + 1,
                    recheck->branches_done, recheck->branches);
}

static void add_claim(const PlainPage *page, const Result *claim)
{
    text_printf(page->prose, "at least %d of the %d planned patients keep%s their transplant if ",
                claim->guarantee, claim->planned, claim->guarantee == 1 ? "s" : "");
    phrase_budget(&page->phrase, claim);
    plain_entry(page, "Claim");
    text_printf(page->prose, "cycle-cap %d, chain-cap %d, policy %s", claim->settings.cycle_cap,
                claim->settings.chain_cap, policy_names[claim->settings.policy]);
    plain_entry(page, "Settings");
    plain_failures(page, "Pins", &claim->pins);
    words_confirmed(&page->phrase, &claim->confirmed);
    plain_entry(page, "Confirmed");
    for (int i = 0; i < claim->locked.count; i++) {
        phrase_exchange(&page->phrase, &claim->locked.items[i]);
        plain_entry(page, i ? "" : "Locked");
    }
}

void verify_write_text(Text *out, const Pool *pool, const Result *claim, const Recheck *recheck)
{
    PlainPage page = plain_begin(out, pool);
    describe_verdict(page.prose, recheck);
    plain_paragraph(&page);
    if (recheck->verdict != RECHECK_REFUTED)
        text_add(out, "This does not prove that no better plan exists.\n");
    plain_gap(&page);
    add_claim(&page, claim);
    if (recheck->has_scenario) {
        phrase_failures(&page.phrase, &recheck->scenario, false);
        text_add(page.prose, page.prose->count ? "" : "nothing more fails");
        plain_entry(&page, "Suppose");
        text_printf(page.prose, "%d keep%s their transplant, by the best repair found",
                    recheck->recovered, recheck->recovered == 1 ? "s" : "");
        plain_entry(&page, "Then");
    }
    if (recheck->verdict == RECHECK_STOPPED)
        describe_progress(page.prose, recheck);
    plain_entry(&page, "So far");
    text_printf(page.prose, "%ld scenario%s in %.3f s", recheck->scenarios,
                plural(recheck->scenarios), recheck->seconds);
    plain_entry(&page, "Examined");
    plain_end(&page);
}

void verify_write_json(Text *out, const Pool *pool, const Result *claim, const Recheck *recheck)
{
    const Json json = json_begin(out, pool), inner = {.out = out, .gap = " "};
    json_word(&json, "command", "verify");
    json_word(&json, "status", verdict_name(recheck));
    json_word(&json, "reason",
              recheck->verdict == RECHECK_REFUTED ? recheck->reason.message : NULL);
    json_flag(&json, "proves_best_plan", false);
    json_count(&json, "planned", claim->planned);
    json_count(&json, "guarantee", claim->guarantee);
    json_key(&json, "settings");
    text_printf(out, "{\"cycle_cap\": %d", claim->settings.cycle_cap);
    json_count(&inner, "chain_cap", claim->settings.chain_cap);
    json_count(&inner, "vertex_budget", claim->settings.vertex_budget);
    json_count(&inner, "arc_budget", claim->settings.arc_budget);
    json_word(&inner, "policy", policy_names[claim->settings.policy]);
    text_add(out, "}");
    json_scenario(&json, "pins", &claim->pins);
    if (recheck->has_scenario) {
        json_scenario(&json, "scenario", &recheck->scenario);
        json_matching(&json, "repair", &recheck->repair, &claim->pins);
    } else {
        json_word(&json, "scenario", NULL);
        json_word(&json, "repair", NULL);
    }
    json_count(&json, "recovered", recheck->has_scenario ? recheck->recovered : UNKNOWN);
    json_key(&json, "progress");
    if (recheck->verdict == RECHECK_STOPPED) {
        text_printf(out, "{\"branches\": %d", recheck->branches);
        json_count(&inner, "branches_done", recheck->branches_done);
        json_count(&inner, "failures", recheck->failures);
        text_add(out, "}");
    } else {
        text_add(out, "null");
    }
    json_scenario(&json, "confirmed", &claim->confirmed);
    json_matching(&json, "locked", &claim->locked, &claim->pins);
    json_count(&json, "scenarios", recheck->scenarios);
    json_key(&json, "seconds");
    text_printf(out, "%.6f\n}\n", recheck->seconds);
}
