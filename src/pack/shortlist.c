#include "pack/shortlist.h"

enum { STEPS_PER_PLACE = 100 };

static bool take(void *context, const Exchange *exchange, double gain)
{
    Shortlist *list = context;
    PUSH(list, (Listed){*exchange, MAX(-gain, 0)});
    for (int i = 0; i < exchange->size; i++)
        list->options[exchange->vertices[i]]++;
    return list->count <= list->room;
}

bool shortlist_fill(Shortlist *list, Columns *columns, const Objective *objective, double slack,
                    int room)
{
    if (!list->idle_cost) {
        list->idle_cost = NEW(double, list->size = columns->size);
        list->options = NEW(int, list->size);
    }
    CLEAR(list->options, list->size);
    list->count = 0;
    list->room = room;
    list->slack = slack += columns->run->tuning.pricing_tolerance;
    for (int v = 0; v < list->size; v++)
        list->idle_cost[v] = columns_idle_cost(columns, v);
    PricingProblem problem = columns_pricing_problem(columns, objective);
    bool whole =
        pricer_list(columns->pricer, &problem, -slack, (int64_t)STEPS_PER_PLACE * room, take, list);
    columns->run->work += 30L * list->count;
    list->count = whole ? list->count : 0;
    return whole;
}

void shortlist_fix_arcs(const Shortlist *list, Graph *graph)
{
    SCOPED Word *used = NEW(Word, graph->size * graph->words);
    for (int i = 0; i < list->count; i++) {
        const Exchange *exchange = &list->items[i].exchange;
        for (int j = 0; j < exchange_pairs(exchange); j++) {
            Arc arc = exchange_arc(exchange, j);
            bitset_add(used + arc.from * graph->words, arc.to);
        }
    }
    for (int v = 0; v < graph->size; v++)
        FOR_MEMBERS (to, w, graph->words, graph_out(graph, v)[w] & ~used[v * graph->words + w])
            graph_remove_arc(graph, (Arc){v, to});
}

void shortlist_free(Shortlist *list)
{
    FREE(list->items, list->idle_cost, list->options);
    *list = (Shortlist){0};
}
