#include "pack/solution.h"

Solution solution_of_plan(const Matching *plan)
{
    Solution solution = {0};
    for (int i = 0; i < plan->count; i++)
        PUSH(&solution, (SolutionEntry){plan->items[i], 1});
    return solution;
}

void solution_round(const Solution *solution, int size, bool longest_first, Matching *matching)
{
    const SolutionEntry *entries = solution->items;
    SCOPED Ranked *order = NEW(Ranked, solution->count);
    for (int i = 0; i < solution->count; i++)
        order[i] = (Ranked){longest_first ? entries[i].exchange.size : entries[i].value, i, 0};
    qsort(order, (size_t)solution->count, sizeof *order, by_falling_key);
    SCOPED bool *taken = NEW(bool, size);
    matching->count = 0;
    for (int i = 0; i < solution->count; i++) {
        const Exchange *exchange = &entries[order[i].index].exchange;
        if (exchange_count(exchange, taken))
            continue;
        for (int j = 0; j < exchange->size; j++)
            taken[exchange->vertices[j]] = true;
        PUSH(matching, *exchange);
    }
}
