#include "support/advising.h"

#include "base/random.h"

static double random_risk(Random *random)
{
    return random_below(random, 6) / 10.0;
}

static void draw_risks(SmallRound *round, Random *random)
{
    const Pool *plain = &round->base.pool;
    Pool pool = {0};
    Error error;
    for (int v = 0; v < pool_size(plain); v++) {
        pool_add_vertex(&pool, pool_id(plain, v), pool_is_ndd(plain, v), &error);
        pool.vertices.items[v].risk = risk_of(round->vertex_risk[v] = random_risk(random));
    }
    for (int a = 0; a < plain->arcs.count; a++) {
        Arc arc = plain->arcs.items[a];
        Risk risk = risk_of(round->arc_risk[arc.from][arc.to] = random_risk(random));
        pool_add_offer(&pool, arc.from, arc.to, (Offer){NO_DONOR, risk, DEFAULT_SCORE}, &error);
    }
    pool_finish(&pool);
    pool_free(&round->base.pool);
    round->base.pool = pool;
}

SmallRound small_round(int seed, Policy policy)
{
    SmallRound round = {.base = case_random(seed, policy)};
    Random random = {.state = 7919 * (uint64_t)seed + 1};
    draw_risks(&round, &random);
    const Pool *pool = &round.base.pool;
    const Matching *plan = &round.base.plan;
    Scenario *pins = &round.base.pins;
    if (plan->count && random_below(&random, 2))
        scenario_add_arc(pins, exchange_arc(&plan->items[random_below(&random, plan->count)], 0));
    int confirming = random_below(&random, 3); /* in sixths */
    for (int v = 0; v < pool_size(pool); v++) {
        if (random_below(&random, 6) < confirming)
            scenario_add_vertex(&round.base.confirmed, v);
        if (!pool_is_ndd(pool, v) && !random_below(&random, 12))
            PUSH(&round.required, v);
    }
    for (int a = 0; a < pool->arcs.count; a++)
        if (random_below(&random, 6) < confirming)
            scenario_add_arc(&round.base.confirmed, pool->arcs.items[a]);
    for (int i = 0; i < plan->count; i++)
        if (!exchange_hits(&plan->items[i], pins) && !random_below(&random, 6))
            PUSH(&round.base.locked, plan->items[i]);
    return round;
}

void small_round_free(SmallRound *round)
{
    case_free(&round->base);
    free(round->required.items);
}

Request small_round_request(const SmallRound *round)
{
    Request request = case_request(&round->base, TASK_ATTACK);
    request.required = &round->required;
    return request;
}

unsigned members_of(const Matching *matching)
{
    unsigned members = 0;
    for (int i = 0; i < matching->count; i++)
        for (int j = 0; j < matching->items[i].size; j++)
            members |= 1U << matching->items[i].vertices[j];
    return members;
}

void list_givers(const Matching *matching, int givers[BRUTE_VERTICES])
{
    for (int v = 0; v < BRUTE_VERTICES; v++)
        givers[v] = -1;
    for (int i = 0; i < matching->count; i++)
        for (int j = 0; j < exchange_pairs(&matching->items[i]); j++)
            givers[exchange_arc(&matching->items[i], j).to] = matching->items[i].vertices[j];
}

bool small_round_may_fail(const SmallRound *round, Arc element)
{
    const Scenario *pins = &round->base.pins;
    unsigned ends = 1U << element.from | 1U << element.to;
    if (members_of(&round->base.locked) & ends || scenario_has_vertex(pins, element.from) ||
        scenario_has_vertex(pins, element.to))
        return false;
    if (element.from == element.to)
        return !scenario_has_vertex(&round->base.confirmed, element.to);
    return pool_arc(&round->base.pool, element.from, element.to) >= 0 &&
           !scenario_has_arc(pins, element) && !scenario_has_arc(&round->base.confirmed, element);
}

typedef struct {
    BrutePool pool;
    unsigned wanted, reach[BRUTE_VERTICES]; /* with whom the policy lets each vertex exchange */
    Matching exchanges, repair;
    RepairVisitor *visit;
    void *context;
} Enumeration;

static void list_exchanges(Enumeration *all, Exchange path, unsigned members)
{
    const BrutePool *pool = &all->pool;
    int first = path.vertices[0], last = path.vertices[path.size - 1];
    bool useful = path.chain ? all->wanted >> last & 1
                             : pool->out[last] >> first & 1 && members & all->wanted;
    if (path.size > 1 && useful)
        PUSH(&all->exchanges, path);
    if (exchange_pairs(&path) >= (path.chain ? pool->chain_cap : pool->cycle_cap))
        return;
    for (int next = path.chain ? 0 : first; next < pool->size; next++) {
        if (!((pool->out[last] & all->reach[first] & ~members) >> next & 1))
            continue;
        Exchange longer = path;
        longer.vertices[longer.size++] = next;
        list_exchanges(all, longer, members | 1U << next);
    }
}

static void list_repairs(Enumeration *all, int from, unsigned used)
{
    all->visit(all->context, &all->repair);
    for (int i = from; i < all->exchanges.count; i++) {
        unsigned members = members_of(&(Matching){.items = &all->exchanges.items[i], .count = 1});
        if (members & used)
            continue;
        PUSH(&all->repair, all->exchanges.items[i]);
        list_repairs(all, i + 1, used | members);
        all->repair.count--;
    }
}

void each_repair(const SmallRound *round, const Scenario *more, unsigned also, RepairVisitor *visit,
                 void *context)
{
    const Matching *plan = &round->base.plan;
    Policy policy = round->base.settings.policy;
    Enumeration all = {
        .pool = case_for_brute(&round->base, more), .visit = visit, .context = context};
    all.wanted = (members_of(plan) | also) & ~all.pool.ndds;
    for (int v = 0; v < all.pool.size; v++)
        all.reach[v] = policy == POLICY_FULL || policy == POLICY_KEEP_INTACT ? ~0U : 0;
    matching_assign(&all.repair, &round->base.locked);
    for (int i = 0; i < plan->count; i++) {
        unsigned members = members_of(&(Matching){.items = &plan->items[i], .count = 1});
        for (int j = 0; j < plan->items[i].size; j++)
            all.reach[plan->items[i].vertices[j]] |=
                policy == POLICY_BACK_ARCS ? members : members_of(plan);
        Exchange spared = exchange_survivor(&plan->items[i], &round->base.pins);
        if (spared.size && more)
            spared = exchange_survivor(&spared, more);
        if (policy == POLICY_KEEP_INTACT && spared.size &&
            !(members & members_of(&round->base.locked)))
            PUSH(&all.repair, spared);
    }
    for (int v = 0; v < all.pool.size; v++)
        list_exchanges(&all, (Exchange){all.pool.ndds >> v & 1, 1, {v}}, 1U << v);
    list_repairs(&all, 0, members_of(&all.repair));
    matching_free(&all.exchanges);
    matching_free(&all.repair);
}

bool count_down(void *context, double *idle)
{
    int *polls = context;
    *idle = 0;
    return --*polls > 0;
}
