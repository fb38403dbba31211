/* A Lagrangian bound for back-arcs, where failures are many.
 *
 * Let failures hit each exchange once at most. Choosing whom to hit is then a transportation
 * problem, whose dual has one integer multiplier for the vertex budget and one for the arc budget.
 * An exchange is worth the least of its pairs and what it keeps after a failure plus that failure's
 * multiplier. A plan keeps its worth less the budgets times their multipliers, at its best
 * multipliers. So the best packing over all multipliers bounds every guarantee from above. Hitting
 * an exchange twice seldom pays, so that packing is also nearly always the best plan. This keeps no
 * memory. */
#include "plan/planning.h"

#include "attack/by_exchange.h"

#include <limits.h>

enum { WORTH_WORK = 100 };

typedef struct {
    int vertex, arc;
    int constant; /* the budgets times these */
    int bound;    /* on a packing's worth, less the constant */
    int attempts;
} Multipliers;

typedef struct {
    Deterministic *deterministic;
    const FailureModel *model;
    ByExchange *cases;
    Columns columns;
    BranchAndPrice exact;
    LIST(Multipliers) grid;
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
    bool dominated = search->model->vertices_dominate && multipliers->arc >= multipliers->vertex;
    if (multipliers->arc < worth && !dominated)
        worth = MIN(worth, multipliers->arc + by_exchange_keeps(search->cases, exchange, 0, 1));
    return worth;
}

/* Where a vertex can do all that an arc can, its multiplier is never the lower. High multipliers
 * come first, as they favour large plans. */
static void list_grid(Search *search)
{
    const Graph *graph = &search->deterministic->graph;
    const FailureModel *model = search->model;
    int highest = MAX(graph->cycle_cap, graph->pool->ndds ? graph->chain_cap : 0);
    for (int vertex = highest; vertex >= (model->vertex_budget ? 0 : highest); vertex--) {
        int first = model->vertices_dominate ? vertex : highest;
        for (int arc = first; arc >= (model->arc_budget ? 0 : first); arc--) {
            int constant = vertex * model->vertex_budget + arc * model->arc_budget;
            PUSH(&search->grid,
                 (Multipliers){vertex, arc, constant, search->deterministic->bound - constant, 0});
        }
    }
}

static void take_offer(void *context, Matching *packing, bool integral, double *target)
{
    (void)integral;
    Search *search = context;
    const Pool *pool = search->deterministic->graph.pool;
    int constant = search->multipliers->constant;
    int promise = (int)weights_of_matching(&search->objective.weights, pool, packing) - constant;
    if (promise > search->promise) {
        search->promise = promise;
        matching_assign(search->plan, packing);
    }
    *target =
        search->promise >= search->multipliers->bound ? INFINITY : search->promise + constant + 1.0;
}

/* First the LP, then one attempt of the exact search at a time. */
static void examine(Search *search, Multipliers *multipliers)
{
    search->multipliers = multipliers;
    if (!multipliers->attempts++) {
        if (columns_solve(&search->columns, &search->objective))
            multipliers->bound =
                MIN(multipliers->bound, (int)search->columns.bound - multipliers->constant);
        return;
    }
    Problem problem = {.columns = &search->columns,
                       .graph = &search->deterministic->graph,
                       .objective = search->objective,
                       .target = search->promise + multipliers->constant + 1,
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

int lagrangian_search(const Planning *planning, int known, Matching *plan)
{
    Deterministic *deterministic = planning->deterministic;
    Run *run = planning->run;
    Graph *graph = &deterministic->graph;
    /* The exact search narrows the graph, and a repair may use what that removes. */
    SCOPED_BY(graph_free) Graph whole = graph_new(graph->pool, planning->settings);
    Search search = {
        .deterministic = deterministic,
        .model = planning->model,
        .cases = by_exchange_new(run, &whole, planning->model),
        .columns = columns_new(run, graph->pool),
        .exact = branch_and_price_new(run, graph->size),
        .worth = {.worth = worth_of, .context = &search},
        .objective = {.graph = graph,
                      .weights = {.counted = deterministic->pairs, .whole = &search.worth}},
        .promise = known,
        .plan = plan};
    int bound = deterministic->bound;
    /* An exchange's pairs say little of its worth, so pricing may have to look at them all. */
    if (pricer_list_all(run, graph, NULL, run->tuning.lagrangian_listing, NULL)) {
        list_grid(&search);
        columns_seed(&search.columns, &deterministic->largest);
        int attempts = run->tuning.lagrangian_attempts;
        for (Multipliers *next; (next = most_promising(&search, attempts)) && !run_stopped(run);)
            examine(&search, next);
        const Multipliers *highest = most_promising(&search, INT_MAX);
        bound = highest ? highest->bound : search.promise;
    }
    FREE(search.grid.items, search.cases);
    branch_and_price_free(&search.exact);
    columns_free(&search.columns);
    return bound;
}
