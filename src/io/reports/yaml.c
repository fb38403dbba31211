/* The native file. */
#include "io/write.h"

#include "io/text/quote.h"

#include <strings.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define DIGITS "0123456789"

/* Whether any YAML library would give the same text back without quotes. */
static bool is_plain(const char *id)
{
    static const char *const typed[] = {"y",   "n",    "yes",   "no",  "on",
                                        "off", "true", "false", "null"};
    if (!strspn(id, LETTERS) || id[strspn(id, LETTERS DIGITS "-_")])
        return false;
    for (int i = 0; i < COUNT_OF(typed); i++)
        if (strcasecmp(id, typed[i]) == 0)
            return false;
    return true;
}

static void add_scalar(Text *out, const char *before, const char *value)
{
    text_add(out, before);
    if (is_plain(value))
        text_add(out, value);
    else
        quote_string(out, value);
}

/* YAML 1.1 takes 1e-05 for text; a number's exponent must follow a point. */
static void add_point(Text *out, int start)
{
    const char *number = out->items + start;
    int digits = (int)strspn(number, DIGITS);
    if (!digits || number[digits] != 'e')
        return;
    text_add(out, ".0");
    char *exponent = out->items + start + digits;
    memmove(exponent + 2, exponent, strlen(exponent) - 2);
    exponent[0] = '.';
    exponent[1] = '0';
}

static void add_number(Text *out, const char *key, double number)
{
    text_printf(out, ", %s: ", key);
    int start = out->count;
    text_add_real(out, number);
    add_point(out, start);
}

static void add_ids(Text *out, const Pool *pool, const int *vertices, int count)
{
    text_add(out, "[");
    for (int i = 0; i < count; i++)
        add_scalar(out, i ? ", " : "", pool_id(pool, vertices[i]));
    text_add(out, "]");
}

static void add_risk(Text *out, Risk risk)
{
    if (!risk_given(risk))
        return;
    text_add(out, ", risk: ");
    risk_format(risk, out);
}

static void add_vertex(Text *out, const Vertex *vertex)
{
    bool pra = vertex->has_pra && !vertex->ndd, patient = vertex->patient && !vertex->ndd;
    bool details =
        pra || patient || vertex->donor || vertex->donor_age > 0 || risk_given(vertex->risk);
    add_scalar(out, details ? "  - {id: " : "  - ", vertex->id);
    if (pra)
        add_number(out, "pra", vertex->pra);
    if (patient)
        text_printf(out, ", patient: %s", blood_name(vertex->patient));
    if (vertex->donor)
        text_printf(out, ", donor: %s", blood_name(vertex->donor));
    if (vertex->donor_age > 0)
        add_number(out, "donor-age", vertex->donor_age);
    add_risk(out, vertex->risk);
    text_add(out, details ? "}\n" : "\n");
}

static void add_vertices(Text *out, const Pool *pool, bool ndds)
{
    for (int v = 0; v < pool_size(pool); v++)
        if (pool_is_ndd(pool, v) == ndds)
            add_vertex(out, &pool->vertices.items[v]);
}

static void add_donors(Text *out, const Pool *pool)
{
    text_add(out, pool->donors.count ? "donors:\n" : "");
    for (int d = 0; d < pool->donors.count; d++) {
        const Donor *donor = &pool->donors.items[d];
        add_scalar(out, "  - {id: ", donor->id);
        add_scalar(out, ", vertex: ", pool_id(pool, donor->vertex));
        if (donor->age > 0)
            add_number(out, "age", donor->age);
        if (donor->blood)
            text_printf(out, ", blood: %s", blood_name(donor->blood));
        text_add(out, "}\n");
    }
}

static void add_offers(Text *out, const Pool *pool, int number)
{
    Arc arc = pool->arcs.items[number];
    bool several = pool_donor_count(pool, arc.from) > 1;
    for (int rank = 0; rank < pool_offer_count(pool, number); rank++) {
        Offer offer = pool_offer(pool, number, rank);
        bool scored = offer.score != DEFAULT_SCORE;
        bool details = several || scored || risk_given(offer.risk);
        text_add(out, rank ? ", " : "");
        add_scalar(out, details ? "{to: " : "", pool_id(pool, arc.to));
        if (several)
            add_scalar(out, ", donor: ", pool->donors.items[offer.donor].id);
        if (scored)
            add_number(out, "score", offer.score);
        add_risk(out, offer.risk);
        text_add(out, details ? "}" : "");
    }
}

static void add_arcs(Text *out, const Pool *pool)
{
    enum { LONGEST_KEY = 1000 }; /* YAML needs a question mark before a longer one */
    text_add(out, pool->arcs.count ? "arcs:\n" : "arcs: {}\n");
    for (int v = 0; v < pool_size(pool); v++) {
        int first = pool->first_out[v], end = pool->first_out[v + 1];
        if (first == end)
            continue;
        Text key = {0};
        add_scalar(&key, "", pool_id(pool, v));
        text_printf(out, key.count > LONGEST_KEY ? "  ? %s\n  : [" : "  %s: [", text_string(&key));
        text_free(&key);
        for (int a = first; a < end; a++) {
            text_add(out, a > first ? ", " : "");
            add_offers(out, pool, a);
        }
        text_add(out, "]\n");
    }
}

/* All of them, so that a study means the same if a default ever changes. */
static void add_settings(Text *out, const Settings *settings)
{
    text_add(out, "settings:\n");
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        text_printf(out, "  %s: ", setting_table[id].name);
        int start = out->count;
        settings_format(settings, id, out);
        add_point(out, start);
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
        add_ids(out, &study->pool, study->required.items, study->required.count);
        text_add(out, "\n");
    }
}

static void add_plan(Text *out, const Pool *pool, const Matching *plan)
{
    text_add(out, plan->count ? "plan:\n" : "plan: []\n");
    for (int i = 0; i < plan->count; i++) {
        text_add(out, "  - ");
        add_ids(out, pool, plan->items[i].vertices, plan->items[i].size);
        text_add(out, "\n");
    }
}

static void add_donor_ids(Text *out, const Pool *pool, const IntList *donors)
{
    text_add(out, "[");
    for (int i = 0; i < donors->count; i++)
        add_scalar(out, i ? ", " : "", pool->donors.items[donors->items[i]].id);
    text_add(out, "]\n");
}

static void add_pins(Text *out, const Pool *pool, int indent, const Scenario *pins)
{
    text_printf(out, "%*svertices: ", indent, "");
    add_ids(out, pool, pins->vertices.items, pins->vertices.count);
    text_printf(out, "\n%*sarcs: [", indent, "");
    for (int i = 0; i < pins->arcs.count; i++) {
        text_add(out, i ? ", " : "");
        add_ids(out, pool, (int[]){pins->arcs.items[i].from, pins->arcs.items[i].to}, 2);
    }
    text_add(out, "]\n");
    if (pins->donors.count) {
        text_printf(out, "%*sdonors: ", indent, "");
        add_donor_ids(out, pool, &pins->donors);
    }
}

static void add_giver(Text *out, const Pool *pool, const char *key, Giver giver)
{
    if (giver.vertex == NOBODY)
        return;
    text_printf(out, ", %s", key);
    add_scalar(out, ": ", pool_id(pool, giver.vertex));
    if (giver.donor != NO_DONOR) {
        text_printf(out, ", %s-donor", key);
        add_scalar(out, ": ", giver_id(pool, giver));
    }
}

static void add_round(Text *out, const Pool *pool, const Round *round)
{
    text_add(out, "  - failed:\n");
    add_pins(out, pool, 6, &round->failed);
    text_printf(out, "    before: %d\n    after: %d\n    changes:%s\n", round->before, round->after,
                round->changes.count ? "" : " []");
    for (int i = 0; i < round->changes.count; i++) {
        const Change *change = &round->changes.items[i];
        add_scalar(out, "      - {patient: ", pool_id(pool, change->patient));
        add_giver(out, pool, "was", change->was);
        add_giver(out, pool, "now", change->now);
        text_printf(out, ", cause: %s}\n", cause_names[change->cause]);
    }
}

static void add_log(Text *out, const Pool *pool, const Logbook *log)
{
    if (log->known.donors.count) {
        text_add(out, "planned-without: ");
        add_donor_ids(out, pool, &log->known.donors);
    }
    text_add(out, log->rounds.count ? "rounds:\n" : "");
    for (int i = 0; i < log->rounds.count; i++)
        add_round(out, pool, &log->rounds.items[i]);
    text_add(out, log->what_ifs.count ? "what-ifs:\n" : "");
    for (int i = 0; i < log->what_ifs.count; i++) {
        add_scalar(out, "  - name: ", log->what_ifs.items[i].name);
        text_add(out, "\n    pins:\n");
        add_pins(out, pool, 6, &log->what_ifs.items[i].pins);
    }
}

/* The oldest that can hold the study, so that older programs open all they can. */
static int version_for(const Study *study)
{
    const Pool *pool = &study->pool;
    bool ages = false;
    for (int v = 0; v < pool_size(pool); v++)
        ages |= pool->vertices.items[v].donor_age > 0;
    bool logged = study->log.rounds.count || study->log.what_ifs.count;
    bool risky = risks_given(&study->settings.risks) || pool_has_vertex_risks(pool) ||
                 pool_has_arc_risks(pool);
    bool ruled = !criteria_are_default(&study->settings.criteria) || study->required.count;
    return logged || risky || ruled || ages || pool->donors.count || pool_has_scores(pool) ? 2 : 1;
}

void write_study_yaml(Text *out, const Study *study)
{
    const Pool *pool = &study->pool;
    text_printf(out, "kepscope: %d\n", version_for(study));
    if (study->name) {
        add_scalar(out, "name: ", study->name);
        text_add(out, "\n");
    }
    text_add(out, pool->pairs ? "pairs:\n" : "pairs: []\n");
    add_vertices(out, pool, false);
    text_add(out, pool->ndds ? "ndds:\n" : "");
    add_vertices(out, pool, true);
    add_donors(out, pool);
    add_arcs(out, pool);
    add_settings(out, &study->settings);
    add_risks(out, &study->settings.risks);
    add_rules(out, study);
    if (study->has_plan)
        add_plan(out, pool, &study->plan);
    if (scenario_size(&study->pins)) {
        text_add(out, "pins:\n");
        add_pins(out, pool, 2, &study->pins);
    }
    add_log(out, pool, &study->log);
}
