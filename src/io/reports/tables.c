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

static bool is_struck(const Scenario *failures, Arc arc)
{
    return scenario_has_vertex(failures, arc.from) || scenario_has_vertex(failures, arc.to) ||
           scenario_has_arc(failures, arc);
}

/* A new array with the vertex that gives to each, or -1. */
static int *givers_in(const Matching *matching, const Pool *pool)
{
    int *givers = NEW(int, pool_size(pool));
    for (int v = 0; v < pool_size(pool); v++)
        givers[v] = -1;
    for (int i = 0; i < matching->count; i++) {
        for (int step = 0; step < exchange_pairs(&matching->items[i]); step++) {
            Arc arc = exchange_arc(&matching->items[i], step);
            givers[arc.to] = arc.from;
        }
    }
    return givers;
}

/* What becomes of the patient, and of this very transplant. `other` gives to the patient in the
 * other stage, or is -1. */
static void add_fates(Text *out, const Result *result, bool planned, Arc arc, int other)
{
    bool failed = is_struck(&result->pins, arc) || is_struck(&result->scenario, arc);
    const char *changed = !planned ? "new" : failed ? "failed" : "cancelled";
    text_printf(out, ",%s,%s,",
                other >= 0 ? "recovered"
                : planned  ? "lost"
                           : "added",
                other == arc.from ? "kept" : changed);
}

static void add_transplants(Text *out, const Pool *pool, const Result *result, bool planned)
{
    const Matching *matching = planned ? &result->plan : &result->repair;
    int *others = givers_in(planned ? &result->repair : &result->plan, pool);
    for (int i = 0; i < matching->count; i++) {
        const Exchange *exchange = &matching->items[i];
        for (int step = 0; step < exchange_pairs(exchange); step++) {
            Arc arc = exchange_arc(exchange, step);
            text_printf(out, "%s,%d,%s,%d,", planned ? "plan" : "repair", i + 1,
                        exchange->chain ? "chain" : "cycle", step + 1);
            add_arc(out, pool, arc);
            text_add(out, ",");
            add_pra(out, &pool->vertices.items[arc.to]);
            add_fates(out, result, planned, arc, others[arc.to]);
            write_csv_field(out, pool_giver_id(pool, arc));
            text_add(out, "\n");
        }
    }
    free(others);
}

void write_result_csv(Text *out, const Pool *pool, const Result *result)
{
    text_add(out, "stage,exchange,type,step,donor,patient,pra,outcome,transplant,giving_donor\n");
    add_transplants(out, pool, result, true);
    add_transplants(out, pool, result, false);
}
