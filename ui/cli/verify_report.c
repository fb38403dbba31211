#include "cli/verify_report.h"

#include "cli/prose.h"
#include "io/reports/json_values.h"

enum { LABEL_WIDTH = 12 };

static const char *verdict_name(const Recheck *recheck)
{
    static const char *const names[] = {[RECHECK_CONFIRMED] = "confirmed",
                                        [RECHECK_REFUTED] = "refuted",
                                        [RECHECK_TOO_LARGE] = "too-large"};
    return recheck->verdict == RECHECK_STOPPED ? status_names[recheck->status]
                                               : names[recheck->verdict];
}

/* Takes the words, and leaves them empty. */
static void add_entry(Text *out, const char *label, Text *words)
{
    int indent = *label ? LABEL_WIDTH : 0;
    Text safe = {0};
    text_add_printable(&safe, text_string(words));
    text_printf(out, "%-*s", indent, label);
    prose_wrap(out, text_string(&safe), indent);
    text_free(&safe);
    text_clear(words);
}

static void describe_failures(Text *words, const Pool *pool, const Scenario *failures)
{
    for (int i = 0; i < failures->vertices.count; i++)
        text_printf(words, "%s%s", i ? ", " : "", pool_id(pool, failures->vertices.items[i]));
    for (int i = 0; i < failures->arcs.count; i++)
        text_printf(words, "%s%s -> %s", words->count ? ", " : "",
                    pool_id(pool, failures->arcs.items[i].from),
                    pool_id(pool, failures->arcs.items[i].to));
    for (int i = 0; i < failures->donors.count; i++)
        text_printf(words, "%sdonor %s", words->count ? ", " : "",
                    pool->donors.items[failures->donors.items[i]].id);
    text_add(words, words->count ? "" : "no failure");
}

static void describe_claim(Text *words, const Result *claim)
{
    text_printf(words, "at least %d of %d planned go%s ahead if ", claim->guarantee, claim->planned,
                claim->guarantee == 1 ? "es" : "");
    settings_describe_budget(&claim->settings, claim->settings.arc_budget,
                             scenario_size(&claim->pins) > 0, words);
}

static void describe_verdict(Text *words, const Recheck *recheck)
{
    if (recheck->verdict == RECHECK_CONFIRMED)
        text_add(words, "Confirmed: the plan keeps its guarantee in every scenario.");
    else if (recheck->verdict == RECHECK_REFUTED)
        text_printf(words, "Refuted: %s.", recheck->reason.message);
    else if (recheck->verdict == RECHECK_TOO_LARGE)
        text_add(words, "Not confirmed: a scenario seems to refute the guarantee, but the pool has "
                        "too many exchanges to make sure.");
    else
        text_printf(words, "%s: the guarantee is neither confirmed nor refuted.",
                    recheck->status == STATUS_TIME_LIMIT ? "Stopped at the time limit"
                                                         : "Interrupted");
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

void verify_write_text(Text *out, const Pool *pool, const Result *claim, const Recheck *recheck)
{
    Text words = {0};
    describe_verdict(&words, recheck);
    add_entry(out, "", &words);
    if (recheck->verdict != RECHECK_REFUTED)
        text_add(out, "This does not prove that no better plan exists.\n");
    text_add(out, "\n");
    describe_claim(&words, claim);
    add_entry(out, "Claim", &words);
    text_printf(&words, "cycle-cap %d, chain-cap %d, policy %s", claim->settings.cycle_cap,
                claim->settings.chain_cap, policy_names[claim->settings.policy]);
    add_entry(out, "Settings", &words);
    if (scenario_size(&claim->pins)) {
        describe_failures(&words, pool, &claim->pins);
        add_entry(out, "Pins", &words);
    }
    if (recheck->has_scenario) {
        describe_failures(&words, pool, &recheck->scenario);
        add_entry(out, "Scenario", &words);
        text_printf(&words, "%d, by the best repair found", recheck->recovered);
        add_entry(out, "Recovered", &words);
    }
    if (recheck->verdict == RECHECK_STOPPED) {
        describe_progress(&words, recheck);
        add_entry(out, "So far", &words);
    }
    text_printf(&words, "%ld scenario%s in %.3f s", recheck->scenarios, plural(recheck->scenarios),
                recheck->seconds);
    add_entry(out, "Examined", &words);
    text_free(&words);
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
    json_count(&json, "scenarios", recheck->scenarios);
    json_key(&json, "seconds");
    text_printf(out, "%.6f\n}\n", recheck->seconds);
}
