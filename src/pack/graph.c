#include "pack/graph.h"

Graph graph_new(const Pool *pool, const Settings *settings)
{
    int size = pool_size(pool), words = bitset_words(size), cells = size * words;
    Graph graph = {.pool = pool,
                   .size = size,
                   .words = words,
                   .cycle_cap = settings->cycle_cap,
                   .chain_cap = settings->chain_cap,
                   .open = NEW(Word, words),
                   .ndds = NEW(Word, words),
                   .out = NEW(Word, cells),
                   .in = NEW(Word, cells)};
    for (int v = 0; v < size; v++)
        if (pool_is_ndd(pool, v))
            bitset_add(graph.ndds, v);
    for (int a = 0; a < pool->arcs.count; a++) {
        Arc arc = pool->arcs.items[a];
        bitset_add(graph.open, arc.from);
        bitset_add(graph.open, arc.to);
        bitset_add(graph_out(&graph, arc.from), arc.to);
        bitset_add(graph_in(&graph, arc.to), arc.from);
    }
    return graph;
}

void graph_free(Graph *graph)
{
    FREE(graph->open, graph->ndds, graph->out, graph->in, graph->removed.items);
}

void graph_restore(Graph *graph, int mark)
{
    while (graph->removed.count > mark) {
        Arc arc = graph->removed.items[--graph->removed.count];
        if (arc.from == arc.to) {
            bitset_add(graph->open, arc.to);
        } else {
            bitset_add(graph_out(graph, arc.from), arc.to);
            bitset_add(graph_in(graph, arc.to), arc.from);
        }
    }
}

void graph_remove_vertex(Graph *graph, int vertex)
{
    if (!bitset_has(graph->open, vertex))
        return;
    bitset_remove(graph->open, vertex);
    PUSH(&graph->removed, (Arc){vertex, vertex});
}

void graph_remove_arc(Graph *graph, Arc arc)
{
    if (arc.from == arc.to)
        graph_remove_vertex(graph, arc.to);
    if (!graph_has_arc(graph, arc))
        return;
    bitset_remove(graph_out(graph, arc.from), arc.to);
    bitset_remove(graph_in(graph, arc.to), arc.from);
    PUSH(&graph->removed, arc);
}

int graph_remove_scenario(Graph *graph, const Scenario *scenario)
{
    int mark = graph_mark(graph);
    for (int i = 0; i < scenario->vertices.count + scenario->arcs.count; i++)
        graph_remove_arc(graph, scenario_element(scenario, i));
    return mark;
}

void graph_remove_as(Graph *graph, const Graph *other)
{
    for (int i = 0; i < other->removed.count; i++)
        graph_remove_arc(graph, other->removed.items[i]);
}

void graph_remove_exchange(Graph *graph, const Exchange *exchange)
{
    for (int i = 0; i < exchange->size; i++)
        graph_remove_vertex(graph, exchange->vertices[i]);
}

void graph_remove_rivals(Graph *graph, Arc arc)
{
    for (int v = 0; v < graph->size; v++) {
        if (v != arc.to && v != arc.from) {
            graph_remove_arc(graph, (Arc){arc.from, v});
            graph_remove_arc(graph, (Arc){v, arc.to});
        }
    }
}
