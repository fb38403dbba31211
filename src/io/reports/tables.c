/* Tables for a spreadsheet. */
#include "io/write.h"

#include "io/text/quote.h"

void write_csv_field(Text *out, const char *field)
{
    text_add(out, quote_needs_apostrophe(field) ? "\"'" : "\"");
    while (*field) {
        size_t plain = strcspn(field, "\"");
        text_add_bytes(out, field, plain);
        field += plain;
        if (*field) {
            text_add(out, "\"\"");
            field++;
        }
    }
    text_add(out, "\"");
}

static void add_arc(Text *out, const Pool *pool, Arc arc)
{
    write_csv_field(out, pool_id(pool, arc.from));
    text_add(out, ",");
    write_csv_field(out, pool_id(pool, arc.to));
}

/* With its sign, or a column of low values would be taken for fractions. */
static void add_pra(Text *out, const Vertex *vertex)
{
    if (vertex->has_pra && !vertex->ndd) {
        text_add_real(out, vertex->pra);
        text_add(out, "%");
    }
}

void write_arcs_csv(Text *out, const Pool *pool)
{
    bool scores = pool_has_scores(pool);
    text_add(out, scores ? "from,to,score\n" : "from,to\n");
    for (int a = 0; a < pool->arcs.count; a++) {
        add_arc(out, pool, pool->arcs.items[a]);
        if (scores) {
            text_add(out, ",");
            text_add_real(out, pool_score(pool, a));
        }
        text_add(out, "\n");
    }
}

void write_vertices_csv(Text *out, const Pool *pool)
{
    bool ages = false;
    for (int v = 0; v < pool_size(pool); v++)
        ages |= pool_donor_age(pool, v, NO_DONOR) > 0;
    text_printf(out, "id,type,pra,patient,donor%s\n", ages ? ",donor_age" : "");
    for (int v = 0; v < pool_size(pool); v++) {
        const Vertex *vertex = &pool->vertices.items[v];
        write_csv_field(out, vertex->id);
        text_add(out, vertex->ndd ? ",ndd," : ",pair,");
        add_pra(out, vertex);
        text_printf(out, ",%s,%s%s", vertex->ndd ? "" : blood_name(vertex->patient),
                    blood_name(vertex->donor), ages ? "," : "");
        if (pool_donor_age(pool, v, NO_DONOR) > 0)
            text_add_real(out, pool_donor_age(pool, v, NO_DONOR));
        text_add(out, "\n");
    }
}

/* `outcomes` are the words for a patient whom the other matching leaves out, and takes in. */
static void add_transplants(Text *out, const Pool *pool, const char *stage,
                            const Matching *matching, const Matching *other,
                            const char *const outcomes[2])
{
    bool *in_other = matching_pair_flags(other, pool);
    for (int i = 0; i < matching->count; i++) {
        const Exchange *exchange = &matching->items[i];
        for (int step = 0; step < exchange_pairs(exchange); step++) {
            Arc arc = exchange_arc(exchange, step);
            text_printf(out, "%s,%d,%s,%d,", stage, i + 1, exchange->chain ? "chain" : "cycle",
                        step + 1);
            add_arc(out, pool, arc);
            text_add(out, ",");
            add_pra(out, &pool->vertices.items[arc.to]);
            text_printf(out, ",%s\n", outcomes[in_other[arc.to]]);
        }
    }
    free(in_other);
}

void write_result_csv(Text *out, const Pool *pool, const Result *result)
{
    text_add(out, "stage,exchange,type,step,donor,patient,pra,outcome\n");
    add_transplants(out, pool, "plan", &result->plan, &result->repair,
                    (const char *const[]){"lost", "recovered"});
    add_transplants(out, pool, "repair", &result->repair, &result->plan,
                    (const char *const[]){"added", "recovered"});
}
