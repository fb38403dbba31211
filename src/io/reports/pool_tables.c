/* A pool as tables for a spreadsheet. */
#include "io/reports/csv_values.h"

static void add_risk(Text *out, bool has_column, Risk risk)
{
    text_add(out, has_column ? "," : "");
    if (risk_given(risk))
        risk_format(risk, out);
}

void write_arcs_csv(Text *out, const Pool *pool)
{
    bool scores = pool_has_scores(pool), risks = pool_has_arc_risks(pool);
    text_printf(out, "from,to%s%s\n", scores ? ",score" : "", risks ? ",risk" : "");
    for (int a = 0; a < pool->arcs.count; a++) {
        csv_arc(out, pool, pool->arcs.items[a]);
        if (scores) {
            text_add(out, ",");
            text_add_real(out, pool_score(pool, a));
        }
        add_risk(out, risks, pool_offer(pool, a, 0).risk);
        text_add(out, "\n");
    }
}

void write_vertices_csv(Text *out, const Pool *pool)
{
    bool ages = false, risks = pool_has_vertex_risks(pool);
    for (int v = 0; v < pool_size(pool); v++)
        ages |= pool_donor_age(pool, v, NO_DONOR) > 0;
    text_printf(out, "id,type,pra,patient,donor%s%s\n", ages ? ",donor_age" : "",
                risks ? ",risk" : "");
    for (int v = 0; v < pool_size(pool); v++) {
        const Vertex *vertex = &pool->vertices.items[v];
        write_csv_field(out, vertex->id);
        text_add(out, vertex->ndd ? ",ndd," : ",pair,");
        csv_pra(out, vertex);
        text_printf(out, ",%s,%s%s", vertex->ndd ? "" : blood_name(vertex->patient),
                    blood_name(vertex->donor), ages ? "," : "");
        if (pool_donor_age(pool, v, NO_DONOR) > 0)
            text_add_real(out, pool_donor_age(pool, v, NO_DONOR));
        add_risk(out, risks, vertex->risk);
        text_add(out, "\n");
    }
}
