#include "repair/conserve.h"

static const int64_t EFFORT = 30000000;
enum { MOVES = 60 };

/* Takes the exchange out of the graph if the rest can still cover `value` less its pairs. */
static bool set_aside(Repairer *repairer, const Exchange *exchange, int value, Matching *rest,
                      Matching *trial)
{
    Graph *graph = &repairer->graph;
    int mark = graph_mark(graph);
    graph_remove_exchange(graph, exchange);
    value -= exchange_pairs(exchange);
    matching_assign(trial, rest);
    LocalSearch *search = repairer->packer.search;
    if (local_search_improve(search, graph, repairer->planned, trial, value, MOVES) != value) {
        graph_restore(graph, mark);
        return false;
    }
    matching_assign(rest, trial);
    return true;
}

void conserve_plan(Repairer *repairer, const Scenario *scenario, Matching *repair)
{
    Run *run = repairer->run;
    Graph *graph = &repairer->graph;
    int mark = graph_mark(graph), value = matching_count(repair, repairer->planned);
    int64_t until = run->work + EFFORT;
    graph_remove_scenario(graph, scenario);
    Matching kept = {0}, trial = {0};
    matching_assign(&trial, &repairer->plan);
    if (local_search_improve(repairer->packer.search, graph, repairer->planned, &trial, value,
                             MOVES) == value)
        matching_assign(repair, &trial);
    for (int i = 0; i < repairer->plan.count && run->work < until; i++) {
        const Exchange *exchange = &repairer->plan.items[i];
        if (graph_usable(graph, exchange) == exchange->size &&
            set_aside(repairer, exchange, value, repair, &trial)) {
            PUSH(&kept, *exchange);
            value -= exchange_pairs(exchange);
        }
    }
    for (int i = 0; i < kept.count; i++)
        PUSH(repair, kept.items[i]);
    matching_sort(repair);
    matching_free(&kept);
    matching_free(&trial);
    graph_restore(graph, mark);
}
