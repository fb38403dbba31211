#include "attack/by_exchange.h"

#include <limits.h>

enum { CACHE_SLOTS = 1 << 13, STEPS_PER_POLL = 64 };

/* An exchange's members, numbered as it lists them, and how many elements may yet fail. */
typedef struct {
    uint16_t out[MAX_EXCHANGE];
    uint16_t open;
    uint16_t chain;
    uint16_t vertices, arcs;
} Block;

struct ByExchange {
    Run *run;
    const Graph *graph;
    const FailureModel *model;
    struct {
        Block block[2]; /* all that decides its worst case: what is there, and what cannot fail */
        int keeps;
    } cache[CACHE_SLOTS];

    /* Per set of members: the best repair's value, or -1, and the exchange that starts it. */
    signed char value[1 << MAX_EXCHANGE];
    Exchange first[1 << MAX_EXCHANGE];
    Block worst; /* what is left after the worst failures found */
    int least;
    unsigned steps;
};

ByExchange *by_exchange_new(Run *run, const Graph *graph, const FailureModel *model)
{
    ByExchange *cases = NEW(ByExchange, 1);
    cases->run = run;
    cases->graph = graph;
    cases->model = model;
    return cases;
}

/* The steps here are so short that a look at the clock for each would double their time. */
static bool is_stopped(ByExchange *cases)
{
    return ++cases->steps % STEPS_PER_POLL ? cases->run->status != STATUS_OPTIMAL
                                           : run_stopped(cases->run);
}

static int best_repair(ByExchange *cases, const Block *block, unsigned members);

/* Tries each exchange that begins with `path`; `rest` is the members outside it. */
static void extend(ByExchange *cases, const Block *block, unsigned members, Exchange *path,
                   unsigned rest)
{
    unsigned out = block->out[path->vertices[path->size - 1]];
    if (path->chain ? path->size > 1 : out >> path->vertices[0] & 1) {
        int value = exchange_pairs(path) + best_repair(cases, block, rest);
        if (value > cases->value[members]) {
            cases->value[members] = (signed char)value;
            cases->first[members] = *path;
        }
    }
    if (exchange_pairs(path) >= (path->chain ? cases->graph->chain_cap : cases->graph->cycle_cap))
        return;
    int most = __builtin_popcount(members) - path->chain;
    for (Word next = out & rest; next && cases->value[members] < most;) {
        int v = path->vertices[path->size++] = bitset_take(&next, 0);
        extend(cases, block, members, path, rest & ~(1U << v));
        path->size--;
    }
}

/* The lowest member is in some exchange, or in none. The NDD, if any, is member 0. */
static int best_repair(ByExchange *cases, const Block *block, unsigned members)
{
    if (!members)
        return 0;
    if (cases->value[members] < 0) {
        int lowest = __builtin_ctz(members);
        unsigned rest = members & (members - 1);
        cases->value[members] = 0;
        Exchange path = {.chain = block->chain && lowest == 0, .size = 1, .vertices = {lowest}};
        if (!is_stopped(cases))
            extend(cases, block, members, &path, rest);
        /* A repair that has every pair in it cannot be beaten. */
        bool perfect = rest && cases->value[members] == __builtin_popcount(members) - path.chain;
        int without = perfect ? -1 : best_repair(cases, block, rest);
        if (without >= cases->value[members]) {
            cases->value[members] = (signed char)without;
            cases->first[members] = (Exchange){.chain = true, .size = 1, .vertices = {lowest}};
        }
    }
    return cases->value[members];
}

/* Returns the best repair's value, and its vertices and arcs in `used`. */
static int repair_block(ByExchange *cases, const Block *block, Block *used)
{
    memset(cases->value, -1, (size_t)block->open + 1);
    int value = best_repair(cases, block, block->open);
    *used = (Block){0};
    for (unsigned members = block->open; members;) {
        const Exchange *exchange = &cases->first[members];
        for (int i = 0; i < exchange->size; i++) {
            members &= ~(1U << exchange->vertices[i]);
            used->open |= (uint16_t)((exchange->size > 1) << exchange->vertices[i]);
        }
        for (int i = 0; i < exchange_pairs(exchange); i++)
            used->out[exchange->vertices[i]] = (uint16_t)(1U << exchange_arc(exchange, i).to);
    }
    return value;
}

/* Some element of the best repair must fail for things to get worse. `spared` may not. */
static void fail_more(ByExchange *cases, Block block, Block spared)
{
    Block used;
    int value = repair_block(cases, &block, &used);
    if (value < cases->least) {
        cases->least = value;
        cases->worst = block;
    }
    for (int i = 0; i < 2 * MAX_EXCHANGE && cases->least > 0 && !is_stopped(cases); i++) {
        int v = i % MAX_EXCHANGE;
        Block worse = block;
        if (i < MAX_EXCHANGE && block.vertices && (used.open & ~spared.open) >> v & 1) {
            worse.vertices--;
            worse.open ^= (uint16_t)(1U << v);
            spared.open |= (uint16_t)(1U << v);
        } else if (i >= MAX_EXCHANGE && block.arcs && used.out[v] & ~spared.out[v]) {
            worse.arcs--;
            worse.out[v] ^= used.out[v];
            spared.out[v] |= used.out[v];
        } else {
            continue;
        }
        fail_more(cases, worse, spared);
    }
}

/* Sets the exchange's block, and after it the elements that are confirmed. */
static void describe(const ByExchange *cases, const Exchange *exchange, int vertices, int arcs,
                     Block block[2])
{
    block[0] = (Block){.open = (uint16_t)((1U << exchange->size) - 1),
                       .chain = exchange->chain,
                       .vertices = (uint16_t)MIN(vertices, exchange->size),
                       .arcs = (uint16_t)MIN(arcs, exchange->size * exchange->size)};
    block[1] = (Block){0};
    for (int i = 0; i < exchange->size; i++) {
        for (int j = 0; j < exchange->size; j++) {
            Arc arc = {exchange->vertices[i], exchange->vertices[j]};
            block[0].out[i] |= (uint16_t)(graph_has_arc(cases->graph, arc) << j);
            if (cases->model->confirmed && !may_fail(cases->model, arc))
                *(i == j ? &block[1].open : &block[1].out[i]) |= (uint16_t)(1U << j);
        }
    }
}

static int find_worst(ByExchange *cases, const Block block[2])
{
    cases->least = INT_MAX;
    fail_more(cases, block[0], block[1]);
    return cases->least;
}

int by_exchange_keeps(ByExchange *cases, const Exchange *exchange, int vertices, int arcs)
{
    Block block[2];
    describe(cases, exchange, vertices, arcs, block);
    Random hash = {(uint64_t)block->vertices << 32 | (uint64_t)block->arcs << 16 | block[1].open};
    for (int i = 0; i < exchange->size; i++)
        hash.state = hash.state * 8191 + block->out[i] + ((uint64_t)block[1].out[i] << 40);
    int slot = random_below(&hash, CACHE_SLOTS);
    if (memcmp(cases->cache[slot].block, block, sizeof block) != 0) {
        COPY(cases->cache[slot].block, block, 2);
        cases->cache[slot].keeps = find_worst(cases, block);
    }
    return cases->cache[slot].keeps;
}

static void add_worst_failures(ByExchange *cases, const Exchange *exchange, Share share,
                               Scenario *scenario)
{
    Block block[2];
    describe(cases, exchange, share.vertices, share.arcs, block);
    find_worst(cases, block);
    for (int i = 0; i < exchange->size; i++) {
        if (!(cases->worst.open >> i & 1))
            scenario_add_vertex(scenario, exchange->vertices[i]);
        for (int j = 0; j < exchange->size; j++)
            if ((block->out[i] ^ cases->worst.out[i]) >> j & 1)
                scenario_add_arc(scenario, (Arc){exchange->vertices[i], exchange->vertices[j]});
    }
}

/* One step of the knapsack. A cell stands for so much of each budget, `width` arc budgets to a row.
 * It holds what the exchanges so far keep at worst, and the last one's share. */
static void share_with(ByExchange *cases, const Exchange *exchange, const Share *before,
                       Share *after, int height, int width)
{
    for (int cell = 0; cell < height * width; cell++)
        after[cell].keeps = INT_MAX;
    int size = exchange->size, most_arcs = MIN(width - 1, size * size);
    for (int i = 0, keeps_on_vertices = 1; i < height && i <= size && keeps_on_vertices; i++) {
        keeps_on_vertices = by_exchange_keeps(cases, exchange, i, 0);
        for (int j = 0, keeps = 1; j <= most_arcs && keeps && !run_stopped(cases->run); j++) {
            keeps = by_exchange_keeps(cases, exchange, i, j);
            for (int v = i; v < height; v++) {
                for (int a = j; a < width; a++) {
                    int total = before[(v - i) * width + a - j].keeps + keeps;
                    if (total < after[v * width + a].keeps)
                        after[v * width + a] = (Share){total, i, j};
                }
            }
        }
    }
}

Share *by_exchange_share_out(ByExchange *cases, const Matching *plan)
{
    const FailureModel *model = cases->model;
    int pairs = matching_pairs(plan), inner_arcs = 0;
    for (int e = 0; e < plan->count; e++)
        inner_arcs += plan->items[e].size * exchange_pairs(&plan->items[e]);
    int vertices = MIN(model->vertex_budget, pairs + plan->count),
        arcs = MIN(model->arc_budget, inner_arcs);
    /* A budget that can take everything needs no help from the other. */
    if (!model->confirmed && (vertices >= pairs || arcs == inner_arcs))
        *(vertices >= pairs ? &arcs : &vertices) = 0;
    int width = arcs + 1;
    size_t layer = (size_t)(vertices + 1) * (size_t)width;
    SCOPED Share *table = NEW(Share, layer * (size_t)(plan->count + 1));
    Share *last = table;
    for (int e = 0; e < plan->count && !run_stopped(cases->run); e++, last += layer)
        share_with(cases, &plan->items[e], last, last + layer, vertices + 1, width);
    Share *shares = NEW(Share, plan->count);
    for (int e = plan->count - 1; e >= 0 && !run_stopped(cases->run); e--, last -= layer) {
        Share share = last[vertices * width + arcs];
        vertices -= share.vertices;
        arcs -= share.arcs;
        share.keeps -= (last - layer)[vertices * width + arcs].keeps;
        shares[e] = share;
    }
    return shares;
}

void by_exchange_attack(Attack *attack, const Matching *plan)
{
    Run *run = attack->run;
    SCOPED ByExchange *cases = by_exchange_new(run, &attack->repairer->transitory, attack->model);
    SCOPED_BY(witness_free) Witness worst = {0};
    Part outer = run_enter(run, PART_TREE);
    SCOPED Share *shares = by_exchange_share_out(cases, plan);
    int keeps = 0;
    for (int e = 0; e < plan->count; e++) {
        add_worst_failures(cases, &plan->items[e], shares[e], &worst.scenario);
        keeps += shares[e].keeps;
    }
    run_leave(run, outer, keeps < attack_ceiling(attack));
    matching_assign(&worst.repair, &attack->base);
    Packing packing = repairer_solve(attack->repairer, &worst.scenario, &worst.repair, INT_MAX);
    if (!run_stopped(run)) {
        worst.value = packing.value;
        attack_announce(attack, PROPOSER_SPLIT, &worst, packing.proof);
        attack_prove(attack, keeps, (Event){.proposer = PROPOSER_SPLIT});
    }
}
