#include "pack/odd_sets.h"

static const double WHOLE = 1e-4, VIOLATION = 0.1, TIGHT = 0.01;

static int halves_in(void *set, const Exchange *exchange)
{
    return exchange_count(exchange, set) / 2;
}

static void join(const Exchange *exchange, bool *set, IntList *members)
{
    for (int i = 0; i < exchange->size; i++) {
        if (!set[exchange->vertices[i]])
            PUSH(members, exchange->vertices[i]);
        set[exchange->vertices[i]] = true;
    }
}

static bool is_fractional(const Column *column)
{
    return column->value > WHOLE && column->value < 1 - WHOLE;
}

static void join_fractional_neighbours(const Columns *columns, bool *set, IntList *members)
{
    for (int before = 0; before < members->count;) {
        before = members->count;
        for (int i = 0; i < columns->list.count; i++) {
            const Column *column = &columns->list.items[i];
            if (is_fractional(column) && exchange_count(&column->exchange, set))
                join(&column->exchange, set, members);
        }
    }
}

/* Could the LP swap with a member at no cost? */
static bool is_tied_to(const Columns *columns, const Graph *graph, int v, const IntList *members)
{
    for (int i = 0; i < members->count; i++) {
        int u = members->items[i];
        if (graph_has_arc(graph, (Arc){u, v}) && graph_has_arc(graph, (Arc){v, u}) &&
            columns->prize[u] + columns->prize[v] > -TIGHT)
            return true;
    }
    return false;
}

/* Takes in the two-way swaps to which the LP could move its odd ring. The cut stays broken. */
static void join_ears(const Columns *columns, const Graph *graph, bool *set, IntList *members)
{
    for (int before = 0; before < members->count;) {
        before = members->count;
        for (int i = 0; i < columns->list.count; i++) {
            const Exchange *swap = &columns->list.items[i].exchange;
            if (columns->list.items[i].value >= 1 - WHOLE && swap->size == 2 &&
                !exchange_count(swap, set) &&
                is_tied_to(columns, graph, swap->vertices[0], members) &&
                is_tied_to(columns, graph, swap->vertices[1], members))
                join(swap, set, members);
        }
    }
}

static bool is_broken(const Columns *columns, bool *set, int most)
{
    double sum = 0;
    for (int i = 0; i < columns->list.count; i++)
        sum += columns->list.items[i].value * halves_in(set, &columns->list.items[i].exchange);
    return sum > most + VIOLATION;
}

int odd_sets_push(Columns *columns, const Graph *graph)
{
    int pushed = 0;
    bool *seen = NEW(bool, columns->size);
    IntList members = {0};
    for (int i = 0; i < columns->list.count; i++) {
        const Column *column = &columns->list.items[i];
        if (!is_fractional(column) || seen[column->exchange.vertices[0]])
            continue;
        bool *set = NEW(bool, columns->size);
        members.count = 0;
        join(&column->exchange, set, &members);
        join_fractional_neighbours(columns, set, &members);
        for (int m = 0; m < members.count; m++)
            seen[members.items[m]] = true;
        if (!is_broken(columns, set, members.count / 2)) {
            free(set);
            continue;
        }
        join_ears(columns, graph, set, &members);
        columns_push_side(
            columns,
            (SideRow){.coefficient = halves_in, .context = set, .most = members.count / 2});
        pushed++;
    }
    free(members.items);
    free(seen);
    return pushed;
}

void odd_sets_pop(Columns *columns, int count)
{
    for (; count > 0; count--) {
        free(columns->sides.items[columns->sides.count - 1].context);
        columns_pop_side(columns);
    }
}
