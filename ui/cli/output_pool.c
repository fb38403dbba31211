/* A pool as convert and generate write it. */
#include "cli/console.h"
#include "cli/output.h"
#include "io/reports/phrase.h"
#include "io/write.h"

bool output_check_pool(const Arguments *arguments, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    Form form = output_is_file(path) ? output_form(path) : FORM_YAML;
    if (form != FORM_YAML && form != FORM_CSV && form != FORM_DOT)
        return error_set(error,
                         "%s: a pool cannot be written under this extension; end the name "
                         "in .yaml, .csv or .dot",
                         path);
    if (form != FORM_CSV && arguments_have(arguments, OPTION_VERTICES_OUTPUT))
        return error_set(error, "--vertices-output goes with a CSV of arcs; add -o NAME.csv");
    return true;
}

typedef struct {
    bool there;
    const char *name;
} Content;

static void warn_of_loss(const char *path, const Content *parts, int count, const char *advice)
{
    Text names = {0};
    int lost = 0;
    for (int i = 0; i < count; i++)
        lost += parts[i].there;
    for (int i = 0, listed = 0; i < count; i++)
        if (parts[i].there)
            text_printf(&names, "%s%s", phrase_comma(listed++, lost), parts[i].name);
    if (lost)
        console_note("%s: warning: it leaves out %s; %s", path, text_string(&names), advice);
    text_free(&names);
}

static void warn_of_people(const char *path, const Pool *pool)
{
    bool blood = false, ages = false, lone = false;
    for (int v = 0; v < pool_size(pool); v++) {
        blood |= pool->vertices.items[v].patient || pool->vertices.items[v].donor;
        ages |= pool_donor_age(pool, v, NO_DONOR) > 0;
        lone |= pool->first_out[v] == pool->first_out[v + 1] &&
                pool->first_in[v] == pool->first_in[v + 1];
    }
    const Content parts[] = {{pool->ndds > 0, "who is a non-directed donor"},
                             {pool_has_pra(pool), "PRA"},
                             {blood, "blood groups"},
                             {ages, "donors' ages"},
                             {pool_has_vertex_risks(pool), "each pair's risk"},
                             {lone, "people without a match"}};
    warn_of_loss(path, parts, COUNT_OF(parts), "add --vertices-output F to keep them");
}

static void warn_of_study(const char *path, const Study *study)
{
    const Pool *pool = &study->pool;
    const Logbook *log = &study->log;
    Settings plain = settings_default();
    plain.criteria = study->settings.criteria;
    plain.risks = study->settings.risks;
    bool several = false;
    for (int v = 0; v < pool_size(pool); v++)
        several |= pool_donor_count(pool, v) > 1;
    const Content parts[] = {{pool->donors.count > 0, "the donors' names"},
                             {several, "what sets a pair's several donors apart"},
                             {pool_has_tissue(pool), "tissue types"},
                             {study->name != NULL, "the pool's name"},
                             {!settings_equal(&study->settings, &plain), "the settings"},
                             {!criteria_are_default(&plain.criteria), "the criteria"},
                             {risks_given(&plain.risks), "the general risks"},
                             {study->required.count > 0, "who is required"},
                             {study->has_plan, "the plan"},
                             {scenario_size(&study->pins) > 0, "the pins"},
                             {scenario_size(&log->confirmed) > 0, "the confirmations"},
                             {log->locked.count > 0, "the locks"},
                             {logbook_done(log) > 0, "the transplants that are done"},
                             {log->rounds.count > 0, "the rounds"},
                             {log->facts.count > 0, "the log of facts"},
                             {log->what_ifs.count > 0, "the what-ifs"}};
    warn_of_loss(path, parts, COUNT_OF(parts), "write .yaml to keep them");
}

static bool write_csv(const Arguments *arguments, const Study *study, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    const char *vertices = arguments->values[OPTION_VERTICES_OUTPUT];
    Text text = {0};
    write_arcs_csv(&text, &study->pool);
    bool ok = output_write(path, &text, error);
    if (ok && vertices) {
        text_clear(&text);
        write_vertices_csv(&text, &study->pool);
        ok = output_write(vertices, &text, error);
    } else if (ok) {
        warn_of_people(path, &study->pool);
    }
    if (ok)
        warn_of_study(path, study);
    text_free(&text);
    return ok;
}

bool output_pool(const Arguments *arguments, const Study *study, const char *comment, Error *error)
{
    const char *path = arguments->values[OPTION_OUTPUT];
    Form form = output_form(path);
    if (form == FORM_CSV)
        return write_csv(arguments, study, error);
    if (form == FORM_YAML && !output_back_up(path, study, error))
        return false;
    if (form == FORM_YAML && !comment)
        return write_study_file(path, study, error);
    Text text = {0};
    if (comment && form != FORM_DOT)
        text_printf(&text, "# %s\n", comment);
    if (form == FORM_DOT)
        write_dot(&text, &study->pool, study->has_plan ? &study->plan : NULL, &study->pins, NULL);
    else
        write_study_yaml(&text, study);
    bool ok = output_write(path, &text, error);
    text_free(&text);
    return ok;
}
