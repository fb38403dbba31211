#include "io/reports/json_values.h"

#include "io/text/quote.h"

enum { JSON_VERSION = 1 };

void json_key(const Json *json, const char *key)
{
    text_printf(json->out, ",%s\"%s\": ", json->gap, key);
}

void json_count(const Json *json, const char *key, long count)
{
    json_key(json, key);
    if (count == UNKNOWN)
        text_add(json->out, "null");
    else
        text_printf(json->out, "%ld", count);
}

void json_word(const Json *json, const char *key, const char *word)
{
    json_key(json, key);
    if (word)
        quote_string(json->out, word);
    else
        text_add(json->out, "null");
}

void json_flag(const Json *json, const char *key, bool flag)
{
    json_key(json, key);
    text_add(json->out, flag ? "true" : "false");
}

void json_amount(const Json *json, const char *key, double amount)
{
    json_key(json, key);
    if (amount > 0)
        text_add_real(json->out, amount);
    else
        text_add(json->out, "null");
}

void json_value(const Json *json, const char *key, double value)
{
    json_key(json, key);
    if (value < 0)
        text_add(json->out, "null");
    else
        text_printf(json->out, "%.12g", value);
}

void json_ids(const Json *json, const int *vertices, int count)
{
    text_add(json->out, "[");
    for (int i = 0; i < count; i++) {
        text_add(json->out, i ? ", " : "");
        quote_string(json->out, pool_id(json->pool, vertices[i]));
    }
    text_add(json->out, "]");
}

static void add_donors(const Json *json, const Exchange *exchange, const Scenario *withdrawn)
{
    text_add(json->out, ", \"donors\": [");
    for (int step = 0; step < exchange_pairs(exchange); step++) {
        text_add(json->out, step ? ", " : "");
        quote_string(json->out,
                     scenario_giver_id(withdrawn, json->pool, exchange_arc(exchange, step)));
    }
    text_add(json->out, "]");
}

void json_matching(const Json *json, const char *key, const Matching *matching,
                   const Scenario *withdrawn)
{
    bool tall = json->gap[0] == '\n' && matching->count;
    json_key(json, key);
    text_add(json->out, tall ? "[\n    " : "[");
    for (int i = 0; i < matching->count; i++) {
        const Exchange *exchange = &matching->items[i];
        if (i)
            text_add(json->out, tall ? ",\n    " : ", ");
        text_printf(json->out,
                    "{\"type\": \"%s\", \"vertices\": ", exchange->chain ? "chain" : "cycle");
        json_ids(json, exchange->vertices, exchange->size);
        if (withdrawn)
            add_donors(json, exchange, withdrawn);
        text_add(json->out, "}");
    }
    text_add(json->out, tall ? "\n  ]" : "]");
}

void json_scenario(const Json *json, const char *key, const Scenario *scenario)
{
    json_key(json, key);
    text_add(json->out, "{\"vertices\": ");
    json_ids(json, scenario->vertices.items, scenario->vertices.count);
    text_add(json->out, ", \"arcs\": [");
    for (int i = 0; i < scenario->arcs.count; i++) {
        text_add(json->out, i ? ", " : "");
        json_ids(json, (int[]){scenario->arcs.items[i].from, scenario->arcs.items[i].to}, 2);
    }
    text_add(json->out, scenario->donors.count ? "], \"donors\": [" : "");
    for (int i = 0; i < scenario->donors.count; i++) {
        text_add(json->out, i ? ", " : "");
        quote_string(json->out, json->pool->donors.items[scenario->donors.items[i]].id);
    }
    for (int i = 0; i < scenario->crossmatches.count; i++) {
        Arc crossmatch = scenario->crossmatches.items[i];
        text_add(json->out, i ? ", [" : "], \"crossmatches\": [[");
        quote_string(json->out, json->pool->donors.items[crossmatch.from].id);
        text_add(json->out, ", ");
        quote_string(json->out, pool_id(json->pool, crossmatch.to));
        text_add(json->out, "]");
    }
    text_add(json->out, "]}");
}

void json_risks(const Json *json, const Risks *risks)
{
    json_value(json, "vertex_risk", risk_chance(risks->vertex));
    if (risks->by_pra)
        json_word(json, "arc_risk", "pra");
    else
        json_value(json, "arc_risk", risk_chance(risks->arc));
}

void json_settings(const Json *json, const Settings *settings, int arc_budget)
{
    const Json inner = {.out = json->out, .gap = " "};
    json_key(json, "settings");
    text_printf(json->out, "{\"cycle_cap\": %d", settings->cycle_cap);
    json_count(&inner, "chain_cap", settings->chain_cap);
    json_count(&inner, "vertex_budget", settings->vertex_budget);
    json_count(&inner, "arc_budget", arc_budget);
    json_amount(&inner, "arc_percent", settings->arc_percent);
    json_word(&inner, "policy", policy_names[settings->policy]);
    json_word(&inner, "method", method_names[settings->method]);
    json_word(&inner, "first_stage", first_stage_names[settings->first_stage]);
    json_count(&inner, "switch_after", settings->switch_after);
    json_amount(&inner, "time_limit", settings->time_limit);
    json_count(&inner, "seed", settings->seed);
    json_key(&inner, "sensitized");
    text_add_real(json->out, settings->sensitized);
    json_key(&inner, "criteria");
    text_add(json->out, "\"");
    criteria_format(&settings->criteria, json->out);
    text_add(json->out, "\"");
    json_risks(&inner, &settings->risks);
    text_add(json->out, "}");
}

void json_criteria(const Json *json, const Result *result)
{
    const Json inner = {.out = json->out, .gap = " "};
    const Criteria *criteria = &result->settings.criteria;
    json_key(json, "criteria");
    for (int level = 0; level < criteria_count(criteria); level++) {
        CriterionId id = criteria_at(criteria, level);
        const char *gap = criterion_gap(id, json->pool);
        text_printf(json->out, "%s{\"name\": \"%s\"", level ? ", " : "[", criterion_table[id].name);
        json_value(&inner, "value", result->values[level]);
        json_value(&inner, "tolerance", result_tolerance(result, json->pool, id));
        if (result->task == TASK_SOLVE) {
            json_value(&inner, "bound", result_bound(result, level));
            json_flag(&inner, "proved", level < result->levels_proved);
        }
        if (gap)
            json_word(&inner, "missing", gap);
        text_add(json->out, "}");
    }
    text_add(json->out, "]");
}

void json_certainties(const Json *json, const Study *study, const Result *result)
{
    json_scenario(json, "confirmed", &result->confirmed);
    json_matching(json, "locked", &result->locked, &result->pins);
    json_count(json, "done", logbook_done(&study->log));
}

Json json_begin(Text *out, const Pool *pool)
{
    text_printf(out, "{\n  \"kepscope\": %d", JSON_VERSION);
    return (Json){.out = out, .pool = pool, .gap = "\n  "};
}
