#include "support/brute.h"

#include <stdlib.h>
#include <string.h>

enum { SETS = 1 << BRUTE_VERTICES };

/* The sets of all exchanges, by their lowest vertex. */
typedef struct {
    int count[BRUTE_VERTICES];
    unsigned short sets[BRUTE_VERTICES][SETS / 2];
    char seen[SETS];
} Exchanges;

/* Every order of each set, where the order matters. */
typedef struct {
    BruteExchange *items;
    int count, capacity;
} Orders;

typedef struct {
    BrutePlan plan;
    int guarantee;
} Entry;

typedef struct {
    Entry *entries;
    int count, capacity;
} Plans;

static void *grown(void *items, int count, int *capacity, size_t size)
{
    if (count < *capacity)
        return items;
    *capacity = 2 * *capacity + 16;
    void *more = realloc(items, (size_t)*capacity * size);
    if (!more)
        abort();
    return more;
}

static int count_pairs(const BrutePool *pool, unsigned set)
{
    return __builtin_popcount(set & ~pool->ndds);
}

static int is_chain(const BrutePool *pool, const BruteExchange *exchange)
{
    return (int)(pool->ndds >> exchange->vertices[0] & 1);
}

/* `orders` may be NULL. It gets every exchange, or with `all_orders` 0 the first of each set. */
static void walk(const BrutePool *pool, BruteExchange *path, Exchanges *all, Orders *orders,
                 int all_orders)
{
    int first = path->vertices[0], last = path->vertices[path->size - 1];
    unsigned set = path->set;
    int chain = is_chain(pool, path), pairs = count_pairs(pool, set);
    if (chain ? pairs > 0 : (int)(pool->out[last] >> first & 1)) {
        if (orders && (all_orders || !all->seen[set])) {
            orders->items = grown(orders->items, orders->count, &orders->capacity, sizeof *path);
            orders->items[orders->count++] = *path;
        }
        int lowest = __builtin_ctz(set);
        if (!all->seen[set])
            all->sets[lowest][all->count[lowest]++] = (unsigned short)set;
        all->seen[set] = 1;
    }
    if (pairs >= (chain ? pool->chain_cap : pool->cycle_cap))
        return;
    for (int next = chain ? 0 : first; next < pool->size; next++) {
        if (!((pool->out[last] & ~set) >> next & 1))
            continue;
        path->vertices[path->size++] = (unsigned char)next;
        path->set = set | 1U << next;
        walk(pool, path, all, orders, all_orders);
        path->size--;
    }
}

static void list_orders(const BrutePool *pool, Exchanges *all, Orders *orders, int all_orders)
{
    memset(all->count, 0, sizeof all->count);
    memset(all->seen, 0, sizeof all->seen);
    for (int v = 0; v < pool->size; v++)
        walk(pool, &(BruteExchange){1U << v, 1, {(unsigned char)v}}, all, orders, all_orders);
}

static void list_exchanges(const BrutePool *pool, Exchanges *all)
{
    list_orders(pool, all, NULL, 0);
}

static int pack(const Exchanges *all, unsigned free_set, unsigned planned, signed char *memo)
{
    if (!(free_set & planned))
        return 0;
    if (memo[free_set] < 0) {
        int lowest = __builtin_ctz(free_set), most = __builtin_popcount(free_set & planned);
        int best = pack(all, free_set ^ 1U << lowest, planned, memo);
        for (int i = 0; i < all->count[lowest] && best < most; i++) {
            unsigned set = all->sets[lowest][i];
            if (set & ~free_set)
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
        set |= plan->exchanges[i].set;
    return set;
}

/* The vertices of the exchanges, and starts of chains, whose arcs are all still there. */
static unsigned spared(const BrutePool *pool, const BrutePlan *plan)
{
    unsigned all = 0;
    for (int e = 0; e < plan->count; e++) {
        const BruteExchange *exchange = &plan->exchanges[e];
        int chain = is_chain(pool, exchange), arcs = 0;
        unsigned set = 0;
        for (; arcs < exchange->size - chain; arcs++) {
            int from = exchange->vertices[arcs],
                to = exchange->vertices[(arcs + 1) % exchange->size];
            if (!(pool->out[from] >> to & 1))
                break;
            set |= 1U << from | 1U << to;
        }
        all |= chain || arcs == exchange->size ? set : 0;
    }
    return all;
}

/* `within` lasts from plan to plan: what each set recovers by itself if it is all planned, or -1.
 */
static int recover(const BrutePool *pool, const Exchanges *all, const BrutePlan *plan,
                   signed char *within)
{
    int value = 0;
    for (int i = 0; pool->policy == BRUTE_BACK_ARCS && i < plan->count; i++)
        value += pack(all, plan->exchanges[i].set, ~pool->ndds, within);
    if (pool->policy == BRUTE_BACK_ARCS)
        return value;
    signed char memo[SETS];
    memset(memo, -1, sizeof memo);
    unsigned planned = members(plan) & ~pool->ndds;
    if (pool->policy == BRUTE_KEEP_INTACT)
        return count_pairs(pool, spared(pool, plan)) +
               pack(all, ((1U << pool->size) - 1) & ~spared(pool, plan), planned, memo);
    return pack(all, pool->policy == BRUTE_FULL ? (1U << pool->size) - 1 : members(plan), planned,
                memo);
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
    signed char within[SETS];
    memset(within, -1, sizeof within);
    return recover(pool, &all, plan, within);
}

/* The plan's transplants that the exchange has too. */
static int shared_arcs(const BrutePool *pool, const BruteExchange *exchange, const BrutePlan *plan)
{
    int shared = 0;
    for (int e = 0; e < plan->count; e++) {
        const BruteExchange *other = &plan->exchanges[e];
        for (int i = 0; i < other->size - is_chain(pool, other); i++)
            for (int j = 0; j < exchange->size - is_chain(pool, exchange); j++)
                shared += other->vertices[i] == exchange->vertices[j] &&
                          other->vertices[(i + 1) % other->size] ==
                              exchange->vertices[(j + 1) % exchange->size];
    }
    return shared;
}

static int is_allowed(const BrutePool *pool, const BrutePlan *plan, unsigned set)
{
    for (int e = 0; pool->policy == BRUTE_BACK_ARCS && e < plan->count; e++)
        if (!(set & ~plan->exchanges[e].set))
            return 1;
    return pool->policy == BRUTE_FULL ||
           (pool->policy == BRUTE_FIRST_STAGE_ONLY && !(set & ~members(plan))) ||
           (pool->policy == BRUTE_KEEP_INTACT && !(set & spared(pool, plan)));
}

/* The three levels are the digits of one score, to the base 100. */
BruteRepair brute_gentlest(const BrutePool *pool, const BrutePlan *plan)
{
    Exchanges all;
    Orders orders = {0};
    list_orders(pool, &all, &orders, 1);
    int best[SETS] = {0};
    for (int i = 0; i < orders.count; i++) {
        unsigned set = orders.items[i].set;
        int score = 10000 * count_pairs(pool, set & members(plan)) +
                    100 * count_pairs(pool, set & spared(pool, plan)) +
                    shared_arcs(pool, &orders.items[i], plan);
        if (score > best[set] && is_allowed(pool, plan, set))
            best[set] = score;
    }
    free(orders.items);
    unsigned everyone = (1U << pool->size) - 1;
    for (unsigned set = 1; set <= everyone; set++)
        for (unsigned part = (set - 1) & set; part; part = (part - 1) & set)
            if (best[part] + best[set ^ part] > best[set])
                best[set] = best[part] + best[set ^ part];
    int bystanders = count_pairs(pool, spared(pool, plan));
    int score = best[everyone] + (pool->policy == BRUTE_KEEP_INTACT ? 10101 * bystanders : 0);
    return (BruteRepair){score / 10000, bystanders - score / 100 % 100, score % 100};
}

/* Lowers each plan's guarantee by every scenario within the pool's budgets. Elements are numbered
 * vertices first, and only those from `first` on may still fail. */
static void try_scenarios(const BrutePool *pool, int first, Plans *plans)
{
    Exchanges all;
    list_exchanges(pool, &all);
    signed char within[SETS];
    memset(within, -1, sizeof within);
    for (int i = 0; i < plans->count; i++) {
        int value = recover(pool, &all, &plans->entries[i].plan, within);
        if (value < plans->entries[i].guarantee)
            plans->entries[i].guarantee = value;
    }
    for (int element = first; element < pool->size * (pool->size + 1); element++) {
        BrutePool worse = *pool;
        int from = element / pool->size - 1, to = element % pool->size;
        if (pool->sure[from < 0 ? to : from] >> to & 1)
            continue;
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

/* With `seen`, one plan for each set of vertices is enough. */
static void list_plans(const Orders *orders, int first, BrutePlan plan, char *seen, Plans *plans)
{
    if (!seen || !seen[members(&plan)]) {
        if (seen)
            seen[members(&plan)] = 1;
        plans->entries = grown(plans->entries, plans->count, &plans->capacity, sizeof(Entry));
        plans->entries[plans->count++] = (Entry){plan, BRUTE_VERTICES};
    }
    for (int i = first; i < orders->count; i++) {
        if (orders->items[i].set & members(&plan))
            continue;
        BrutePlan larger = plan;
        larger.exchanges[larger.count++] = orders->items[i];
        list_plans(orders, i + 1, larger, seen, plans);
    }
}

/* All plans with their guarantees; or, but for `every`, one of each kind that the policy tells
 * apart. */
static Plans rated_plans(const BrutePool *pool, int every)
{
    Exchanges all;
    Orders orders = {0};
    every = every || pool->policy == BRUTE_KEEP_INTACT;
    list_orders(pool, &all, &orders, every);
    Plans plans = {0};
    char seen[SETS] = {0};
    list_plans(&orders, 0, (BrutePlan){0}, every || pool->policy == BRUTE_BACK_ARCS ? NULL : seen,
               &plans);
    free(orders.items);
    try_scenarios(pool, 0, &plans);
    return plans;
}

int brute_kept(const BrutePool *pool, const BrutePlan *plan, const BrutePlan *old)
{
    int kept = 0;
    for (int e = 0; e < plan->count; e++)
        kept += shared_arcs(pool, &plan->exchanges[e], old);
    return kept;
}

void brute_each_plan(const BrutePool *pool, BruteVisitor *visit, void *context)
{
    Plans plans = rated_plans(pool, 1);
    for (int i = 0; i < plans.count; i++)
        visit(context, &plans.entries[i].plan, plans.entries[i].guarantee);
    free(plans.entries);
}

int brute_most_kept(const BrutePool *pool, BruteAnswer best, const BrutePlan *old)
{
    Plans plans = rated_plans(pool, 1);
    int most = 0;
    for (int i = 0; i < plans.count; i++) {
        const BrutePlan *plan = &plans.entries[i].plan;
        if (plans.entries[i].guarantee < best.guarantee ||
            count_pairs(pool, members(plan)) < best.planned)
            continue;
        int kept = brute_kept(pool, plan, old);
        most = kept > most ? kept : most;
    }
    free(plans.entries);
    return most;
}

BruteAnswer brute_solve(const BrutePool *pool)
{
    Plans plans = rated_plans(pool, 0);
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
    for (unsigned set = 1; set < SETS; set++)
        if (all.seen[set] && !(set & members(plan)))
            return 1;
    return 0;
}
