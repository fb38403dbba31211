/* The LP is solved by column generation, and maximises the first objective that is not yet a floor.
 * An exchange that the graph loses only gets a penalty, so the solution stays feasible and the
 * primal method is all that is needed. Each bound is summed anew from the dual values, so it holds
 * whatever the penalty or rounding did to the simplex. */
#include "pack/diver.h"

#include "pack/branch.h"
#include "pack/catalogue.h"
#include "pack/simplex.h"

#include <assert.h>
#include <limits.h>

static const double MOST_PENALTY = 1e4; /* beyond which the simplex loses its accuracy */
enum { MOST_OBJECTIVES = SIMPLEX_FLOORS + 1 };
enum { LEAST_SIZE = 30 }; /* efforts grow with the pairs matched plus this */

struct Diver {
    Run *run;
    Simplex simplex; /* the number of its floors is that of its objective */
    Catalogue *catalogue;
    LocalSearch *search;
    int failures;
    int64_t useful, wasted; /* work */

    Graph *graph;
    const bool *wanted;
    Matching *best;
    bool opened; /* the LP has this graph */
    int count;   /* of objectives */
    Weights objectives[MOST_OBJECTIVES];
    int reached[MOST_OBJECTIVES]; /* by `best` */
    int *giver;                   /* per vertex: where the arc into it that has a weight starts */

    double penalty, *gain;
    double bound;      /* on any packing that meets the floors, after a NONE */
    Solution solution; /* after a FOUND */

    double target;
    int64_t until; /* in Run.work */
    BranchHistory *history;
    int *donors; /* per vertex: the arcs into it that are left */
    Matching found, rounded;
};

Diver *diver_new(Run *run, int size)
{
    return BOXED((Diver){.run = run,
                         .simplex = simplex_new(run, size),
                         .catalogue = catalogue_new(run, size),
                         .giver = NEW(int, size),
                         .gain = NEW(double, size),
                         .search = local_search_new(run, size),
                         .history = NEW(BranchHistory, size),
                         .donors = NEW(int, size)});
}

void diver_free(Diver *diver)
{
    simplex_free(&diver->simplex);
    catalogue_free(diver->catalogue);
    local_search_free(diver->search);
    FREE(diver->giver, diver->gain, diver->solution.items, diver->history, diver->donors,
         diver->found.items, diver->rounded.items, diver);
}

void diver_clear(Diver *diver)
{
    simplex_clear(&diver->simplex);
}

void diver_start(Diver *diver, Graph *graph, const bool *wanted, Matching *best)
{
    if (diver->simplex.floors)
        diver_clear(diver);
    diver->graph = graph;
    diver->wanted = wanted;
    diver->best = best;
    diver->opened = false;
    diver->count = 0;
}

/* By the objectives from `first` to the one that it maximises, which may become a floor too. */
static void appraise(const Diver *diver, Variable *variable, const Exchange *exchange, int first)
{
    for (int level = first; level <= diver->simplex.floors; level++) {
        double worth = weights_of_exchange(&diver->objectives[level], diver->graph->pool, exchange);
        if (level < SIMPLEX_FLOORS)
            variable->floors[level] = (int8_t)worth;
        variable->cost = worth - variable->banned * diver->penalty;
    }
}

static void offer(Diver *diver, const Matching *exchanges)
{
    for (int i = 0; i < exchanges->count; i++) {
        Variable variable = simplex_variable(&diver->simplex, &exchanges->items[i]);
        appraise(diver, &variable, &exchanges->items[i], 0);
        simplex_add(&diver->simplex, variable);
    }
}

static void set_costs(const Diver *diver, Variable *variables, int count)
{
    for (int i = 0; i < count; i++) {
        if (variables[i].slack)
            continue;
        Exchange exchange = simplex_exchange(&variables[i]);
        variables[i].banned = graph_usable(diver->graph, &exchange) < exchange.size;
        appraise(diver, &variables[i], &exchange, diver->simplex.floors);
    }
    diver->run->work += 20L * count;
}

static void set_penalty(Diver *diver, double penalty)
{
    Simplex *simplex = &diver->simplex;
    diver->penalty = penalty;
    set_costs(diver, simplex->basis, simplex->count);
    set_costs(diver, simplex->nonbasic.items, simplex->nonbasic.count);
    simplex_reprice(simplex);
}

/* Must follow a change of the graph or the objective. */
static void refresh(Diver *diver)
{
    set_penalty(diver, diver->simplex.floors ? diver->run->tuning.diver_floor_penalty : 1);
}

/* Sets `found`, and if that is empty, `bound`. Under any duals that are not negative, a packing is
 * worth at most the duals times the limits, plus the gains of its exchanges. */
static void price(Diver *diver)
{
    const double *dual = diver->simplex.dual;
    const Graph *graph = diver->graph;
    Gains gains = {.vertex = diver->gain};
    double bound = 0;
    for (int v = 0; v < graph->size; v++) {
        diver->gain[v] = -MAX(dual[v], 0);
        bound += bitset_has(graph->open, v) ? MAX(dual[v], 0) : 0;
    }
    for (int level = 0; level <= diver->simplex.floors; level++) {
        const Weights *objective = &diver->objectives[level];
        bool is_floor = level < diver->simplex.floors;
        double weight = is_floor ? MAX(dual[graph->size + level], 0) : 1;
        bound -= is_floor ? weight * diver->reached[level] : 0;
        for (int v = 0; v < graph->size; v++)
            diver->gain[v] += weight * weights_of_vertex(objective, v);
        if (objective->arc) {
            gains.giver = diver->giver;
            gains.arc = weight;
        }
    }
    double most = catalogue_find(diver->catalogue, &gains, diver->run->tuning.pricing_tolerance,
                                 &diver->found);
    diver->bound = bound + graph->size * most;
}

static bool is_worth(const Diver *diver, int target)
{
    const Simplex *simplex = &diver->simplex;
    double worth = 0, banned = 0;
    for (int i = 0; i < simplex->count; i++) {
        worth += simplex->basis[i].cost * simplex->value[i];
        banned += simplex->basis[i].banned * simplex->value[i];
    }
    return banned < diver->run->tuning.diver_zero &&
           worth + banned * diver->penalty > target - diver->run->tuning.diver_zero;
}

/* FOUND as soon as a solution is worth `target`, and NONE if no packing is. UNDECIDED if the effort
 * is spent, or the run is stopped, or the simplex fails, which must then be cleared. */
static Answer reach(Diver *diver, int target)
{
    Simplex *simplex = &diver->simplex;
    while (!is_worth(diver, target)) {
        Answer step = diver->run->work < diver->until ? simplex_step(simplex) : ANSWER_UNDECIDED;
        if (step == ANSWER_FOUND)
            continue;
        if (step == ANSWER_UNDECIDED || run_stopped(diver->run))
            return ANSWER_UNDECIDED;
        price(diver);
        if (diver->found.count) {
            simplex_forget(simplex, diver->run->tuning.simplex_columns * simplex->count);
            offer(diver, &diver->found);
        } else if (diver->bound < target) {
            return ANSWER_NONE;
        } else if (diver->penalty < MOST_PENALTY) {
            set_penalty(diver, 4 * diver->penalty);
        } else {
            return ANSWER_UNDECIDED;
        }
    }
    diver->solution.count = 0;
    for (int i = 0; i < simplex->count; i++)
        if (simplex->value[i] > diver->run->tuning.diver_zero && !simplex->basis[i].slack &&
            !simplex->basis[i].banned)
            PUSH(&diver->solution,
                 (SolutionEntry){simplex_exchange(&simplex->basis[i]), simplex->value[i]});
    return ANSWER_FOUND;
}

static int value_at(const Diver *diver, int level, const Matching *matching)
{
    return (int)weights_of_matching(&diver->objectives[level], diver->graph->pool, matching);
}

static Answer relax_node(void *context)
{
    Diver *diver = context;
    const Graph *graph = diver->graph;
    for (int v = 0; v < graph->size; v++)
        diver->donors[v] = graph_degree(graph, graph_in(graph, v));
    refresh(diver);
    return reach(diver, (int)diver->target);
}

/* Where no arcs compete, only the starts of one chain overlap, and the longest loses nothing. */
static Answer examine_node(void *context, bool integral)
{
    Diver *diver = context;
    int level = diver->count - 1;
    solution_round(&diver->solution, integral, &diver->rounded);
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
    while (diver->simplex.floors < diver->count - 1) {
        int least = diver->reached[diver->simplex.floors];
        if (reach(diver, least) != ANSWER_FOUND || !simplex_add_floor(&diver->simplex, least))
            return false;
        refresh(diver);
    }
    BranchTree tree = {.run = diver->run,
                       .graph = diver->graph,
                       .history = diver->history,
                       .options = diver->donors,
                       .nodes_left = LONG_MAX,
                       .context = diver,
                       .relax = relax_node,
                       .examine = examine_node,
                       .solution = &diver->solution,
                       .bound = &diver->target,
                       .target = &diver->target};
    CLEAR(diver->history, diver->graph->size);
    for (diver->target = most; diver->target > diver->reached[diver->count - 1];) {
        Answer root = relax_node(diver);
        Answer answer = root == ANSWER_FOUND ? branch_search(&tree) : root;
        if (answer != ANSWER_NONE)
            return answer == ANSWER_FOUND;
        diver->target = root == ANSWER_NONE ? floor(diver->bound) : diver->target - 1;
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
    const ArcList *arcs = &diver->graph->pool->arcs;
    diver->objectives[level] = weights;
    for (int v = 0; weights.arc && v < diver->graph->size; v++)
        diver->giver[v] = NOBODY;
    for (int a = 0; weights.arc && a < arcs->count; a++)
        if (weights.arc[a] > 0)
            diver->giver[arcs->items[a].to] = arcs->items[a].from;
    diver->reached[level] = value_at(diver, level, diver->best);
    if (diver->reached[level] >= most)
        return true;
    if (!run->tuning.diver || (diver->failures > 1 && diver->wasted > diver->useful))
        return false;
    int64_t before = run->work, size = matching_pairs(diver->best) + LEAST_SIZE;
    bool proved = diver->opened || catalogue_open(diver->catalogue, diver->graph, diver->wanted);
    if (proved) {
        diver->until =
            run->work +
            MIN((glance ? run->tuning.diver_glance : run->tuning.diver_effort) * size * size,
                run->tuning.diver_most_effort);
        refresh(diver);
        if (!diver->opened)
            offer(diver, diver->best);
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
