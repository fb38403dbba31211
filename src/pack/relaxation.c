#include "pack/relaxation.h"

static const double MOST_PENALTY = 1e4; /* beyond which the simplex loses its accuracy */

Relaxation relaxation_new(Run *run, int size)
{
    return (Relaxation){.run = run,
                        .simplex = simplex_new(run, size),
                        .catalogue = catalogue_new(run, size),
                        .giver = NEW(int, size),
                        .gain = NEW(double, size)};
}

void relaxation_free(Relaxation *relaxation)
{
    simplex_free(&relaxation->simplex);
    catalogue_free(relaxation->catalogue);
    FREE(relaxation->gain, relaxation->giver, relaxation->solution.items);
    matching_free(&relaxation->found);
}

void relaxation_set_objective(Relaxation *relaxation, int level, Weights weights, const Pool *pool)
{
    relaxation->objectives[level] = weights;
    for (int v = 0; weights.arc && v < pool_size(pool); v++)
        relaxation->giver[v] = NO_GIVER;
    for (int a = 0; weights.arc && a < pool->arcs.count; a++)
        if (weights.arc[a] > 0)
            relaxation->giver[pool->arcs.items[a].to] = pool->arcs.items[a].from;
}

bool relaxation_open(Relaxation *relaxation, const Graph *graph, const bool *wanted)
{
    relaxation->graph = graph;
    return catalogue_open(relaxation->catalogue, graph, wanted);
}

/* By the objectives from `first` to the one that it maximises, which may become a floor too. */
static void appraise(const Relaxation *relaxation, Variable *variable, const Exchange *exchange,
                     int first)
{
    for (int level = first; level <= relaxation_level(relaxation); level++) {
        double worth =
            weights_of_exchange(&relaxation->objectives[level], relaxation->graph->pool, exchange);
        if (level < SIMPLEX_FLOORS)
            variable->floors[level] = (int8_t)worth;
        variable->cost = worth - variable->banned * relaxation->penalty;
    }
}

void relaxation_offer(Relaxation *relaxation, const Matching *exchanges)
{
    for (int i = 0; i < exchanges->count; i++) {
        Variable variable = simplex_variable(&relaxation->simplex, &exchanges->items[i]);
        appraise(relaxation, &variable, &exchanges->items[i], 0);
        simplex_add(&relaxation->simplex, variable);
    }
}

static void set_costs(const Relaxation *relaxation, Variable *variables, int count)
{
    for (int i = 0; i < count; i++) {
        if (variables[i].slack)
            continue;
        Exchange exchange = simplex_exchange(&variables[i]);
        variables[i].banned = graph_usable(relaxation->graph, &exchange) < exchange.size;
        appraise(relaxation, &variables[i], &exchange, relaxation_level(relaxation));
    }
    relaxation->run->work += 20L * count;
}

static void set_penalty(Relaxation *relaxation, double penalty)
{
    Simplex *simplex = &relaxation->simplex;
    relaxation->penalty = penalty;
    set_costs(relaxation, simplex->basis, simplex->count);
    set_costs(relaxation, simplex->nonbasic.items, simplex->nonbasic.count);
    simplex_reprice(simplex);
}

void relaxation_refresh(Relaxation *relaxation)
{
    set_penalty(relaxation,
                relaxation_level(relaxation) ? relaxation->run->tuning.diver_floor_penalty : 1);
}

/* Sets `found`, and if that is empty, `bound`. Under any duals that are not negative, a packing is
 * worth at most the duals times the limits, plus the gains of its exchanges. */
static void price(Relaxation *relaxation)
{
    const double *dual = relaxation->simplex.dual;
    const Graph *graph = relaxation->graph;
    Gains gains = {.vertex = relaxation->gain};
    double bound = 0;
    for (int v = 0; v < graph->size; v++) {
        relaxation->gain[v] = -MAX(dual[v], 0);
        bound += bitset_has(graph->open, v) ? MAX(dual[v], 0) : 0;
    }
    for (int level = 0; level <= relaxation_level(relaxation); level++) {
        const Weights *objective = &relaxation->objectives[level];
        bool is_floor = level < relaxation_level(relaxation);
        double weight = is_floor ? MAX(dual[graph->size + level], 0) : 1;
        bound -= is_floor ? weight * relaxation->least[level] : 0;
        for (int v = 0; v < graph->size; v++)
            relaxation->gain[v] += weight * weights_of_vertex(objective, v);
        if (objective->arc) {
            gains.giver = relaxation->giver;
            gains.arc = weight;
        }
    }
    double most = catalogue_find(relaxation->catalogue, &gains,
                                 relaxation->run->tuning.pricing_tolerance, &relaxation->found);
    relaxation->bound = bound + graph->size * most;
}

static bool is_worth(const Relaxation *relaxation, int target)
{
    const Simplex *simplex = &relaxation->simplex;
    double worth = 0, banned = 0;
    for (int i = 0; i < simplex->count; i++) {
        worth += simplex->basis[i].cost * simplex->value[i];
        banned += simplex->basis[i].banned * simplex->value[i];
    }
    return banned < relaxation->run->tuning.diver_zero &&
           worth + banned * relaxation->penalty > target - relaxation->run->tuning.diver_zero;
}

Answer relaxation_reach(Relaxation *relaxation, int target, int64_t until)
{
    Simplex *simplex = &relaxation->simplex;
    while (!is_worth(relaxation, target)) {
        Answer step = relaxation->run->work < until ? simplex_step(simplex) : ANSWER_UNDECIDED;
        if (step == ANSWER_FOUND)
            continue;
        if (step == ANSWER_UNDECIDED || run_stopped(relaxation->run))
            return ANSWER_UNDECIDED;
        price(relaxation);
        if (relaxation->found.count) {
            simplex_forget(simplex, relaxation->run->tuning.simplex_columns * simplex->count);
            relaxation_offer(relaxation, &relaxation->found);
        } else if (relaxation->bound < target) {
            return ANSWER_NONE;
        } else if (relaxation->penalty < MOST_PENALTY) {
            set_penalty(relaxation, 4 * relaxation->penalty);
        } else {
            return ANSWER_UNDECIDED;
        }
    }
    relaxation->solution.count = 0;
    for (int i = 0; i < simplex->count; i++)
        if (simplex->value[i] > relaxation->run->tuning.diver_zero && !simplex->basis[i].slack &&
            !simplex->basis[i].banned)
            PUSH(&relaxation->solution,
                 (SolutionEntry){simplex_exchange(&simplex->basis[i]), simplex->value[i]});
    return ANSWER_FOUND;
}

bool relaxation_hold(Relaxation *relaxation, int least)
{
    relaxation->least[relaxation_level(relaxation)] = least;
    if (!simplex_add_floor(&relaxation->simplex, least))
        return false;
    relaxation_refresh(relaxation);
    return true;
}
