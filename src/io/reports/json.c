/* The summary of a file and the result, for scripts. */
#include "io/write.h"

#include "io/reports/advice_reports.h"
#include "io/reports/json_log.h"
#include "io/reports/report_parts.h"
#include "io/reports/round_words.h"
#include "io/text/quote.h"
#include "io/trace_layout.h"

static void add_history(const Json *json, const Study *study, const Result *result)
{
    Changes changes;
    if (study_changes(study, result, &changes)) {
        json_changes(json, "changes", &changes, false);
        json_changes(json, "new_crossmatches", &changes, true);
    } else {
        json_word(json, "changes", NULL);
        json_word(json, "new_crossmatches", NULL);
    }
    changes_free(&changes);
    json_rounds(json, &study->log);
}

static void add_basis(const Json *json, const Result *result)
{
    Text basis = {0};
    words_basis(&(Phrase){&basis, json->pool, false}, result);
    json_word(json, "about", text_string(&basis));
    json_count(json, "transplants", matching_pairs(&result->repair));
    text_free(&basis);
}

static void add_lines(const Json *json, const char *key, char *const *lines, int count)
{
    json_key(json, key);
    text_add(json->out, "[");
    for (int i = 0; i < count; i++) {
        text_add(json->out, i ? ", " : "");
        quote_string(json->out, lines[i]);
    }
    text_add(json->out, "]");
}

void write_info_json(Text *out, const Study *study, const ReadReport *report)
{
    const Pool *pool = study_source(study);
    const Settings *settings = &study->settings;
    const Json json = json_begin(out, pool);
    int sensitized = pool_count_sensitized(pool, settings->sensitized);
    json_word(&json, "format", report->format);
    json_word(&json, "name", study->name);
    json_count(&json, "pairs", pool->pairs);
    json_count(&json, "ndds", pool->ndds);
    json_count(&json, "arcs", pool->arcs.count);
    json_count(&json, "donors", pool->donors.count);
    json_count(&json, "pairs_with_pra", pool_count_sensitized(pool, 0));
    json_count(&json, "sensitized", pool_has_pra(pool) ? sensitized : UNKNOWN);
    json_flag(&json, "scores_ignored",
              report->had_scores && !criteria_use_scores(&settings->criteria));
    json_settings(&json, settings, settings->arc_percent > 0 ? UNKNOWN : settings->arc_budget);
    json_count(&json, "planned", study->has_plan ? matching_pairs(&study->plan) : UNKNOWN);
    json_scenario(&json, "pins", &study->pins);
    json_key(&json, "required");
    json_ids(&json, study->required.items, study->required.count);
    json_rounds(&json, &study->log);
    add_lines(&json, "warnings", report->warnings.items, report->warnings.count);
    json_word(&json, "sheet", report->sheet);
    add_lines(&json, "columns", report->columns.items, report->columns.count);
    json_count(&json, "done", logbook_done(&study->log));
    text_add(out, "\n}\n");
}

void report_json(Text *out, const Study *study, const Result *result, const ReportParts *parts)
{
    const Json json = json_begin(out, &study->pool);
    const Sensitized *sensitized = &result->sensitized;
    json_word(&json, "command", task_names[result->task]);
    json_word(&json, "status", status_names[result->status]);
    Settings settings = result->settings;
    settings.arc_percent = result->arc_percent;
    json_settings(&json, &settings, result->settings.arc_budget);
    json_count(&json, "deterministic", result->deterministic);
    json_count(&json, "planned", result->planned);
    json_count(&json, "guarantee", result->guarantee);
    json_count(&json, "upper_bound", result->upper_bound);
    json_count(&json, "recovered", result->recovered);
    json_flag(&json, "ties_settled", result->ties_settled);
    json_matching(&json, "plan", &result->plan, study_known(study, result));
    json_scenario(&json, "pins", &result->pins);
    json_scenario(&json, "scenario", &result->scenario);
    json_matching(&json, "repair", &result->repair, &result->pins);
    json_key(&json, "lost");
    json_ids(&json, result->lost.items, result->lost.count);
    json_key(&json, "sensitized");
    if (sensitized->known)
        text_printf(out, "{\"total\": %d, \"planned\": %d, \"recovered\": %d}", sensitized->total,
                    sensitized->planned, sensitized->recovered);
    else
        text_add(out, "null");
    json_stats(&json, &result->stats);
    add_history(&json, study, result);
    json_flag(&json, "least_disruptive", !result->repair_unsettled);
    json_criteria(&json, result);
    json_key(&json, "required");
    json_ids(&json, result->required.items, result->required.count);
    json_certainties(&json, study, result);
    add_basis(&json, result);
    if (parts->choices)
        choices_json(&json, "choices", parts->choices, &result->pins);
    text_add(out, "\n}\n");
}

void write_report_json(Text *out, const Study *study, const Result *result)
{
    report_json(out, study, result, &(ReportParts){0});
}
