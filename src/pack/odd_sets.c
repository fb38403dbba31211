/* Cuts for odd sets of vertices. For a set T, let each exchange count half its vertices in T,
 * rounded down; all together count at most half of T, rounded down. With K = 2 these are Edmonds's
 * blossom inequalities. An LP breaks one if T is odd, and it covers T with exchanges that each take
 * an even part of it. Branching can take exponential time to see that; as equations modulo 2 it is
 * plain elimination. This keeps no memory. */
#include "pack/shortlist.h"

enum { PARITIES_PER_POLL = 256 };

/* The equation "T has an even part of these vertices". If T breaks it, the cut's violation shrinks
 * by half the `weight`, and the LP can use that at the reduced `cost`. */
typedef struct {
    const int *vertices;
    int size;
    double weight, cost;
    unsigned tie;
} Parity;

typedef LIST(Parity) Parities;

/* Equations over a bit per vertex, with the right-hand side in bit `size`. Each row has a pivot
 * that occurs in no other. */
typedef struct {
    int size, words;
    Word *rows; /* the row of pivot v is number v, and number `size` is scratch */
    bool *is_pivot;
    IntList pivots;
} Equations;

static Word *row_of(const Equations *equations, int pivot)
{
    return equations->rows + (size_t)pivot * (size_t)equations->words;
}

static void add_row(const Equations *equations, Word *to, const Word *row)
{
    for (int w = 0; w < equations->words; w++)
        to[w] ^= row[w];
}

/* Returns false, and changes nothing, if the equation contradicts the others. */
static bool impose(Equations *equations, const int *vertices, int size, bool odd)
{
    Word *row = row_of(equations, equations->size);
    CLEAR(row, equations->words);
    for (int i = 0; i < size; i++)
        bitset_add(row, vertices[i]);
    if (odd)
        bitset_add(row, equations->size);
    for (int i = 0; i < size; i++)
        if (equations->is_pivot[vertices[i]])
            add_row(equations, row, row_of(equations, vertices[i]));
    int w = 0;
    while (w < equations->words && !row[w])
        w++;
    if (w == equations->words)
        return true;
    int pivot = bitset_take(&(Word){row[w]}, w);
    if (pivot == equations->size)
        return false;
    for (int i = 0; i < equations->pivots.count; i++) {
        Word *other = row_of(equations, equations->pivots.items[i]);
        if (bitset_has(other, pivot))
            add_row(equations, other, row);
    }
    COPY(row_of(equations, pivot), row, equations->words);
    equations->is_pivot[pivot] = true;
    PUSH(&equations->pivots, pivot);
    return true;
}

static int by_urgency(const void *left, const void *right)
{
    const Parity *a = left, *b = right;
    if (a->weight != b->weight)
        return a->weight > b->weight ? -1 : 1;
    if (a->cost != b->cost)
        return a->cost < b->cost ? -1 : 1;
    return (a->tie > b->tie) - (a->tie < b->tie);
}

static void add_parity(Parities *parities, Run *run, const int *vertices, int size, double weight,
                       double cost)
{
    PUSH(parities, (Parity){vertices, size, weight > run->tuning.zero_tolerance ? weight : 0,
                            cost > run->tuning.zero_tolerance ? cost : 0,
                            (unsigned)random_next(&run->random)});
}

/* `everyone` counts from 0 up. */
static Parities list_parities(const Columns *columns, const Graph *graph, const Shortlist *list,
                              const int *everyone)
{
    Parities parities = {0};
    Run *run = columns->run;
    for (int v = 0; v < columns->size; v++)
        add_parity(&parities, run, &everyone[v], 1, 1 - columns->use[v],
                   columns_idle_cost(columns, v));
    for (int i = 0; i < columns->list.count; i++) {
        const Column *column = &columns->list.items[i];
        if (column->usable && (column->value > run->tuning.zero_tolerance || !list))
            add_parity(&parities, run, column->exchange.vertices, column->exchange.size,
                       column->value, -lp_reduced_cost(columns->lp, columns->first + i));
    }
    for (int i = 0; list && i < list->count; i += 1 + list->count / run->tuning.odd_set_exchanges) {
        const Exchange *exchange = &list->items[i].exchange;
        if (graph_usable(graph, exchange) == exchange->size)
            add_parity(&parities, run, exchange->vertices, exchange->size, 0, list->items[i].cost);
    }
    SORT(&parities, by_urgency);
    run->work += 150L * parities.count;
    return parities;
}

/* Imposes the parities in order, as far as an odd set without the `excluded` vertices can. Returns
 * the set, or NULL if its cut would hardly be violated. */
static bool *find_set(Run *run, Equations *equations, const Parities *parities, const int *everyone,
                      const IntList *excluded)
{
    CLEAR(equations->is_pivot, equations->size);
    equations->pivots.count = 0;
    for (int i = 0; i < excluded->count; i++)
        impose(equations, &excluded->items[i], 1, false);
    double slack = !impose(equations, everyone, equations->size, true);
    for (int i = 0; i < parities->count && slack < run->tuning.odd_set_slack; i++) {
        if (i % PARITIES_PER_POLL == 0 && run_stopped(run))
            return NULL;
        if (!impose(equations, parities->items[i].vertices, parities->items[i].size, false))
            slack += parities->items[i].weight;
    }
    if (slack >= run->tuning.odd_set_slack)
        return NULL;
    bool *set = NEW(bool, equations->size);
    for (int v = 0; v < equations->size; v++)
        set[v] = equations->is_pivot[v] && bitset_has(row_of(equations, v), equations->size);
    return set;
}

static int halves_in(void *set, const Exchange *exchange)
{
    return exchange_count(exchange, set) / 2;
}

int odd_sets_add(Columns *columns, const Graph *graph, const Shortlist *list)
{
    int size = columns->size, words = bitset_words(size + 1), added = 0;
    Equations equations = {.size = size,
                           .words = words,
                           .rows = NEW(Word, (size + 1) * words),
                           .is_pivot = NEW(bool, size)};
    SCOPED int *everyone = NEW(int, size);
    for (int v = 0; v < size; v++)
        everyone[v] = v;
    SCOPED Parities parities = list_parities(columns, graph, list, everyone);
    SCOPED IntList excluded = {0};
    for (; added < columns->run->tuning.odd_set_cuts; added++) {
        bool *set = find_set(columns->run, &equations, &parities, everyone, &excluded);
        columns->run->work += (int64_t)size * size;
        if (!set)
            break;
        int before = excluded.count;
        for (int v = 0; v < size; v++)
            if (set[v])
                PUSH(&excluded, v);
        columns_add_cut(columns, (Limit){halves_in, set, (excluded.count - before) / 2});
    }
    FREE(equations.rows, equations.is_pivot, equations.pivots.items);
    return added;
}
