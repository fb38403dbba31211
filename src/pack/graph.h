/* The part of a pool that exchanges may use at the moment, as bit matrices. Vertices and arcs are
 * removed and restored in the reverse order. A graph owns its matrices and borrows the pool. */
#ifndef PACK_GRAPH_H
#define PACK_GRAPH_H

#include "base/bitset.h"
#include "base/list.h"
#include "base/owning.h"
#include "model/settings.h"

typedef struct {
    const Pool *pool;
    int size, words;
    int cycle_cap, chain_cap;
    Word *open; /* the vertices still there; `out` and `in` keep the arcs of the others */
    Word *out, *in, *ndds;
    ArcList removed; /* a vertex v stands as the arc (v, v) */
} Graph;

/* Vertices without arcs, such as the pinned ones, are never in it. */
Graph graph_new(const Pool *pool, const Settings *settings);
void graph_free(Graph *graph);

static inline Word *graph_out(const Graph *graph, int vertex)
{
    return graph->out + (size_t)vertex * (size_t)graph->words;
}

static inline Word *graph_in(const Graph *graph, int vertex)
{
    return graph->in + (size_t)vertex * (size_t)graph->words;
}

static inline bool graph_has_arc(const Graph *graph, Arc arc)
{
    return bitset_has(graph_out(graph, arc.from), arc.to);
}

/* The arc and both its ends are there. */
static inline bool graph_allows_arc(const Graph *graph, Arc arc)
{
    return bitset_has(graph->open, arc.from) && bitset_has(graph->open, arc.to) &&
           graph_has_arc(graph, arc);
}

/* How many of these neighbours are still there. */
static inline int graph_degree(const Graph *graph, const Word *neighbours)
{
    int degree = 0;
    for (int w = 0; w < graph->words; w++)
        degree += __builtin_popcountll(neighbours[w] & graph->open[w]);
    return degree;
}

/* Does the arc share its donor or its patient with another? */
static inline bool graph_has_rival(const Graph *graph, Arc arc)
{
    return graph_degree(graph, graph_out(graph, arc.from)) > 1 ||
           graph_degree(graph, graph_in(graph, arc.to)) > 1;
}

/* graph_restore undoes all removals since the mark. */
static inline int graph_mark(const Graph *graph)
{
    return graph->removed.count;
}

void graph_restore(Graph *graph, int mark);
void graph_remove_vertex(Graph *graph, int vertex);
/* Or vertex v, as the arc (v, v). */
void graph_remove_arc(Graph *graph, Arc arc);
/* Returns the mark that undoes it. */
int graph_remove_scenario(Graph *graph, const Scenario *scenario);
/* Removes what has been removed from another graph of the same pool. */
void graph_remove_as(Graph *graph, const Graph *other);
/* Removes its vertices. */
void graph_remove_exchange(Graph *graph, const Exchange *exchange);
/* Removes the other arcs out of the arc's donor and into its patient. */
void graph_remove_rivals(Graph *graph, Arc arc);

/* How many of the exchange's vertices can go ahead, within the caps: all, a chain's start, or 0. */
static inline int graph_usable(const Graph *graph, const Exchange *exchange)
{
    int size = 0,
        most = MIN(exchange->size, exchange->chain ? graph->chain_cap + 1 : graph->cycle_cap);
    while (size < most && bitset_has(graph->open, exchange->vertices[size]) &&
           (size == 0 || graph_has_arc(graph, exchange_arc(exchange, size - 1))))
        size++;
    if (exchange->chain)
        return size < 2 ? 0 : size;
    bool closed = size == exchange->size && graph_has_arc(graph, exchange_arc(exchange, size - 1));
    return closed ? size : 0;
}

/* Adds exchanges until none can be added. */
void complete_matching(const Graph *graph, Matching *matching);

#endif
