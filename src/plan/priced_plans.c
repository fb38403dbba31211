#include "plan/priced_plans.h"

#include "attack/by_exchange.h"

#include <limits.h>

enum { MOST_STEPS = 4000000, MOST_ATTEMPTS = 3, WORTH_WORK = 100 };

typedef struct {
    int vertex, arc; /* the prices */
    int fee;         /* of the budgets */
    int bound;       /* on a packing's worth, less the fee */
    int attempts;
} Tariff;

typedef struct {
    Ordinary *ordinary;
    ByExchange *cases;
    Columns columns;
    Exact exact;
    struct {
        Tariff *items;
        int count, capacity;
    } tariffs;
    Tariff *tariff; /* in force */
    ExchangePrize worth;
    Objective objective;
    int promise; /* of the best packing so far */
    Matching *plan;
} Search;

static double worth_of(const void *context, const Exchange *exchange)
{
    const Search *search = context;
    const Tariff *tariff = search->tariff;
    int worth = exchange_pairs(exchange);
    search->ordinary->run->work += WORTH_WORK;
    if (tariff->vertex < worth)
        worth = MIN(worth, tariff->vertex + by_exchange_keeps(search->cases, exchange, 1, 0));
    if (tariff->arc < MIN(worth, tariff->vertex))
        worth = MIN(worth, tariff->arc + by_exchange_keeps(search->cases, exchange, 0, 1));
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
    Prices prices = {.graph = graph, .prize = columns->prize, .bonus = 1};
    return pricer_list(columns->pricer, &prices, 0, MOST_STEPS, take_any, NULL);
}

/* A vertex can do all that an arc can, so it is never the cheaper. Dear tariffs come first, as they
 * favour large plans. */
static void list_tariffs(Search *search, int vertex_budget, int arc_budget)
{
    const Graph *graph = &search->ordinary->graph;
    int dearest = MAX(graph->cycle_cap, graph->pool->ndds ? graph->chain_cap : 0);
    for (int vertex = dearest; vertex >= (vertex_budget ? 0 : dearest); vertex--) {
        for (int arc = vertex; arc >= (arc_budget ? 0 : vertex); arc--) {
            int fee = vertex * vertex_budget + arc * arc_budget;
            PUSH(&search->tariffs, (Tariff){vertex, arc, fee, search->ordinary->bound - fee, 0});
        }
    }
}

static void take_offer(void *context, Matching *packing, Finding finding, double *target)
{
    (void)finding;
    Search *search = context;
    const Pool *pool = search->ordinary->graph.pool;
    int fee = search->tariff->fee;
    int promise = (int)prizes_of_matching(&search->objective.prizes, pool, packing) - fee;
    if (promise > search->promise) {
        search->promise = promise;
        matching_assign(search->plan, packing);
    }
    *target = search->promise >= search->tariff->bound ? INFINITY : search->promise + fee + 1.0;
}

/* First the LP, then one attempt of the exact search at a time. */
static void examine(Search *search, Tariff *tariff)
{
    search->tariff = tariff;
    if (!tariff->attempts++) {
        if (columns_solve(&search->columns, &search->objective))
            tariff->bound = MIN(tariff->bound, (int)columns_bound(&search->columns) - tariff->fee);
        return;
    }
    Quest quest = {.columns = &search->columns,
                   .graph = &search->ordinary->graph,
                   .objective = search->objective,
                   .target = search->promise + tariff->fee + 1,
                   .unit = 1,
                   .offer = take_offer,
                   .context = search};
    if (exact_attempt(&search->exact, &quest, tariff->attempts - 2) == ANSWER_NONE)
        tariff->bound = search->promise;
}

/* The one with the highest bound, of those with no more than so many attempts; or NULL. */
static Tariff *most_promising(const Search *search, int attempts)
{
    Tariff *best = NULL;
    for (int i = 0; i < search->tariffs.count; i++) {
        Tariff *tariff = &search->tariffs.items[i];
        if (tariff->attempts <= attempts && tariff->bound > (best ? best->bound : search->promise))
            best = tariff;
    }
    return best;
}

int priced_plans_search(Ordinary *ordinary, int vertex_budget, int arc_budget, int known,
                        Matching *plan)
{
    Run *run = ordinary->run;
    Graph *graph = &ordinary->graph;
    /* The exact search narrows the graph, and a repair may use what that removes. */
    Graph whole = graph_new(
        graph->pool, &(Settings){.cycle_cap = graph->cycle_cap, .chain_cap = graph->chain_cap});
    Search search = {.ordinary = ordinary,
                     .cases = by_exchange_new(run, &whole),
                     .columns = columns_new(run, graph->pool),
                     .exact = exact_new(run, graph->size),
                     .worth = {.worth = worth_of, .context = &search},
                     .objective = {.graph = graph,
                                   .prizes = {.counted = ordinary->pairs, .whole = &search.worth}},
                     .promise = known,
                     .plan = plan};
    int bound = ordinary->bound;
    if (can_list_all(&search.columns, graph)) {
        list_tariffs(&search, vertex_budget, arc_budget);
        columns_seed(&search.columns, &ordinary->largest);
        for (Tariff *next; !run_stopped(run) && (next = most_promising(&search, MOST_ATTEMPTS));)
            examine(&search, next);
        const Tariff *highest = most_promising(&search, INT_MAX);
        bound = highest ? highest->bound : search.promise;
    }
    free(search.tariffs.items);
    exact_free(&search.exact);
    columns_free(&search.columns);
    by_exchange_free(search.cases);
    graph_free(&whole);
    return bound;
}
