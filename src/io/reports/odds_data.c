/* Odds for scripts and spreadsheets. */
#include "io/reports/advice_words.h"
#include "io/reports/json_values.h"
#include "io/text/quote.h"
#include "io/write.h"

#include <math.h>

/* Nothing for NAN, unless there is a word for it. */
static void add_figure(Text *out, double figure, const char *unknown)
{
    if (isnan(figure))
        text_add(out, unknown);
    else
        text_printf(out, "%.10g", figure);
}

static void add_real(const Json *json, const char *key, double figure)
{
    json_key(json, key);
    add_figure(json->out, figure, "null");
}

static void add_estimate(const Json *json, const char *key, Estimate estimate)
{
    add_real(json, key, estimate.value);
    add_real(json, "standard_error", estimate.error);
}

/* Opens an object of a tall list, up to its first value. */
static void begin_item(const Json *json, int index, const char *key)
{
    text_printf(json->out, "%s\n    {\"%s\": ", index ? "}," : "[", key);
}

static void end_items(const Json *json, int count)
{
    text_add(json->out, count ? "}\n  ]" : "[]");
}

static void add_distribution(const Json *json, const Json *inner, const Odds *odds)
{
    int listed = 0;
    json_key(json, "distribution");
    for (int recovered = 0; recovered <= odds->planned; recovered++) {
        int samples = odds->outcomes[odds->policy][recovered];
        if (!samples)
            continue;
        begin_item(json, listed++, "recovered");
        text_printf(json->out, "%d", recovered);
        json_count(inner, "count", samples);
        add_real(inner, "share", (double)samples / odds->samples);
    }
    end_items(json, listed);
}

static void add_policies(const Json *json, const Json *inner, const Odds *odds)
{
    json_key(json, "policies");
    for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
        begin_item(json, (int)policy, "name");
        quote_string(json->out, policy_names[policy]);
        add_estimate(inner, "expected", odds_expected(odds, policy));
        json_count(inner, "samples", odds_samples(odds, policy));
    }
    end_items(json, POLICY_COUNT);
}

static void add_patients(const Json *json, const Json *inner, const Odds *odds, double threshold)
{
    int *patients = odds_patients(odds);
    json_key(json, "patients");
    for (int i = 0; i < odds->planned; i++) {
        begin_item(json, i, "id");
        quote_string(json->out, pool_id(json->pool, patients[i]));
        add_estimate(inner, "chance", odds_chance(odds, patients[i]));
        if (json->pool->vertices.items[patients[i]].has_pra)
            json_flag(inner, "sensitized", pool_is_sensitized(json->pool, patients[i], threshold));
        else
            json_word(inner, "sensitized", NULL);
    }
    end_items(json, odds->planned);
    free(patients);
}

static void add_crossmatches(const Json *json, const Json *inner, const Odds *odds,
                             const Scenario *pins)
{
    json_key(json, "crossmatches");
    for (int i = 0; i < odds->planned; i++) {
        const Crossmatch *test = &odds->crossmatches[i];
        begin_item(json, i, "from");
        quote_string(json->out, pool_id(json->pool, test->arc.from));
        json_word(inner, "to", pool_id(json->pool, test->arc.to));
        json_word(inner, "donor", scenario_giver_id(pins, json->pool, test->arc));
        add_real(inner, "risk", test->risk);
        add_real(inner, "expected_loss", test->loss);
    }
    end_items(json, odds->planned);
}

static void add_assumptions(const Json *json, const Risks *risks, const Odds *odds)
{
    json_risks(json, risks);
    if (odds->rounds == ALL_ROUNDS)
        json_word(json, "repair_rounds", "all");
    else
        json_count(json, "repair_rounds", odds->rounds);
}

void write_odds_json(Text *out, const Study *study, const Result *result, const Odds *odds)
{
    const Json json = json_begin(out, &study->pool), inner = {.out = out, .gap = " "};
    json_word(&json, "command", "simulate");
    json_word(&json, "status", status_names[odds_status(odds, result)]);
    json_count(&json, "samples", odds->samples);
    json_count(&json, "unproved", odds->unproved);
    json_count(&json, "planned", odds->planned);
    add_estimate(&json, "expected", odds_expected(odds, odds->policy));
    add_real(&json, "expected_unrepaired", odds->unrepaired);
    json_count(&json, "guarantee", result->guarantee);
    json_count(&json, "upper_bound", result->upper_bound);
    Settings settings = result->settings;
    settings.arc_percent = result->arc_percent;
    json_settings(&json, &settings, result->settings.arc_budget);
    add_assumptions(&json, &settings.risks, odds);
    json_matching(&json, "plan", &result->plan, study_known(study, result));
    json_scenario(&json, "pins", &result->pins);
    json_certainties(&json, study, result);
    json_count(&json, "likely_low", likely_low(odds));
    add_distribution(&json, &inner, odds);
    add_policies(&json, &inner, odds);
    add_patients(&json, &inner, odds, settings.sensitized);
    add_crossmatches(&json, &inner, odds, &result->pins);
    json_key(&json, "seconds");
    text_printf(out, "%.6f\n}\n", odds->seconds);
}

void write_odds_csv(Text *out, const Study *study, const Result *result, const Odds *odds)
{
    const Pool *pool = &study->pool;
    text_add(out, "test_order,patient,giving_donor,sensitized,chance,standard_error,"
                  "crossmatch_risk,expected_loss,samples,unproved\n");
    for (int i = 0; i < odds->planned; i++) {
        const Crossmatch *test = &odds->crossmatches[i];
        int patient = test->arc.to;
        text_printf(out, "%d,", i + 1);
        write_csv_field(out, pool_id(pool, patient));
        text_add(out, ",");
        write_csv_field(out, scenario_giver_id(&result->pins, pool, test->arc));
        bool sensitized = pool_is_sensitized(pool, patient, result->settings.sensitized);
        text_add(out, sensitized ? ",yes" : pool->vertices.items[patient].has_pra ? ",no" : ",");
        Estimate chance = odds_chance(odds, patient);
        const double figures[] = {chance.value, chance.error, test->risk, test->loss};
        for (int j = 0; j < COUNT_OF(figures); j++) {
            text_add(out, ",");
            add_figure(out, figures[j], "");
        }
        text_printf(out, ",%d,%d\n", odds->samples, odds->unproved);
    }
}
