#include "pack/diver.h"

#include "pack/branch.h"
#include "pack/relaxation.h"

#include <assert.h>
#include <limits.h>

enum { LEAST_SIZE = 30 }; /* efforts grow with the pairs matched plus this */

struct Diver {
    Run *run;
    Relaxation lp;
    LocalSearch *search;
    int failures;
    int64_t useful, wasted; /* work */

    Graph *graph;
    const bool *wanted;
    Matching *best;
    bool opened;                  /* the LP has this graph */
    int count;                    /* of objectives */
    int reached[MOST_OBJECTIVES]; /* by `best` */

    double target;
    int64_t until; /* in Run.work */
    BranchHistory *history;
    int *donors; /* per vertex: the arcs into it that are left */
    Matching rounded;
};

Diver *diver_new(Run *run, int size)
{
    return BOXED((Diver){.run = run,
                         .lp = relaxation_new(run, size),
                         .search = local_search_new(run, size),
                         .history = NEW(BranchHistory, size),
                         .donors = NEW(int, size)});
}

void diver_free(Diver *diver)
{
    relaxation_free(&diver->lp);
    local_search_free(diver->search);
    FREE(diver->history, diver->donors);
    matching_free(&diver->rounded);
    free(diver);
}

void diver_clear(Diver *diver)
{
    simplex_clear(&diver->lp.simplex);
}

void diver_start(Diver *diver, Graph *graph, const bool *wanted, Matching *best)
{
    if (relaxation_level(&diver->lp))
        diver_clear(diver);
    diver->graph = graph;
    diver->wanted = wanted;
    diver->best = best;
    diver->opened = false;
    diver->count = 0;
}

static int value_at(const Diver *diver, int level, const Matching *matching)
{
    return (int)weights_of_matching(&diver->lp.objectives[level], diver->graph->pool, matching);
}

static Answer relax_node(void *context)
{
    Diver *diver = context;
    const Graph *graph = diver->graph;
    for (int v = 0; v < graph->size; v++)
        diver->donors[v] =
            pool_is_ndd(graph->pool, v) ? INT_MAX / 2 : graph_degree(graph, graph_in(graph, v));
    relaxation_refresh(&diver->lp);
    return relaxation_reach(&diver->lp, (int)diver->target, diver->until);
}

/* Where no arcs compete, only the starts of one chain overlap, and the longest loses nothing. */
static Answer examine_node(void *context, bool integral)
{
    Diver *diver = context;
    int level = diver->count - 1;
    solution_round(&diver->lp.solution, diver->graph->size, integral, &diver->rounded);
    local_search_improve(diver->search, diver->graph, diver->wanted, &diver->rounded,
                         level ? diver->reached[0] : (int)diver->target,
                         diver->run->tuning.diver_moves);
    bool better = value_at(diver, level, &diver->rounded) > diver->reached[level];
    for (int earlier = 0; better && earlier < level; earlier++)
        better = value_at(diver, earlier, &diver->rounded) >= diver->reached[earlier];
    if (better) {
        diver->reached[level] = value_at(diver, level, &diver->rounded);
        matching_assign(diver->best, &diver->rounded);
    }
    return diver->reached[level] >= diver->target ? ANSWER_FOUND : ANSWER_UNDECIDED;
}

/* The LP's bound is nearly always right, so the target starts there and falls. */
static bool search(Diver *diver, int most)
{
    Relaxation *lp = &diver->lp;
    while (relaxation_level(lp) < diver->count - 1) {
        int least = diver->reached[relaxation_level(lp)];
        if (relaxation_reach(lp, least, diver->until) != ANSWER_FOUND ||
            !relaxation_hold(lp, least))
            return false;
    }
    BranchTree tree = {.run = diver->run,
                       .graph = diver->graph,
                       .history = diver->history,
                       .options = diver->donors,
                       .nodes_left = LONG_MAX,
                       .context = diver,
                       .relax = relax_node,
                       .examine = examine_node,
                       .solution = &lp->solution,
                       .bound = &diver->target,
                       .target = &diver->target};
    CLEAR(diver->history, diver->graph->size);
    for (diver->target = most; diver->target > diver->reached[diver->count - 1];) {
        Answer root = relax_node(diver);
        Answer answer = root == ANSWER_FOUND ? branch_search(&tree) : root;
        if (answer != ANSWER_NONE)
            return answer == ANSWER_FOUND;
        diver->target = root == ANSWER_NONE ? floor(lp->bound) : diver->target - 1;
    }
    return true;
}

/* The LP hears of the graph and the earlier objectives only when it is needed, which it often is
 * not. */
bool diver_improve(Diver *diver, Weights weights, int most, bool glance)
{
    assert(diver->count < MOST_OBJECTIVES);
    Run *run = diver->run;
    int level = diver->count++;
    relaxation_set_objective(&diver->lp, level, weights, diver->graph->pool);
    diver->reached[level] = value_at(diver, level, diver->best);
    if (diver->reached[level] >= most)
        return true;
    if (!run->tuning.diver || (diver->failures > 1 && diver->wasted > diver->useful))
        return false;
    int64_t before = run->work, size = matching_pairs(diver->best) + LEAST_SIZE;
    bool proved = diver->opened || relaxation_open(&diver->lp, diver->graph, diver->wanted);
    if (proved) {
        diver->until =
            run->work +
            MIN((glance ? run->tuning.diver_glance : run->tuning.diver_effort) * size * size,
                run->tuning.diver_most_effort);
        relaxation_refresh(&diver->lp);
        if (!diver->opened)
            relaxation_offer(&diver->lp, diver->best);
        diver->opened = true;
        proved = search(diver, most);
    }
    if (!proved && run->work < diver->until)
        diver_clear(diver);
    if (!glance) {
        diver->failures += !proved;
        *(proved ? &diver->useful : &diver->wasted) += run->work - before;
    }
    return proved;
}
