/* A first plan with the patients who must be in it, or the reason that there is none. It keeps no
 * memory. */
#include "plan/deterministic.h"

enum { MOST_NAMED = 6 };

static int count_marked(const Graph *graph, const bool *marked)
{
    int count = 0;
    for (int v = 0; v < graph->size; v++)
        count += marked[v];
    return count;
}

static bool can_serve(Deterministic *deterministic, const bool *patients, Matching *plan)
{
    int count = count_marked(&deterministic->graph, patients);
    return packer_solve(&deterministic->packer, &deterministic->graph, patients, plan, count)
               .value == count;
}

static void add_names(Text *text, const Graph *graph, const bool *marked)
{
    int count = count_marked(graph, marked), named = 0;
    for (int v = 0; v < graph->size && named < MOST_NAMED; v++) {
        if (!marked[v])
            continue;
        named++;
        const char *before = named == 1 ? "" : named == count ? " and " : ", ";
        text_printf(text, "%s'%.40s'", before, pool_id(graph->pool, v));
    }
    if (named < count)
        text_printf(text, " and %d more", count - named);
}

/* Marks the other vertices without which two of the rivals have no exchange at all. */
static void find_contested(Deterministic *deterministic, const bool *rivals, bool *contested)
{
    Graph *graph = &deterministic->graph;
    SCOPED bool *alone = NEW(bool, graph->size), *needed = NEW(bool, graph->size);
    SCOPED Matching own = {0}, other = {0};
    for (int patient = 0; patient < graph->size; patient++) {
        alone[patient] = true;
        own.count = 0;
        bool served = rivals[patient] && can_serve(deterministic, alone, &own);
        for (int i = 0; served && i < own.items[0].size; i++) {
            int v = own.items[0].vertices[i];
            graph_remove_vertex(graph, v);
            if (!rivals[v] && !can_serve(deterministic, alone, &other)) {
                contested[v] = needed[v];
                needed[v] = true;
            }
            graph_restore(graph, 0);
        }
        alone[patient] = false;
    }
}

static void explain_several(Deterministic *deterministic, const bool *rivals, Text *text)
{
    const Graph *graph = &deterministic->graph;
    SCOPED bool *contested = NEW(bool, graph->size);
    find_contested(deterministic, rivals, contested);
    text_add(text, "no plan can include patients ");
    add_names(text, graph, rivals);
    text_add(text, " together");
    if (count_marked(graph, contested) && !run_stopped(deterministic->run)) {
        text_add(text, ": they compete for ");
        add_names(text, graph, contested);
    }
    text_add(text, "; require fewer of them");
}

/* It lets go of each patient without whom the rest still cannot be served. */
static void explain(Deterministic *deterministic, const bool *required, Text *text)
{
    const Graph *graph = &deterministic->graph;
    SCOPED bool *rivals = NEW(bool, graph->size);
    COPY(rivals, required, graph->size);
    SCOPED Matching plan = {0};
    int last = 0;
    for (int v = 0; v < graph->size; v++) {
        if (!required[v])
            continue;
        rivals[v] = false;
        rivals[v] = can_serve(deterministic, rivals, &plan) || run_stopped(deterministic->run);
        last = rivals[v] ? v : last;
    }
    if (count_marked(graph, rivals) > 1 || run_stopped(deterministic->run)) {
        explain_several(deterministic, rivals, text);
        return;
    }
    text_printf(text, "no plan can include patient '%s': ", pool_id(graph->pool, last));
    if (graph->pool->first_in[last] == graph->pool->first_in[last + 1])
        text_add(text, "no donor who is left can give to them");
    else
        text_printf(text, "no cycle within cycle-cap %d and no chain within chain-cap %d has them",
                    graph->cycle_cap, graph->chain_cap);
}

bool required_serve(Deterministic *deterministic, const bool *required, Matching *plan,
                    Error *error)
{
    int count = count_marked(&deterministic->graph, required);
    if (matching_count(plan, required) == count)
        return true;
    local_search_improve(deterministic->packer.search, &deterministic->graph, required, plan, count,
                         local_search_patience(&deterministic->graph));
    if (can_serve(deterministic, required, plan)) {
        deterministic_complete(deterministic, plan);
        return true;
    }
    if (run_stopped(deterministic->run))
        return error_set(error, "stopped before a plan with the required patients was found");
    SCOPED_BY(text_free) Text text = {0};
    explain(deterministic, required, &text);
    return error_set(error, "%s", text_string(&text));
}
