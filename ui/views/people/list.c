/* The table of all pairs and non-directed donors. */
#include "views/people/panes.h"

static void add_status(Listing *table, const Context *context, int vertex)
{
    const Session *session = context->session;
    const Exchange *exchange = context->scene->vertices[vertex].planned;
    const char *required = is_required(context, vertex) ? ", required" : "";
    if (study_has_given(&session->study, vertex))
        listing_text(table, ROLE_DIM, "done");
    else if (context_pinned(context, vertex_target(vertex)))
        listing_text(table, ROLE_FAILED, "dropped out");
    else if (!exchange)
        listing_text(table, ROLE_WARNING, "%s%s",
                     pool_is_ndd(context_pool(context), vertex) ? "free" : "unmatched", required);
    else if (situation_state(&session->situation, exchange) == EXCHANGE_BROKEN)
        listing_text(table, ROLE_LOST, "needs repair%s", required);
    else
        listing_text(table, ROLE_PLAN, "%s%s",
                     context_locked(context, vertex)                     ? "locked"
                     : context_confirmed(context, vertex_target(vertex)) ? "confirmed"
                                                                         : "planned",
                     required);
}

/* Whose donor is to give to this patient, or to whom this one's donor is to give. */
static const char *partner(const Context *context, int vertex, bool receives)
{
    const Exchange *exchange = context->scene->vertices[vertex].planned;
    for (int i = 0; exchange && i < exchange_pairs(exchange); i++) {
        Arc arc = exchange_arc(exchange, i);
        if ((receives ? arc.to : arc.from) == vertex)
            return short_id(context->ids, receives ? arc.from : arc.to, NODE_ID_CELLS);
    }
    return "";
}

static void add_blood(Listing *table, const Pool *pool, int vertex)
{
    const Vertex *person = &pool->vertices.items[vertex];
    Text groups = {0};
    for (int i = 0; i < MAX(1, pool_donor_count(pool, vertex)); i++) {
        Blood blood = pool_donor_count(pool, vertex)
                          ? pool->donors.items[pool_donor(pool, vertex, i)].blood
                          : person->donor;
        if (blood)
            text_printf(&groups, "%s%s", groups.count ? "," : "", blood_name(blood));
    }
    listing_text(table, ROLE_TEXT, "%s", person->patient ? blood_name(person->patient) : "");
    listing_text(table, ROLE_TEXT, "%s", text_string(&groups));
    text_free(&groups);
}

/* A new array: for each patient, how many can still give to them. */
static int *count_possible_donors(const Pool *pool, const Scenario *pins)
{
    int *counts = NEW(int, pool_size(pool));
    for (int v = 0; v < pool_size(pool); v++)
        counts[v] = pool->first_in[v + 1] - pool->first_in[v];
    for (int i = 0; i < pins->vertices.count; i++)
        for (int arc = pool->first_out[pins->vertices.items[i]];
             arc < pool->first_out[pins->vertices.items[i] + 1]; arc++)
            counts[pool->arcs.items[arc].to]--;
    Scenario lost = {0};
    for (int i = 0; i < pins->arcs.count + pins->stranded.count; i++) {
        Arc arc =
            i < pins->arcs.count ? pins->arcs.items[i] : pins->stranded.items[i - pins->arcs.count];
        if (!scenario_has_vertex(pins, arc.from) && pool_arc(pool, arc.from, arc.to) >= 0)
            scenario_add_arc(&lost, arc);
    }
    for (int i = 0; i < lost.arcs.count; i++)
        counts[lost.arcs.items[i].to]--;
    scenario_free(&lost);
    return counts;
}

static void add_person(Listing *table, const Context *context, int v, int suitable)
{
    const Pool *pool = context_pool(context);
    const Vertex *person = &pool->vertices.items[v];

    listing_row(table, vertex_target(v));
    listing_text(table, ROLE_TITLE, "%s%s", short_id(context->ids, v, WIDEST_ID),
                 person->bridge ? " bridge"
                 : person->ndd  ? " NDD"
                                : "");
    add_status(table, context, v);
    listing_text(table, ROLE_TEXT, "%s", partner(context, v, true));
    listing_text(table, ROLE_TEXT, "%s", partner(context, v, false));
    if (person->has_pra)
        listing_number(table, scene_sensitized(context->scene, v) ? ROLE_SENSITIZED : ROLE_TEXT,
                       person->pra, "%.0f%%", person->pra);
    else
        listing_text(table, ROLE_TEXT, "%s", "");
    add_blood(table, pool, v);
    if (!person->ndd)
        listing_number(table, ROLE_TEXT, suitable, "%d", suitable);
    else
        listing_text(table, ROLE_TEXT, "%s", "");
}

static void fill(const Context *context, Listing *table)
{
    listing_column(table, "pair", false);
    listing_column(table, "status", false);
    listing_column(table, "from", false);
    listing_column(table, "to", false);
    listing_column(table, "PRA", true);
    listing_column(table, "patient", false);
    listing_column(table, "donor", false);
    listing_column(table, "possible donors", true);
    int *counts = count_possible_donors(context_pool(context), session_pins(context->session));
    for (int v = 0; v < pool_size(context_pool(context)); v++)
        add_person(table, context, v, counts[v]);
    free(counts);
}

const PaneKind people_pane = {.name = "People", .fill = fill};
