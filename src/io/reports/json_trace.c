/* The trace, an event to a line. */
#include "io/write.h"

#include "io/reports/bare_study.h"
#include "io/reports/json_values.h"
#include "io/trace_layout.h"

static void add_bounds(const Json *json, const char *key, Bounds bounds)
{
    json_key(json, key);
    if (bounds.lower == UNKNOWN)
        text_add(json->out, "{\"lower\": null");
    else
        text_printf(json->out, "{\"lower\": %d", bounds.lower);
    json_count(json, "upper", bounds.upper);
    text_add(json->out, "}");
}

static void add_rows(const Json *json, const Event *event)
{
    json_key(json, "rows");
    text_add(json->out, "[");
    for (int i = 0; i < event->rows.count; i++) {
        const RowStatus *row = &event->rows.items[i];
        text_printf(json->out, "%s{\"type\": \"%s\"", i ? ", " : "", row_kind_names[row->kind]);
        json_count(json, "step", row->step);
        json_count(json, "value", row->value);
        json_count(json, "required", row->required);
        if (event->kind == EVENT_RAISED)
            json_count(json, "before", row->before);
        json_count(json, "hits", row->hits);
        json_matching(json, "exchanges", &row->matching, NULL);
        json_flag(json, "partial", row->partial);
        text_add(json->out, "}");
    }
    text_add(json->out, "]");
}

static void add_particulars(const Json *json, const Event *event)
{
    if (event->kind == EVENT_DOMINATED) {
        json_word(json, "rule", rule_names[event->rule]);
        json_scenario(json, "candidate", &event->candidate);
    } else if (event->kind == EVENT_REPAIR) {
        json_word(json, "proof", proof_names[event->proof]);
        json_flag(json, "improved", event->improved);
        json_matching(json, "failed", &event->failed, NULL);
    } else if (event->kind == EVENT_DONE) {
        json_word(json, "status", status_names[event->status]);
        json_matching(json, "repair", &event->repair, NULL);
    }
}

/* All but the closing brace. */
static void add_event(Text *out, const Pool *pool, const Event *event)
{
    const Json json = {.out = out, .pool = pool, .gap = " "};
    EventKind kind = event->kind;
    const EventLayout *layout = &event_layouts[kind];
    text_printf(out, "{\"kind\": \"%s\", \"seconds\": %.6f", event_names[kind],
                event->stats.seconds);
    json_count(&json, "iteration", event->iteration);
    json_count(&json, "step", event->step);
    json_count(&json, "merged", event->merged);
    add_bounds(&json, "plan_bounds", event->plan_bounds);
    add_bounds(&json, "attack_bounds", event->attack_bounds);
    json_count(&json, "goal", event->goal);
    if (layout->value)
        json_count(&json, layout->value, event->value);
    if (layout->covered)
        json_count(&json, "covered", event->covered);
    if (layout->total)
        json_count(&json, layout->total, event->total);
    if (layout->proposer || (event_names_source(event) && kind != EVENT_REPAIR))
        json_word(&json, "proposer", proposer_names[event->proposer]);
    if (layout->scenario || event->proposer == PROPOSER_GREEDY)
        json_scenario(&json, "scenario", &event->scenario);
    if (layout->matching)
        json_matching(&json, layout->matching, &event->matching, NULL);
    if (layout->rows)
        add_rows(&json, event);
    add_particulars(&json, event);
    if (kind != EVENT_PROGRESS)
        json_stats(&json, &event->stats);
}

void write_event_json(Text *out, const Pool *pool, const Event *event)
{
    add_event(out, pool, event);
    text_add(out, "}\n");
}

void write_trace_line(Text *out, const Study *study, Task task, const Event *event)
{
    add_event(out, &study->pool, event);
    if (event->kind == EVENT_START) {
        const Json json = {.out = out, .gap = " "};
        Text yaml = {0};
        Study bare = bare_study(study);
        write_study_yaml(&yaml, &bare);
        study_free(&bare);
        json_word(&json, "command", task_names[task]);
        json_word(&json, "study", text_string(&yaml));
        text_free(&yaml);
    }
    text_add(out, "}\n");
}
