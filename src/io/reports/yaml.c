/* The native file. */
#include "io/reports/yaml_values.h"
#include "io/write.h"

/* All of them, so that a study means the same if a default ever changes. */
static void add_settings(Text *out, const Settings *settings)
{
    text_add(out, "settings:\n");
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        text_printf(out, "  %s: ", setting_table[id].name);
        int start = out->count;
        settings_format(settings, id, out);
        yaml_point(out, start);
        text_add(out, "\n");
    }
}

static void add_risks(Text *out, const Risks *risks)
{
    text_add(out, risks_given(risks) ? "risks:\n" : "");
    if (risk_given(risks->vertex)) {
        text_add(out, "  vertex: ");
        risk_format(risks->vertex, out);
        text_add(out, "\n");
    }
    if (risk_given(risks->arc) || risks->by_pra) {
        text_add(out, "  arc: ");
        risks_format_arc(risks, out);
        text_add(out, "\n");
    }
}

static void add_rules(Text *out, const Study *study)
{
    if (!criteria_are_default(&study->settings.criteria)) {
        text_add(out, "criteria: ");
        criteria_format(&study->settings.criteria, out);
        text_add(out, "\n");
    }
    if (study->required.count) {
        text_add(out, "required: ");
        yaml_ids(out, &study->pool, study->required.items, study->required.count);
        text_add(out, "\n");
    }
}

/* The oldest that can hold the study, so that older programs open all they can. */
static int version_for(const Study *study)
{
    bool ruled = !criteria_are_default(&study->settings.criteria) || study->required.count;
    int version = ruled || risks_given(&study->settings.risks) ? 2 : 1;
    int of_pool = yaml_pool_version(study_source(study)), of_round = yaml_round_version(study);
    return MAX(version, MAX(of_pool, of_round));
}

void write_study_yaml(Text *out, const Study *study)
{
    text_printf(out, "kepscope: %d\n", version_for(study));
    if (study->name) {
        yaml_scalar(out, "name: ", study->name);
        text_add(out, "\n");
    }
    yaml_add_pool(out, study_source(study));
    add_settings(out, &study->settings);
    add_risks(out, &study->settings.risks);
    add_rules(out, study);
    yaml_add_round(out, study);
}
