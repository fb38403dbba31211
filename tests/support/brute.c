#include "support/brute.h"

#include <stdlib.h>
#include <string.h>

enum { SETS = 1 << BRUTE_VERTICES };

typedef struct {
    int count;
    unsigned sets[SETS];
    char seen[SETS];
} Exchanges;

typedef struct {
    BrutePlan plan;
    int guarantee;
} Entry;

typedef struct {
    Entry *entries;
    int count, capacity;
} Plans;

static int count_pairs(const BrutePool *pool, unsigned set)
{
    return __builtin_popcount(set & ~pool->ndds);
}

static void walk(const BrutePool *pool, int first, int last, unsigned set, Exchanges *all)
{
    int chain = (int)(pool->ndds >> first & 1), pairs = count_pairs(pool, set);
    if ((chain ? pairs > 0 : (int)(pool->out[last] >> first & 1)) && !all->seen[set]) {
        all->seen[set] = 1;
        all->sets[all->count++] = set;
    }
    if (pairs >= (chain ? pool->chain_cap : pool->cycle_cap))
        return;
    for (int next = chain ? 0 : first; next < pool->size; next++)
        if ((pool->out[last] & ~set) >> next & 1)
            walk(pool, first, next, set | 1U << next, all);
}

static void list_exchanges(const BrutePool *pool, Exchanges *all)
{
    all->count = 0;
    memset(all->seen, 0, sizeof all->seen);
    for (int v = 0; v < pool->size; v++)
        walk(pool, v, v, 1U << v, all);
}

static int pack(const Exchanges *all, unsigned free_set, unsigned planned, signed char *memo)
{
    if (!free_set)
        return 0;
    if (memo[free_set] < 0) {
        unsigned lowest = free_set & -free_set;
        int best = pack(all, free_set ^ lowest, planned, memo);
        for (int i = 0; i < all->count; i++) {
            unsigned set = all->sets[i];
            if (!(set & lowest) || set & ~free_set)
                continue;
            int value =
                __builtin_popcount(set & planned) + pack(all, free_set ^ set, planned, memo);
            best = value > best ? value : best;
        }
        memo[free_set] = (signed char)best;
    }
    return memo[free_set];
}

static unsigned members(const BrutePlan *plan)
{
    unsigned set = 0;
    for (int i = 0; i < plan->count; i++)
        set |= plan->exchanges[i];
    return set;
}

static int recover(const BrutePool *pool, const Exchanges *all, const BrutePlan *plan)
{
    signed char memo[SETS];
    memset(memo, -1, sizeof memo);
    unsigned planned = members(plan) & ~pool->ndds;
    if (pool->policy != BRUTE_BACK_ARCS)
        return pack(all, pool->policy == BRUTE_FULL ? (1U << pool->size) - 1 : members(plan),
                    planned, memo);
    int value = 0;
    for (int i = 0; i < plan->count; i++)
        value += pack(all, plan->exchanges[i], planned, memo);
    return value;
}

void brute_fail_vertex(BrutePool *pool, int vertex)
{
    pool->out[vertex] = 0;
    for (int v = 0; v < pool->size; v++)
        pool->out[v] &= ~(1U << vertex);
}

int brute_recovered(const BrutePool *pool, const BrutePlan *plan)
{
    Exchanges all;
    list_exchanges(pool, &all);
    return recover(pool, &all, plan);
}

/* Lowers each plan's guarantee by every scenario within the pool's budgets. Elements are numbered
 * vertices first, and only those from `first` on may still fail. */
static void try_scenarios(const BrutePool *pool, int first, Plans *plans)
{
    Exchanges all;
    list_exchanges(pool, &all);
    for (int i = 0; i < plans->count; i++) {
        int value = recover(pool, &all, &plans->entries[i].plan);
        if (value < plans->entries[i].guarantee)
            plans->entries[i].guarantee = value;
    }
    for (int element = first; element < pool->size * (pool->size + 1); element++) {
        BrutePool worse = *pool;
        int from = element / pool->size - 1, to = element % pool->size;
        if (from < 0 && worse.vertex_budget-- > 0)
            brute_fail_vertex(&worse, to);
        else if (from >= 0 && pool->out[from] >> to & 1 && worse.arc_budget-- > 0)
            worse.out[from] ^= 1U << to;
        else
            continue;
        try_scenarios(&worse, element + 1, plans);
    }
}

int brute_guarantee(const BrutePool *pool, const BrutePlan *plan)
{
    Entry entry = {*plan, BRUTE_VERTICES};
    try_scenarios(pool, 0, &(Plans){.entries = &entry, .count = 1});
    return entry.guarantee;
}

/* But for back-arcs, one plan for each set of vertices is enough. */
static void list_plans(const BrutePool *pool, const Exchanges *all, int first, BrutePlan plan,
                       char *seen, Plans *plans)
{
    if (pool->policy == BRUTE_BACK_ARCS || !seen[members(&plan)]) {
        seen[members(&plan)] = 1;
        if (plans->count == plans->capacity) {
            plans->capacity = 2 * plans->capacity + 16;
            Entry *grown = realloc(plans->entries, (size_t)plans->capacity * sizeof(Entry));
            if (!grown)
                abort();
            plans->entries = grown;
        }
        plans->entries[plans->count++] = (Entry){plan, BRUTE_VERTICES};
    }
    for (int i = first; i < all->count; i++) {
        if (all->sets[i] & members(&plan))
            continue;
        BrutePlan larger = plan;
        larger.exchanges[larger.count++] = all->sets[i];
        list_plans(pool, all, i + 1, larger, seen, plans);
    }
}

BruteAnswer brute_solve(const BrutePool *pool)
{
    Exchanges all;
    list_exchanges(pool, &all);
    Plans plans = {0};
    char seen[SETS] = {0};
    list_plans(pool, &all, 0, (BrutePlan){0}, seen, &plans);
    try_scenarios(pool, 0, &plans);
    BruteAnswer best = {0};
    for (int i = 0; i < plans.count; i++) {
        int planned = count_pairs(pool, members(&plans.entries[i].plan));
        int guarantee = plans.entries[i].guarantee;
        if (planned > best.deterministic)
            best.deterministic = planned;
        if (guarantee > best.guarantee || (guarantee == best.guarantee && planned > best.planned)) {
            best.guarantee = guarantee;
            best.planned = planned;
        }
    }
    free(plans.entries);
    return best;
}

int brute_can_add(const BrutePool *pool, const BrutePlan *plan)
{
    Exchanges all;
    list_exchanges(pool, &all);
    for (int i = 0; i < all.count; i++)
        if (!(all.sets[i] & members(plan)))
            return 1;
    return 0;
}
