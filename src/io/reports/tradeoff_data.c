/* Plans side by side, for scripts and spreadsheets. */
#include "io/reports/criteria_words.h"
#include "io/reports/json_values.h"
#include "io/write.h"

/* The figure's label as a key or a column. */
static const char *key_of(CriterionId id, Text *key)
{
    text_clear(key);
    for (const char *letter = tradeoff_label(id); *letter; letter++)
        text_add_bytes(key, *letter == '-' ? "_" : letter, 1);
    return text_string(key);
}

static void add_rival(const Json *outer, const Study *study, const Rival *rival)
{
    const Json json = {.out = outer->out, .pool = outer->pool, .gap = " "};
    const Result *result = &rival->result;
    Text key = {0};
    text_printf(json.out, "\n    {\"name\": \"%s\"", rival_names[rival->kind]);
    json_word(&json, "status", status_names[result->status]);
    json_flag(&json, "ties_settled", result->ties_settled);
    json_count(&json, "upper_bound", result->upper_bound);
    for (CriterionId id = 0; id < CRITERION_COUNT; id++)
        json_value(&json, key_of(id, &key), rival->values[id]);
    json_criteria(&json, result);
    json_matching(&json, "plan", &result->plan, study_known(study, result));
    text_add(json.out, "}");
    text_free(&key);
}

void write_tradeoff_json(Text *out, const Study *study, const Tradeoff *tradeoff)
{
    const Json json = json_begin(out, &study->pool);
    const Result *first = &tradeoff->rivals[0].result;
    Settings settings = first->settings;
    settings.arc_percent = first->arc_percent;
    settings.criteria = tradeoff->criteria;
    Text summary = {0};
    tradeoff_describe(tradeoff, &summary);
    json_word(&json, "command", "compare");
    json_word(&json, "status", status_names[tradeoff->status]);
    json_settings(&json, &settings, settings.arc_budget);
    json_scenario(&json, "pins", &first->pins);
    json_certainties(&json, study, first);
    json_key(&json, "required");
    json_ids(&json, first->required.items, first->required.count);
    json_word(&json, "summary", text_string(&summary));
    json_key(&json, "plans");
    for (int i = 0; i < tradeoff->count; i++) {
        text_add(out, i ? "," : "[");
        add_rival(&json, study, &tradeoff->rivals[i]);
    }
    text_add(out, "\n  ]\n}\n");
    text_free(&summary);
}

void write_tradeoff_csv(Text *out, const Tradeoff *tradeoff)
{
    Text key = {0};
    text_add(out, "name,criteria,status,ties_settled,upper_bound");
    for (CriterionId id = 0; id < CRITERION_COUNT; id++)
        text_printf(out, ",%s", key_of(id, &key));
    for (int i = 0; i < tradeoff->count; i++) {
        const Rival *rival = &tradeoff->rivals[i];
        const Result *result = &rival->result;
        text_printf(out, "\n%s,", rival_names[rival->kind]);
        if (result->task == TASK_SOLVE)
            criteria_format(&result->settings.criteria, out);
        text_printf(out, ",%s,%s,%d", status_names[result->status],
                    result->ties_settled ? "true" : "false", result->upper_bound);
        for (CriterionId id = 0; id < CRITERION_COUNT; id++) {
            text_add(out, ",");
            if (rival->values[id] >= 0)
                text_printf(out, "%.12g", rival->values[id]);
        }
    }
    text_add(out, "\n");
    text_free(&key);
}
