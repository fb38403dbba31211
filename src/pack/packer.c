#include "pack/packer.h"

#include "pack/odd_sets.h"

#include <limits.h>

typedef struct {
    Packer *packer;
    Graph *graph;
    Objective objective;
    Matching *best;
    int value, enough;
} Problem;

Packer packer_new(Run *run, int size)
{
    return (Packer){
        .run = run, .columns = columns_new(run, size), .search = local_search_new(run, size)};
}

void packer_free(Packer *packer)
{
    columns_free(&packer->columns);
    local_search_free(packer->search);
    matching_free(&packer->rounded);
}

/* Prefers many short exchanges, which a failure hurts less, and never adds up to a pair. */
static double exchange_bonus(const Graph *graph)
{
    return 0.1 / MAX(graph->size, 100);
}

static int patience(const Graph *graph)
{
    return 50 + 2 * graph->size;
}

static int open_wanted(const Graph *graph, const bool *wanted)
{
    int count = 0;
    for (int v = 0; v < graph->size; v++)
        count += wanted[v] && bitset_has(graph->open, v);
    return count;
}

/* Solves the LP, tries to reach its value, and returns its bound; UNKNOWN if stopped. */
static int relax(Problem *problem)
{
    Packer *packer = problem->packer;
    if (!columns_solve(&packer->columns, &problem->objective))
        return UNKNOWN;
    int bound = (int)floor(lp_objective(packer->columns.lp) + 0.01);
    if (bound <= problem->value)
        return bound;
    columns_round(&packer->columns, &packer->rounded);
    int value = local_search_improve(packer->search, problem->graph, problem->objective.wanted,
                                     &packer->rounded, MIN(bound, problem->enough),
                                     patience(problem->graph));
    if (value > problem->value) {
        problem->value = value;
        matching_assign(problem->best, &packer->rounded);
    }
    return bound;
}

/* Below a node whose LP has just been solved. */
static void branch(Problem *problem, int bound)
{
    Graph *graph = problem->graph;
    Columns *columns = &problem->packer->columns;
    int mark = graph_mark(graph), cuts = 0;
    Arc arc;
    while (problem->value < MIN(bound, problem->enough) && columns_contested_arc(columns, &arc)) {
        int more = odd_sets_push(columns, graph);
        cuts += more;
        if (more) {
            bound = relax(problem);
            continue;
        }
        int before = graph_mark(graph);
        graph_remove_rivals(graph, arc);
        branch(problem, relax(problem));
        graph_restore(graph, before);
        if (problem->value >= MIN(bound, problem->enough))
            break;
        graph_remove_arc(graph, arc);
        bound = relax(problem);
    }
    odd_sets_pop(columns, cuts);
    graph_restore(graph, mark);
}

static Problem problem_new(Packer *packer, Graph *graph, const bool *wanted, Matching *matching,
                           int enough)
{
    return (Problem){
        .packer = packer,
        .graph = graph,
        .objective = {.graph = graph, .wanted = wanted, .bonus = exchange_bonus(graph)},
        .best = matching,
        .value = local_search_improve(packer->search, graph, wanted, matching, 0, 0),
        .enough = enough};
}

/* A value that is only enough was found by rounding and local search, and is not proved. */
static Packing packing_of(const Problem *problem, int bound, Proof proof)
{
    return (Packing){problem->value, bound, problem->value < bound ? PROOF_LOCAL_SEARCH : proof};
}

static Packing close_gap(Problem *problem, int bound, bool relaxed)
{
    Run *run = problem->packer->run;
    Part outer = run_enter(run, PART_REPAIR_MIP);
    branch(problem, relaxed ? bound : relax(problem));
    bool stopped = run->status != STATUS_OPTIMAL;
    run_leave(run, outer, !stopped);
    if (!stopped && problem->value < problem->enough)
        bound = problem->value;
    return packing_of(problem, bound, PROOF_MIP);
}

/* Starts with column generation. Returns false if that leaves a gap. */
static bool generate(Problem *problem, Packing *packing)
{
    Run *run = problem->packer->run;
    Part outer = run_enter(run, PART_COLUMN_GENERATION);
    int bound = open_wanted(problem->graph, problem->objective.wanted), relaxed = bound;
    if (problem->value < MIN(bound, problem->enough) || problem->objective.expanded) {
        columns_seed(&problem->packer->columns, problem->best);
        relaxed = relax(problem);
    }
    bound = relaxed == UNKNOWN ? bound : MIN(bound, relaxed);
    bool settled = problem->value >= MIN(bound, problem->enough);
    run_leave(run, outer, settled);
    *packing = packing_of(problem, bound, PROOF_COLUMN_GENERATION);
    return settled || relaxed == UNKNOWN;
}

Packing packer_solve(Packer *packer, Graph *graph, const bool *wanted, Matching *matching,
                     int enough)
{
    Problem problem = problem_new(packer, graph, wanted, matching, enough);
    Packing packing;
    return generate(&problem, &packing) ? packing : close_gap(&problem, packing.bound, true);
}

void packer_complete(Packer *packer, Graph *graph, const bool *wanted, Matching *matching)
{
    local_search_fill(packer->search, graph, wanted, matching);
    int mark = graph_mark(graph);
    for (int i = 0; i < matching->count; i++)
        graph_remove_exchange(graph, &matching->items[i]);
    /* Local search can miss an exchange, and the pricer cannot. A stopped run must still get a
     * complete plan, so this one has a clock of its own. */
    Run unhurried = run_begin(NULL, 0, 1);
    Pricer *pricer = pricer_new(&unhurried, graph->size);
    Prices prices = {.graph = graph, .prize = packer->columns.prize, .wanted = wanted};
    for (int v = 0; v < graph->size; v++)
        packer->columns.prize[v] = wanted[v];
    Matching *found = &packer->rounded;
    do {
        graph_remove_unreachable(graph);
        found->count = 0;
        pricer_find(pricer, &prices, found);
        for (int i = 0; i < found->count; i++) {
            if (graph_usable(graph, &found->items[i]) == found->items[i].size) {
                PUSH(matching, found->items[i]);
                graph_remove_exchange(graph, &found->items[i]);
            }
        }
    } while (found->count);
    pricer_free(pricer);
    graph_restore(graph, mark);
    matching_sort(matching);
}

/* The failed exchanges of the LP's solution that fit beside the matching. */
static void collect_failed(Packer *packer, const Graph *graph, const Matching *matching,
                           Matching *failed)
{
    bool *taken = matching_pair_flags(matching, graph->pool);
    for (int i = 0; i < matching->count; i++)
        taken[matching->items[i].vertices[0]] = true;
    columns_round(&packer->columns, &packer->rounded);
    for (int i = 0; i < packer->rounded.count; i++) {
        const Exchange *exchange = &packer->rounded.items[i];
        if (!exchange_count(exchange, taken) && graph_usable(graph, exchange) < exchange->size)
            PUSH(failed, *exchange);
    }
    free(taken);
}

Packing packer_solve_expanded(Packer *packer, Graph *graph, const Graph *whole, const bool *wanted,
                              Matching *matching, Matching *failed)
{
    matching->count = failed->count = 0;
    Problem problem = problem_new(packer, graph, wanted, matching, INT_MAX);
    problem.objective.expanded = whole;
    Packing packing;
    if (!generate(&problem, &packing)) {
        problem.objective.expanded = NULL;
        return close_gap(&problem, packing.bound, false);
    }
    if (packer->run->status == STATUS_OPTIMAL)
        collect_failed(packer, graph, matching, failed);
    return packing;
}
