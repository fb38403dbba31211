#include "pack/packer.h"

#include <limits.h>

typedef struct {
    Packer *packer;
    Graph *graph;
    Objective objective;
    Matching *best;
    int value, bound, enough;
} Cover;

Packer packer_new(Run *run, const Pool *pool)
{
    return (Packer){.run = run,
                    .columns = columns_new(run, pool),
                    .exact = branch_and_price_new(run, pool_size(pool)),
                    .search = local_search_new(run, pool_size(pool))};
}

void packer_free(Packer *packer)
{
    columns_free(&packer->columns);
    branch_and_price_free(&packer->exact);
    local_search_free(packer->search);
    matching_free(&packer->rounded);
}

/* Prefers many short exchanges, which a failure hurts less, and never adds up to a pair. */
static double exchange_bonus(const Graph *graph)
{
    return 0.1 / MAX(graph->size, 100);
}

/* As on sparse pools, where the exact search is then the quicker way. */
static bool rounding_fails(const Packer *packer)
{
    return packer->misses > packer->hits + 1;
}

int packer_patience(const Packer *packer, const Graph *graph)
{
    return local_search_patience(graph) / (rounding_fails(packer) ? 8 : 1);
}

/* Keeps what so many moves of local search make of the matching, if that is the best so far. */
static void polish(Cover *cover, Matching *matching, int moves)
{
    int value = local_search_improve(cover->packer->search, cover->graph, cover->objective.wanted,
                                     matching, MIN(cover->bound, cover->enough), moves);
    if (value > cover->value) {
        cover->value = value;
        matching_assign(cover->best, matching);
    }
}

static bool is_settled(const Cover *cover)
{
    return cover->value >= MIN(cover->bound, cover->enough);
}

static void take_offer(void *context, Matching *matching, bool integral, double *target)
{
    Cover *cover = context;
    polish(cover, matching, integral ? 0 : packer_patience(cover->packer, cover->graph) / 8);
    *target = is_settled(cover) ? INFINITY : cover->value + 1.0;
}

static Cover cover_new(Packer *packer, Graph *graph, const bool *wanted, Matching *matching,
                       int enough)
{
    /* Where any packing that is enough will do, the pivots for short exchanges do not pay. */
    bool any_length = !packer->run->tuning.short_exchanges || packer->any_length ||
                      enough < INT_MAX || rounding_fails(packer);
    return (Cover){.packer = packer,
                   .graph = graph,
                   .objective = {.graph = graph,
                                 .wanted = wanted,
                                 .weights.counted = wanted,
                                 .bonus = any_length ? 0 : exchange_bonus(graph)},
                   .best = matching,
                   .value = local_search_trim(packer->search, graph, wanted, matching),
                   .bound = (int)weights_ceiling(&(Weights){.counted = wanted}, graph),
                   .enough = enough};
}

/* A value that is only enough was found by rounding and local search, and is not proved. */
static Packing packing_of(const Cover *cover, Proof proof)
{
    proof = cover->value < cover->bound ? PROOF_LOCAL_SEARCH : proof;
    return (Packing){cover->value, cover->bound, proof};
}

static Packing close_gap(Cover *cover)
{
    Packer *packer = cover->packer;
    Problem problem = {.columns = &packer->columns,
                       .graph = cover->graph,
                       .objective = cover->objective,
                       .target = cover->value + 1,
                       .offer = take_offer,
                       .context = cover};
    problem.objective.bonus = 0;
    problem.objective.expanded = NULL;
    if (branch_and_price_search(&packer->exact, &problem, packer->first_attempt,
                                packer->attempts ? packer->attempts : INT_MAX) == ANSWER_NONE)
        cover->bound = cover->value;
    return packing_of(cover, PROOF_MIP);
}

/* Column generation, rounding and local search. Returns false if that leaves a gap. */
static bool generate(Cover *cover)
{
    Packer *packer = cover->packer;
    Part outer = run_enter(packer->run, PART_COLUMN_GENERATION);
    if (!is_settled(cover) || cover->objective.expanded) {
        columns_seed(&packer->columns, cover->best);
        if (columns_solve(&packer->columns, &cover->objective))
            cover->bound = MIN(cover->bound, (int)packer->columns.bound);
    }
    if (!is_settled(cover) && !run_stopped(packer->run)) {
        solution_round(&packer->columns.solution, false, &packer->rounded);
        polish(cover, &packer->rounded, packer_patience(packer, cover->graph));
        ++*(is_settled(cover) ? &packer->hits : &packer->misses);
    }
    run_leave(packer->run, outer, is_settled(cover));
    return is_settled(cover) || run_stopped(packer->run);
}

Packing packer_solve(Packer *packer, Graph *graph, const bool *wanted, Matching *matching,
                     int enough)
{
    Cover cover = cover_new(packer, graph, wanted, matching, enough);
    return generate(&cover) ? packing_of(&cover, PROOF_COLUMN_GENERATION) : close_gap(&cover);
}

Packing packer_solve_expanded(Packer *packer, Graph *graph, const Graph *whole, const bool *wanted,
                              Matching *matching, Matching *failed)
{
    matching->count = failed->count = 0;
    Cover cover = cover_new(packer, graph, wanted, matching, INT_MAX);
    cover.objective.expanded = whole;
    cover.objective.bonus = exchange_bonus(graph);
    if (!generate(&cover))
        return close_gap(&cover);
    /* The failed exchanges of the LP's solution that fit beside the matching. */
    solution_round(&packer->columns.solution, false, &packer->rounded);
    for (int i = 0; packer->run->status == STATUS_OPTIMAL && i < packer->rounded.count; i++) {
        const Exchange *exchange = &packer->rounded.items[i];
        bool fits = graph_usable(graph, exchange) < exchange->size;
        for (int j = 0; fits && j < exchange->size; j++)
            fits = !matching_exchange_of(matching, exchange->vertices[j]);
        if (fits)
            PUSH(failed, *exchange);
    }
    return packing_of(&cover, PROOF_COLUMN_GENERATION);
}
