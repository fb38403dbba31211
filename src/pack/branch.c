#include "pack/branch.h"

static const double WHOLE = 1e-5;
/* What a vertex counts for before it has any conflicts. */
static const double PRIOR_CONFLICTS = 0.3;

typedef struct {
    Arc arc;
    double flow;
} Flow;

typedef struct {
    Flow *items;
    int count, capacity;
} Flows;

typedef struct {
    int leaving, entering; /* used arcs */
    int listed;            /* exchanges through it */
} Degree;

static int by_arc(const void *left, const void *right)
{
    const Flow *a = left, *b = right;
    return a->arc.from != b->arc.from ? a->arc.from - b->arc.from : a->arc.to - b->arc.to;
}

static Flows used_arcs(const Columns *columns)
{
    Flows flows = {0};
    for (int i = 0; i < columns->list.count; i++) {
        const Column *column = &columns->list.items[i];
        for (int j = 0; column->value > WHOLE / 10 && j < exchange_pairs(&column->exchange); j++)
            PUSH(&flows, (Flow){exchange_arc(&column->exchange, j), column->value});
    }
    if (flows.count)
        qsort(flows.items, (size_t)flows.count, sizeof(Flow), by_arc);
    int count = 0;
    for (int i = 0; i < flows.count; i++) {
        if (count && !by_arc(&flows.items[count - 1], &flows.items[i]))
            flows.items[count - 1].flow += flows.items[i].flow;
        else
            flows.items[count++] = flows.items[i];
    }
    flows.count = count;
    return flows;
}

/* Of the used arcs that share an end with another. */
static bool choose_arc(const Columns *columns, const Shortlist *list, const BranchHistory *history,
                       Branch *branch)
{
    Flows flows = used_arcs(columns);
    Degree *degree = NEW(Degree, columns->size);
    for (int i = 0; i < flows.count; i++) {
        degree[flows.items[i].arc.from].leaving++;
        degree[flows.items[i].arc.to].entering++;
    }
    for (int i = 0; i < list->count; i++)
        for (int j = 0; j < list->items[i].exchange.size; j++)
            degree[list->items[i].exchange.vertices[j]].listed++;
    double most = -1;
    for (int i = 0; i < flows.count; i++) {
        Arc arc = flows.items[i].arc;
        Degree from = degree[arc.from], to = degree[arc.to];
        double flow = flows.items[i].flow;
        double score =
            (PRIOR_CONFLICTS + history[arc.from].conflicts + history[arc.to].conflicts) * flow;
        if (list->count)
            score *= fabs(1 - flow) / (1 + MIN(from.listed, to.listed));
        if (from.leaving + to.entering > 2 && score > most) {
            most = score;
            *branch = arc;
        }
    }
    free(degree);
    free(flows.items);
    return most >= 0;
}

/* A side that has not been tried is expected to use up half the slack. */
static double expected_drop(const BranchHistory *past, bool keep)
{
    return (past->drop[keep] + 0.5) / (past->tries[keep] + 1);
}

/* Of those that are used in part, the one whose two sides have lowered the LP most. */
static double choose_vertex(const Columns *columns, const BranchHistory *history, Branch *branch)
{
    double most = 0;
    for (int v = 0; v < columns->size; v++) {
        double use = columns->use[v];
        double score =
            expected_drop(&history[v], true) * expected_drop(&history[v], false) * (1 + use / 100);
        if (use > WHOLE && use < 1 - WHOLE && !columns->required[v] && score > most) {
            most = score;
            *branch = (Branch){v, v};
        }
    }
    return most;
}

bool branch_choose(const Columns *columns, const Shortlist *list, const BranchHistory *history,
                   bool vertices_first, Branch *branch)
{
    double score = choose_vertex(columns, history, branch);
    return (vertices_first && score > 0) || choose_arc(columns, list, history, branch) || score > 0;
}

static bool has_rival(const Graph *graph, Arc arc)
{
    int ways = 0;
    for (int w = 0; w < graph->words; w++)
        ways += __builtin_popcountll(graph_out(graph, arc.from)[w] & graph->open[w]) +
                __builtin_popcountll(graph_in(graph, arc.to)[w] & graph->open[w]);
    return ways > 2;
}

static bool choose_free_vertex(const Columns *columns, const Graph *graph, bool used,
                               Branch *branch)
{
    for (int v = 0; v < columns->size; v++) {
        if (bitset_has(graph->open, v) && !columns->required[v] &&
            (columns->use[v] > WHOLE) == used) {
            *branch = (Branch){v, v};
            return true;
        }
    }
    return false;
}

bool branch_choose_whole(const Columns *columns, const Graph *graph, Branch *branch)
{
    Flows flows = used_arcs(columns);
    int i = 0;
    while (i < flows.count && !has_rival(graph, flows.items[i].arc))
        i++;
    if (i < flows.count)
        *branch = flows.items[i].arc;
    free(flows.items);
    return i < flows.count || choose_free_vertex(columns, graph, true, branch) ||
           choose_free_vertex(columns, graph, false, branch);
}
