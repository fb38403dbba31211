#include "plan/back_arcs/lagrangian.h"

#include "attack/by_exchange.h"

#include <limits.h>

enum { MOST_STEPS = 4000000, MOST_ATTEMPTS = 3, WORTH_WORK = 100 };

typedef struct {
    int vertex, arc; /* the prices */
    int fee;         /* of the budgets */
    int bound;       /* on a packing's worth, less the fee */
    int attempts;
} Multipliers;

typedef struct {
    Deterministic *deterministic;
    ByExchange *cases;
    Columns columns;
    BranchAndPrice exact;
    struct {
        Multipliers *items;
        int count, capacity;
    } grid;
    Multipliers *multipliers; /* in force */
    ExchangeWeight worth;
    Objective objective;
    int promise; /* of the best packing so far */
    Matching *plan;
} Search;

static double worth_of(const void *context, const Exchange *exchange)
{
    const Search *search = context;
    const Multipliers *multipliers = search->multipliers;
    int worth = exchange_pairs(exchange);
    search->deterministic->run->work += WORTH_WORK;
    if (multipliers->vertex < worth)
        worth = MIN(worth, multipliers->vertex + by_exchange_keeps(search->cases, exchange, 1, 0));
    if (multipliers->arc < MIN(worth, multipliers->vertex))
        worth = MIN(worth, multipliers->arc + by_exchange_keeps(search->cases, exchange, 0, 1));
    return worth;
}

static bool take_any(void *context, const Exchange *exchange, double gain)
{
    (void)context, (void)exchange, (void)gain;
    return true;
}

/* An exchange's pairs say little of its worth, so pricing may have to look at them all. */
static bool can_list_all(Columns *columns, const Graph *graph)
{
    PricingProblem prices = {.graph = graph, .weight = columns->weight, .bonus = 1};
    return pricer_list(columns->pricer, &prices, 0, MOST_STEPS, take_any, NULL);
}

/* A vertex can do all that an arc can, so it is never the cheaper. Dear grid come first, as they
 * favour large plans. */
static void list_grid(Search *search, int vertex_budget, int arc_budget)
{
    const Graph *graph = &search->deterministic->graph;
    int dearest = MAX(graph->cycle_cap, graph->pool->ndds ? graph->chain_cap : 0);
    for (int vertex = dearest; vertex >= (vertex_budget ? 0 : dearest); vertex--) {
        for (int arc = vertex; arc >= (arc_budget ? 0 : vertex); arc--) {
            int fee = vertex * vertex_budget + arc * arc_budget;
            PUSH(&search->grid,
                 (Multipliers){vertex, arc, fee, search->deterministic->bound - fee, 0});
        }
    }
}

static void take_offer(void *context, Matching *packing, Origin origin, double *target)
{
    (void)origin;
    Search *search = context;
    const Pool *pool = search->deterministic->graph.pool;
    int fee = search->multipliers->fee;
    int promise = (int)weights_of_matching(&search->objective.weights, pool, packing) - fee;
    if (promise > search->promise) {
        search->promise = promise;
        matching_assign(search->plan, packing);
    }
    *target =
        search->promise >= search->multipliers->bound ? INFINITY : search->promise + fee + 1.0;
}

/* First the LP, then one attempt of the exact search at a time. */
static void examine(Search *search, Multipliers *multipliers)
{
    search->multipliers = multipliers;
    if (!multipliers->attempts++) {
        if (columns_solve(&search->columns, &search->objective))
            multipliers->bound =
                MIN(multipliers->bound, (int)columns_bound(&search->columns) - multipliers->fee);
        return;
    }
    Problem problem = {.columns = &search->columns,
                       .graph = &search->deterministic->graph,
                       .objective = search->objective,
                       .target = search->promise + multipliers->fee + 1,
                       .unit = 1,
                       .offer = take_offer,
                       .context = search};
    if (branch_and_price_attempt(&search->exact, &problem, multipliers->attempts - 2) ==
        ANSWER_NONE)
        multipliers->bound = search->promise;
}

/* The one with the highest bound, of those with no more than so many attempts; or NULL. */
static Multipliers *most_promising(const Search *search, int attempts)
{
    Multipliers *best = NULL;
    for (int i = 0; i < search->grid.count; i++) {
        Multipliers *multipliers = &search->grid.items[i];
        if (multipliers->attempts <= attempts &&
            multipliers->bound > (best ? best->bound : search->promise))
            best = multipliers;
    }
    return best;
}

int lagrangian_search(Deterministic *deterministic, int vertex_budget, int arc_budget, int known,
                      Matching *plan)
{
    Run *run = deterministic->run;
    Graph *graph = &deterministic->graph;
    /* The exact search narrows the graph, and a repair may use what that removes. */
    Graph whole = graph_new(
        graph->pool, &(Settings){.cycle_cap = graph->cycle_cap, .chain_cap = graph->chain_cap});
    Search search = {
        .deterministic = deterministic,
        .cases = by_exchange_new(run, &whole),
        .columns = columns_new(run, graph->pool),
        .exact = branch_and_price_new(run, graph->size),
        .worth = {.worth = worth_of, .context = &search},
        .objective = {.graph = graph,
                      .weights = {.counted = deterministic->pairs, .whole = &search.worth}},
        .promise = known,
        .plan = plan};
    int bound = deterministic->bound;
    if (can_list_all(&search.columns, graph)) {
        list_grid(&search, vertex_budget, arc_budget);
        columns_seed(&search.columns, &deterministic->largest);
        for (Multipliers *next;
             !run_stopped(run) && (next = most_promising(&search, MOST_ATTEMPTS));)
            examine(&search, next);
        const Multipliers *highest = most_promising(&search, INT_MAX);
        bound = highest ? highest->bound : search.promise;
    }
    free(search.grid.items);
    branch_and_price_free(&search.exact);
    columns_free(&search.columns);
    by_exchange_free(search.cases);
    graph_free(&whole);
    return bound;
}
