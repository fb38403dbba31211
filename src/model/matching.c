#include "model/matching.h"

#include "base/owning.h"

bool exchange_equal(const Exchange *a, const Exchange *b)
{
    return a->chain == b->chain && a->size == b->size &&
           memcmp(a->vertices, b->vertices, (size_t)a->size * sizeof *a->vertices) == 0;
}

int exchange_count(const Exchange *exchange, const bool *marked)
{
    int count = 0;
    for (int i = 0; i < exchange->size; i++)
        count += marked[exchange->vertices[i]];
    return count;
}

int exchange_hits(const Exchange *exchange, const Scenario *failures)
{
    int hits = 0;
    for (int i = 0; i < exchange->size; i++)
        hits += scenario_has_vertex(failures, exchange->vertices[i]);
    for (int i = 0; i < exchange_pairs(exchange); i++)
        hits += scenario_has_arc(failures, exchange_arc(exchange, i));
    return hits;
}

Exchange exchange_survivor(const Exchange *exchange, const Scenario *failures)
{
    Exchange survivor = *exchange;
    if (!exchange->chain) {
        if (exchange_hits(exchange, failures))
            survivor.size = 0;
        return survivor;
    }
    int size = 0;
    while (size < exchange->size && !scenario_has_vertex(failures, exchange->vertices[size]) &&
           (size == 0 || !scenario_has_arc(failures, exchange_arc(exchange, size - 1))))
        size++;
    survivor.size = size < 2 ? 0 : size;
    return survivor;
}

int matching_pairs(const Matching *matching)
{
    int pairs = 0;
    for (int i = 0; i < matching->count; i++)
        pairs += exchange_pairs(&matching->items[i]);
    return pairs;
}

int matching_count(const Matching *matching, const bool *marked)
{
    int count = 0;
    for (int i = 0; i < matching->count; i++)
        count += exchange_count(&matching->items[i], marked);
    return count;
}

int exchange_place(const Exchange *exchange, int vertex)
{
    int place = exchange->size - 1;
    while (place >= 0 && exchange->vertices[place] != vertex)
        place--;
    return place;
}

const Exchange *matching_exchange_of(const Matching *matching, int vertex)
{
    for (int i = 0; i < matching->count; i++)
        if (exchange_place(&matching->items[i], vertex) >= 0)
            return &matching->items[i];
    return NULL;
}

Pool matching_leaves(const Matching *matching, const Scenario *failures, const Pool *pool)
{
    SCOPED_BY(scenario_free) Scenario closed = {0};
    scenario_assign(&closed, failures);
    for (int i = 0; i < matching->count; i++)
        for (int j = 0; j < matching->items[i].size; j++)
            scenario_add_vertex(&closed, matching->items[i].vertices[j]);
    return scenario_remains(&closed, pool);
}

bool *matching_pair_flags(const Matching *matching, const Pool *pool)
{
    bool *flags = NEW(bool, pool_size(pool));
    for (int i = 0; i < matching->count; i++) {
        const Exchange *exchange = &matching->items[i];
        for (int j = exchange->chain; j < exchange->size; j++)
            flags[exchange->vertices[j]] = true;
    }
    return flags;
}

static void rotate_to_lowest(Exchange *cycle)
{
    Exchange old = *cycle;
    int lowest = 0;
    for (int i = 1; i < old.size; i++)
        if (old.vertices[i] < old.vertices[lowest])
            lowest = i;
    for (int i = 0; i < old.size; i++)
        cycle->vertices[i] = old.vertices[(lowest + i) % old.size];
}

static int compare_exchanges(const void *left, const void *right)
{
    const Exchange *a = left, *b = right;
    return a->chain != b->chain ? a->chain - b->chain : a->vertices[0] - b->vertices[0];
}

void matching_sort(Matching *matching)
{
    for (int i = 0; i < matching->count; i++)
        if (!matching->items[i].chain)
            rotate_to_lowest(&matching->items[i]);
    if (matching->count)
        qsort(matching->items, (size_t)matching->count, sizeof(Exchange), compare_exchanges);
}

bool matching_equal(const Matching *a, const Matching *b)
{
    if (a->count != b->count)
        return false;
    for (int i = 0; i < a->count; i++)
        if (!exchange_equal(&a->items[i], &b->items[i]))
            return false;
    return true;
}

void matching_keep_survivors(Matching *matching, const Scenario *failures)
{
    int kept = 0;
    for (int i = 0; i < matching->count; i++) {
        matching->items[kept] = exchange_survivor(&matching->items[i], failures);
        kept += matching->items[kept].size > 0;
    }
    matching->count = kept;
}

Matching matching_copy(const Matching *matching)
{
    Matching copy = {0};
    if (matching->count)
        matching_assign(&copy, matching);
    return copy;
}

void matching_assign(Matching *to, const Matching *from)
{
    ASSIGN(to, from);
}

void matching_append(Matching *to, const Matching *more)
{
    for (int i = 0; i < more->count; i++)
        PUSH(to, more->items[i]);
}

void matching_free(Matching *matching)
{
    free(matching->items);
    *matching = (Matching){0};
}
