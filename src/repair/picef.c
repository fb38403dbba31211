#include "repair/picef.h"

enum { MOST_VARIABLES = MOST_LISTED };

static int variable_count(const Picef *picef)
{
    return picef->cycles.count + picef->links.count;
}

static void list_links(Picef *picef, const Graph *graph)
{
    const Pool *pool = graph->pool;
    SCOPED int *reached = NEW(int, graph->size); /* bit p: a walk from an NDD gets here in p arcs */
    for (int v = 0; v < graph->size; v++)
        reached[v] = pool_is_ndd(pool, v) && bitset_has(graph->open, v);
    for (int position = 1; position <= graph->chain_cap; position++) {
        for (int a = 0; a < pool->arcs.count && variable_count(picef) <= MOST_VARIABLES; a++) {
            Arc arc = pool->arcs.items[a];
            if (reached[arc.from] >> (position - 1) & 1 && graph_has_arc(graph, arc) &&
                bitset_has(graph->open, arc.to)) {
                reached[arc.to] |= 1 << position;
                PUSH(&picef->links, (Link){arc, position});
            }
        }
    }
}

Picef picef_new(Run *run, const Graph *graph, const bool *wanted)
{
    Picef picef = {
        .size = graph->size, .chain_cap = graph->chain_cap, .users = NEW(IntList, graph->size)};
    Graph no_chains = *graph;
    no_chains.chain_cap = 0;
    pricer_list_all(run, &no_chains, wanted, INT64_MAX, &picef.cycles);
    list_links(&picef, graph);
    if (variable_count(&picef) > MOST_VARIABLES) {
        picef.cycles.count = picef.links.count = 0;
        run_refuse(run,
                   "the position-indexed model would have over 600000 variables; lower "
                   "--cycle-cap or --chain-cap, or use --method fast with --first-stage benders");
    }
    for (int i = 0; i < picef.cycles.count; i++)
        for (int j = 0; j < picef.cycles.items[i].size; j++)
            PUSH(&picef.users[picef.cycles.items[i].vertices[j]], i);
    for (int i = 0; i < picef.links.count; i++) {
        Link link = picef.links.items[i];
        PUSH(&picef.users[link.arc.to], picef.cycles.count + i);
        if (link.position == 1)
            PUSH(&picef.users[link.arc.from], picef.cycles.count + i);
    }
    return picef;
}

void picef_free(Picef *picef)
{
    for (int v = 0; v < picef->size; v++)
        free(picef->users[v].items);
    FREE(picef->users, picef->cycles.items, picef->links.items);
}

int picef_add_block(const Picef *picef, Lp *lp, const Graph *alive)
{
    /* Arcs that leave v at position p + 1 <= arcs that enter v at position p, for p < L. */
    int levels = MAX(picef->chain_cap - 1, 0), first_row = lp_rows(lp), block = lp_columns(lp);
    for (int i = 0; i < picef->size * levels; i++)
        lp_add_row(lp, -INFINITY, 0, NULL);
    for (int i = 0; i < picef->cycles.count; i++) {
        int column = lp_add_binary(lp, 0, NULL);
        if (!graph_usable(alive, &picef->cycles.items[i]))
            lp_bound_column(lp, column, 0, 0);
    }
    SCOPED Terms terms = {0};
    for (int i = 0; i < picef->links.count; i++) {
        Link link = picef->links.items[i];
        if (link.position > 1)
            PUSH(&terms, (Term){first_row + link.arc.from * levels + link.position - 2, 1});
        if (link.position <= levels)
            PUSH(&terms, (Term){first_row + link.arc.to * levels + link.position - 1, -1});
        int column = lp_add_binary(lp, 0, &terms);
        if (!graph_allows_arc(alive, link.arc))
            lp_bound_column(lp, column, 0, 0);
    }
    return block;
}

void picef_use(const Picef *picef, int block, int vertex, double factor, Terms *terms)
{
    for (int i = 0; i < picef->users[vertex].count; i++)
        PUSH(terms, (Term){block + picef->users[vertex].items[i], factor});
}

void picef_read(const Picef *picef, const Lp *lp, int block, Matching *matching)
{
    matching->count = 0;
    for (int i = 0; i < picef->cycles.count; i++)
        if (lp_integer_value(lp, block + i))
            PUSH(matching, picef->cycles.items[i]);
    for (int i = 0; i < picef->links.count; i++) {
        Link link = picef->links.items[i];
        if (!lp_integer_value(lp, block + picef->cycles.count + i))
            continue;
        if (link.position == 1)
            PUSH(matching, (Exchange){.chain = true, .size = 1, .vertices = {link.arc.from}});
        for (int j = 0; j < matching->count; j++) {
            Exchange *chain = &matching->items[j];
            if (chain->chain && chain->size == link.position &&
                chain->vertices[chain->size - 1] == link.arc.from)
                chain->vertices[chain->size++] = link.arc.to;
        }
    }
}

/* A surviving planned pair outweighs all else. Beyond that, each cycle and each planned pair in a
 * chain counts 1, failed or not. The second block has the links before a chain first fails. */
static int build_expanded(const Picef *picef, Lp *lp, const Graph *alive, const Repairer *repairer)
{
    int whole = picef_add_block(picef, lp, &repairer->transitory);
    Picef chains = *picef;
    chains.cycles.count = 0;
    int intact = picef_add_block(&chains, lp, alive);
    SCOPED Terms terms = {0};
    for (int v = 0; v < picef->size; v++) {
        picef_use(picef, whole, v, 1, &terms);
        lp_add_row(lp, -INFINITY, 1, &terms);
    }
    double weight = picef->size + 1;
    for (int i = 0; i < picef->cycles.count; i++) {
        const Exchange *cycle = &picef->cycles.items[i];
        int kept = graph_usable(alive, cycle) ? exchange_count(cycle, repairer->planned) : 0;
        lp_set_cost(lp, whole + i, weight * kept + 1);
    }
    for (int i = 0; i < picef->links.count; i++) {
        Link link = picef->links.items[i];
        int column = whole + picef->cycles.count + i;
        lp_set_cost(lp, column, repairer->planned[link.arc.to]);
        lp_set_cost(lp, intact + i, weight * repairer->planned[link.arc.to]);
        if (!graph_allows_arc(alive, link.arc))
            continue;
        PUSH(&terms, (Term){intact + i, 1});
        PUSH(&terms, (Term){column, -1});
        lp_add_row(lp, -INFINITY, 0, &terms);
    }
    return whole;
}

int picef_repair(const Picef *picef, Repairer *repairer, const Scenario *scenario, Matching *whole,
                 Matching *repair)
{
    Part outer = run_enter(repairer->run, PART_REPAIR_MIP);
    Graph *alive = &repairer->graph;
    int mark = graph_remove_scenario(alive, scenario), value = UNKNOWN;
    Lp *lp = lp_new(repairer->run);
    int block = build_expanded(picef, lp, alive, repairer);
    if (lp_solve_integer(lp, INFINITY) == ANSWER_FOUND) {
        LocalSearch *search = repairer->packer.search;
        picef_read(picef, lp, block, whole);
        local_search_trim(search, &repairer->transitory, repairer->planned, whole);
        matching_assign(repair, whole);
        value = local_search_trim(search, alive, repairer->planned, repair);
    }
    lp_free(lp);
    graph_restore(alive, mark);
    run_leave(repairer->run, outer, value != UNKNOWN);
    return value;
}
