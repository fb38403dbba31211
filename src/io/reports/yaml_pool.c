/* The pool in a native file. */
#include "io/reports/yaml_tissue.h"
#include "io/reports/yaml_values.h"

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
    yaml_scalar(out, details ? "  - {id: " : "  - ", vertex->id);
    if (pra)
        yaml_number(out, "pra", vertex->pra);
    if (patient)
        text_printf(out, ", patient: %s", blood_name(vertex->patient));
    if (vertex->donor)
        text_printf(out, ", donor: %s", blood_name(vertex->donor));
    if (vertex->donor_age > 0)
        yaml_number(out, "donor-age", vertex->donor_age);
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
        yaml_scalar(out, "  - {id: ", donor->id);
        yaml_scalar(out, ", vertex: ", pool_id(pool, donor->vertex));
        if (donor->age > 0)
            yaml_number(out, "age", donor->age);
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
        yaml_scalar(out, details ? "{to: " : "", pool_id(pool, arc.to));
        if (several)
            yaml_scalar(out, ", donor: ", pool->donors.items[offer.donor].id);
        if (scored)
            yaml_number(out, "score", offer.score);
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
        yaml_scalar(&key, "", pool_id(pool, v));
        text_printf(out, key.count > LONGEST_KEY ? "  ? %s\n  : [" : "  %s: [", text_string(&key));
        text_free(&key);
        for (int a = first; a < end; a++) {
            text_add(out, a > first ? ", " : "");
            add_offers(out, pool, a);
        }
        text_add(out, "]\n");
    }
}

void yaml_add_pool(Text *out, const Pool *pool)
{
    text_add(out, pool->pairs ? "pairs:\n" : "pairs: []\n");
    add_vertices(out, pool, false);
    text_add(out, pool->ndds ? "ndds:\n" : "");
    add_vertices(out, pool, true);
    add_donors(out, pool);
    add_arcs(out, pool);
    yaml_add_tissue(out, pool);
}

int yaml_pool_version(const Pool *pool)
{
    if (pool_has_tissue(pool))
        return 3;
    bool ages = false;
    for (int v = 0; v < pool_size(pool); v++)
        ages |= pool->vertices.items[v].donor_age > 0;
    bool risky = pool_has_vertex_risks(pool) || pool_has_arc_risks(pool);
    return risky || ages || pool->donors.count || pool_has_scores(pool) ? 2 : 1;
}
