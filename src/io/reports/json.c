/* The summary of a file, the result and the trace, for scripts. */
#include "io/write.h"

#include "io/text/quote.h"

enum { JSON_VERSION = 1 };

typedef struct {
    Text *out;
    const Pool *pool;
    const char *gap; /* what follows the comma between members */
} Json;

static void add_key(const Json *json, const char *key)
{
    text_printf(json->out, ",%s\"%s\": ", json->gap, key);
}

static void add_count(const Json *json, const char *key, long count)
{
    add_key(json, key);
    if (count == UNKNOWN)
        text_add(json->out, "null");
    else
        text_printf(json->out, "%ld", count);
}

static void add_word(const Json *json, const char *key, const char *word)
{
    add_key(json, key);
    if (word)
        quote_string(json->out, word);
    else
        text_add(json->out, "null");
}

static void add_flag(const Json *json, const char *key, bool flag)
{
    add_key(json, key);
    text_add(json->out, flag ? "true" : "false");
}

/* Null unless positive. */
static void add_amount(const Json *json, const char *key, double amount)
{
    add_key(json, key);
    if (amount > 0)
        text_add_real(json->out, amount);
    else
        text_add(json->out, "null");
}

static void add_ids(const Json *json, const int *vertices, int count)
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

/* With `withdrawn`, each exchange names the donors who are left to give. */
static void add_matching(const Json *json, const char *key, const Matching *matching,
                         const Scenario *withdrawn)
{
    bool tall = json->gap[0] == '\n' && matching->count;
    add_key(json, key);
    text_add(json->out, tall ? "[\n    " : "[");
    for (int i = 0; i < matching->count; i++) {
        const Exchange *exchange = &matching->items[i];
        if (i)
            text_add(json->out, tall ? ",\n    " : ", ");
        text_printf(json->out,
                    "{\"type\": \"%s\", \"vertices\": ", exchange->chain ? "chain" : "cycle");
        add_ids(json, exchange->vertices, exchange->size);
        if (withdrawn)
            add_donors(json, exchange, withdrawn);
        text_add(json->out, "}");
    }
    text_add(json->out, tall ? "\n  ]" : "]");
}

static void add_scenario(const Json *json, const char *key, const Scenario *scenario)
{
    add_key(json, key);
    text_add(json->out, "{\"vertices\": ");
    add_ids(json, scenario->vertices.items, scenario->vertices.count);
    text_add(json->out, ", \"arcs\": [");
    for (int i = 0; i < scenario->arcs.count; i++) {
        text_add(json->out, i ? ", " : "");
        add_ids(json, (int[]){scenario->arcs.items[i].from, scenario->arcs.items[i].to}, 2);
    }
    text_add(json->out, scenario->donors.count ? "], \"donors\": [" : "");
    for (int i = 0; i < scenario->donors.count; i++) {
        text_add(json->out, i ? ", " : "");
        quote_string(json->out, json->pool->donors.items[scenario->donors.items[i]].id);
    }
    text_add(json->out, "]}");
}

/* The changes, or only the crossmatches that they call for. */
static void add_changes(const Json *json, const char *key, const Changes *changes, bool tests)
{
    const Json inner = {.out = json->out, .gap = " "};
    bool tall = json->gap[0] == '\n';
    int listed = 0;
    add_key(json, key);
    text_add(json->out, "[");
    for (int i = 0; i < changes->count; i++) {
        const Change *change = &changes->items[i];
        if (tests && !change_needs_crossmatch(change))
            continue;
        text_printf(json->out, "%s%s{\"patient\": ", listed ? "," : "",
                    tall     ? "\n    "
                    : listed ? " "
                             : "");
        listed++;
        quote_string(json->out, pool_id(json->pool, change->patient));
        if (tests) {
            add_word(&inner, "donor", giver_id(json->pool, change->now));
        } else {
            add_word(&inner, "was", giver_id(json->pool, change->was));
            add_word(&inner, "now", giver_id(json->pool, change->now));
            add_word(&inner, "reason", change_reason(change));
        }
        text_add(json->out, "}");
    }
    text_add(json->out, tall && listed ? "\n  ]" : "]");
}

static void add_rounds(const Json *json, const Logbook *log)
{
    const Json inner = {.out = json->out, .pool = json->pool, .gap = " "};
    add_key(json, "rounds");
    text_add(json->out, "[");
    for (int i = 0; i < log->rounds.count; i++) {
        const Round *round = &log->rounds.items[i];
        text_printf(json->out, "%s\n    {\"before\": %d", i ? "," : "", round->before);
        add_count(&inner, "after", round->after);
        add_scenario(&inner, "failed", &round->failed);
        add_changes(&inner, "changes", &round->changes, false);
        text_add(json->out, "}");
    }
    text_add(json->out, log->rounds.count ? "\n  ]" : "]");
}

static void add_history(const Json *json, const Study *study, const Result *result)
{
    Changes changes;
    if (study_changes(study, result, &changes)) {
        add_changes(json, "changes", &changes, false);
        add_changes(json, "new_crossmatches", &changes, true);
    } else {
        add_word(json, "changes", NULL);
        add_word(json, "new_crossmatches", NULL);
    }
    changes_free(&changes);
    add_rounds(json, &study->log);
}

static void add_settings(const Json *json, const Settings *settings, int arc_budget)
{
    const Json inner = {.out = json->out, .gap = " "};
    add_key(json, "settings");
    text_printf(json->out, "{\"cycle_cap\": %d", settings->cycle_cap);
    add_count(&inner, "chain_cap", settings->chain_cap);
    add_count(&inner, "vertex_budget", settings->vertex_budget);
    add_count(&inner, "arc_budget", arc_budget);
    add_amount(&inner, "arc_percent", settings->arc_percent);
    add_word(&inner, "policy", policy_names[settings->policy]);
    add_word(&inner, "method", method_names[settings->method]);
    add_word(&inner, "first_stage", first_stage_names[settings->first_stage]);
    add_count(&inner, "switch_after", settings->switch_after);
    add_amount(&inner, "time_limit", settings->time_limit);
    add_count(&inner, "seed", settings->seed);
    add_key(&inner, "sensitized");
    text_add_real(json->out, settings->sensitized);
    text_add(json->out, "}");
}

static void add_stats(const Json *json, const Stats *stats)
{
    const Json inner = {.out = json->out, .gap = " "};
    add_key(json, "stats");
    text_printf(json->out, "{\"seconds\": %.6f", stats->seconds);
    add_count(&inner, "first_stage_iterations", stats->first_stage_iterations);
    add_count(&inner, "second_stage_iterations", stats->second_stage_iterations);
    add_count(&inner, "dominated", stats->dominated);
    add_count(&inner, "raised", stats->raised);
    add_count(&inner, "tree_nodes", stats->tree_nodes);
    for (int part = 0; part < PART_COUNT; part++) {
        add_key(json->gap[0] == '\n' ? &(Json){.out = json->out, .gap = "\n    "} : &inner,
                part_names[part]);
        text_printf(json->out, "{\"seconds\": %.6f, \"calls\": %ld, \"successes\": %ld}",
                    stats->parts[part].seconds, stats->parts[part].calls,
                    stats->parts[part].successes);
    }
    text_add(json->out, "}");
}

static Json begin_document(Text *out, const Pool *pool)
{
    text_printf(out, "{\n  \"kepscope\": %d", JSON_VERSION);
    return (Json){.out = out, .pool = pool, .gap = "\n  "};
}

void write_info_json(Text *out, const Study *study, const ReadReport *report)
{
    const Pool *pool = &study->pool;
    const Settings *settings = &study->settings;
    const Json json = begin_document(out, pool);
    int sensitized = pool_count_sensitized(pool, settings->sensitized);
    add_word(&json, "format", report->format);
    add_word(&json, "name", study->name);
    add_count(&json, "pairs", pool->pairs);
    add_count(&json, "ndds", pool->ndds);
    add_count(&json, "arcs", pool->arcs.count);
    add_count(&json, "donors", pool->donors.count);
    add_count(&json, "pairs_with_pra", pool_count_sensitized(pool, 0));
    add_count(&json, "sensitized", pool_has_pra(pool) ? sensitized : UNKNOWN);
    add_flag(&json, "scores_ignored", report->had_scores);
    add_settings(&json, settings, settings->arc_percent > 0 ? UNKNOWN : settings->arc_budget);
    add_count(&json, "planned", study->has_plan ? matching_pairs(&study->plan) : UNKNOWN);
    add_scenario(&json, "pins", &study->pins);
    add_rounds(&json, &study->log);
    add_key(&json, "warnings");
    text_add(out, "[");
    for (int i = 0; i < report->warnings.count; i++) {
        text_add(out, i ? ", " : "");
        quote_string(out, report->warnings.items[i]);
    }
    text_add(out, "]\n}\n");
}

void write_report_json(Text *out, const Study *study, const Result *result)
{
    static const char *const tasks[] = {
        [TASK_SOLVE] = "solve", [TASK_ATTACK] = "attack", [TASK_REPAIR] = "repair"};
    const Json json = begin_document(out, &study->pool);
    const Sensitized *sensitized = &result->sensitized;
    add_word(&json, "command", tasks[result->task]);
    add_word(&json, "status", status_names[result->status]);
    Settings settings = result->settings;
    settings.arc_percent = result->arc_percent;
    add_settings(&json, &settings, result->settings.arc_budget);
    add_count(&json, "deterministic", result->deterministic);
    add_count(&json, "planned", result->planned);
    add_count(&json, "guarantee", result->guarantee);
    add_count(&json, "upper_bound", result->upper_bound);
    add_count(&json, "recovered", result->recovered);
    add_flag(&json, "ties_settled", result->ties_settled);
    add_matching(&json, "plan", &result->plan, study_known(study, result));
    add_scenario(&json, "pins", &result->pins);
    add_scenario(&json, "scenario", &result->scenario);
    add_matching(&json, "repair", &result->repair, &result->pins);
    add_key(&json, "lost");
    add_ids(&json, result->lost.items, result->lost.count);
    add_key(&json, "sensitized");
    if (sensitized->known)
        text_printf(out, "{\"total\": %d, \"planned\": %d, \"recovered\": %d}", sensitized->total,
                    sensitized->planned, sensitized->recovered);
    else
        text_add(out, "null");
    add_stats(&json, &result->stats);
    add_history(&json, study, result);
    text_add(out, "\n}\n");
}

static void add_bounds(const Json *json, const char *key, Bounds bounds)
{
    add_key(json, key);
    if (bounds.lower == UNKNOWN)
        text_add(json->out, "{\"lower\": null");
    else
        text_printf(json->out, "{\"lower\": %d", bounds.lower);
    add_count(json, "upper", bounds.upper);
    text_add(json->out, "}");
}

static void add_rows(const Json *json, const Event *event)
{
    add_key(json, "rows");
    text_add(json->out, "[");
    for (int i = 0; i < event->rows.count; i++) {
        const RowStatus *row = &event->rows.items[i];
        text_printf(json->out, "%s{\"type\": \"%s\"", i ? ", " : "", row_kind_names[row->kind]);
        add_count(json, "step", row->step);
        add_count(json, "value", row->value);
        add_count(json, "required", row->required);
        if (event->kind == EVENT_RAISED)
            add_count(json, "before", row->before);
        add_count(json, "hits", row->hits);
        text_add(json->out, "}");
    }
    text_add(json->out, "]");
}

/* What each kind of event has. A number or matching that is there goes by the given name. */
static const struct {
    const char *value, *total, *matching;
    bool proposer, scenario, covered, rows;
} layouts[EVENT_KIND_COUNT] = {
    [EVENT_START] = {.value = "deterministic", .total = "arc_budget", .matching = "plan"},
    [EVENT_PLAN] = {.value = "planned", .total = "target", .matching = "plan"},
    [EVENT_SCENARIO] =
        {.total = "row_count", .proposer = true, .scenario = true, .covered = true, .rows = true},
    [EVENT_NO_COVER] =
        {.total = "row_count", .proposer = true, .scenario = true, .covered = true, .rows = true},
    [EVENT_DOMINATED] = {.scenario = true},
    [EVENT_REPAIR] = {.value = "recovered", .matching = "repair", .scenario = true, .rows = true},
    [EVENT_RAISED] = {.value = "bound", .total = "raised", .rows = true},
    [EVENT_SWITCH] = {.value = "after"},
    [EVENT_BOUND] = {.value = "bound", .proposer = true},
    [EVENT_INFEASIBLE] = {.value = "bound", .total = "row_count", .proposer = true, .rows = true},
    [EVENT_CUT] = {.value = "recovered",
                   .total = "scenario_count",
                   .matching = "repair",
                   .scenario = true},
    [EVENT_TARGET] = {.value = "target"},
    [EVENT_BEST] = {.value = "guarantee", .matching = "plan"},
    [EVENT_TIE] = {.value = "planned"},
    [EVENT_DONE] = {.value = "recovered", .matching = "plan", .scenario = true},
};

static void add_particulars(const Json *json, const Event *event)
{
    if (event->kind == EVENT_DOMINATED) {
        add_word(json, "rule", rule_names[event->rule]);
        add_scenario(json, "candidate", &event->candidate);
    } else if (event->kind == EVENT_REPAIR) {
        add_word(json, "proof", proof_names[event->proof]);
        add_flag(json, "improved", event->improved);
        add_matching(json, "failed", &event->failed, NULL);
    } else if (event->kind == EVENT_DONE) {
        add_word(json, "status", status_names[event->status]);
        add_matching(json, "repair", &event->repair, NULL);
        add_stats(json, &event->stats);
    }
}

void write_event_json(Text *out, const Pool *pool, const Event *event)
{
    const Json json = {.out = out, .pool = pool, .gap = " "};
    EventKind kind = event->kind;
    text_printf(out, "{\"kind\": \"%s\", \"seconds\": %.6f", event_names[kind],
                event->stats.seconds);
    add_count(&json, "iteration", event->iteration);
    add_count(&json, "step", event->step);
    add_count(&json, "merged", event->merged);
    add_bounds(&json, "plan_bounds", event->plan_bounds);
    add_bounds(&json, "attack_bounds", event->attack_bounds);
    add_count(&json, "goal", event->goal);
    if (layouts[kind].value)
        add_count(&json, layouts[kind].value, event->value);
    if (layouts[kind].covered)
        add_count(&json, "covered", event->covered);
    if (layouts[kind].total)
        add_count(&json, layouts[kind].total, event->total);
    if (layouts[kind].proposer)
        add_word(&json, "proposer", proposer_names[event->proposer]);
    if (layouts[kind].scenario)
        add_scenario(&json, "scenario", &event->scenario);
    if (layouts[kind].matching)
        add_matching(&json, layouts[kind].matching, &event->matching, NULL);
    if (layouts[kind].rows)
        add_rows(&json, event);
    add_particulars(&json, event);
    text_add(out, "}\n");
}
