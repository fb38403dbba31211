#include "recheck/rules.h"

Rules rules_new(const Pool *pool, const Result *claim)
{
    int size = pool_size(pool);
    Rules rules = {.pool = pool,
                   .claim = claim,
                   .home = NEW(int, size),
                   .failed = NEW(bool, size + pool->arcs.count),
                   .sure = NEW(bool, size + pool->arcs.count),
                   .successor = NEW(int, size),
                   .used = NEW(bool, size)};
    for (int i = 0; i < claim->plan.count; i++)
        for (int j = 0; j < claim->plan.items[i].size; j++)
            rules.home[claim->plan.items[i].vertices[j]] = i + 1;
    for (int v = 0; v < size; v++) {
        rules.failed[v] = scenario_has_vertex(&claim->pins, v);
        rules.sure[v] = scenario_has_vertex(&claim->confirmed, v);
        rules.successor[v] = UNKNOWN;
    }
    for (int i = 0; i < claim->locked.count; i++) {
        const Exchange *locked = &claim->locked.items[i];
        for (int j = 0; j < locked->size; j++) {
            int v = locked->vertices[j];
            rules.sure[v] = true;
            rules.successor[v] = j < exchange_pairs(locked) ? exchange_arc(locked, j).to : v;
        }
    }
    for (int a = 0; a < pool->arcs.count; a++) {
        Arc arc = pool->arcs.items[a];
        rules.failed[size + a] = scenario_has_arc(&claim->pins, arc);
        rules.sure[size + a] =
            scenario_has_arc(&claim->confirmed, arc) || rules.successor[arc.from] == arc.to;
    }
    return rules;
}

void rules_free(Rules *rules)
{
    FREE(rules->home, rules->failed, rules->sure, rules->successor, rules->used);
}

bool rules_allow(const Rules *rules, Arc arc)
{
    int number = pool_arc(rules->pool, arc.from, arc.to);
    if (number < 0 || rules->failed[pool_size(rules->pool) + number] || rules->failed[arc.from] ||
        rules->failed[arc.to])
        return false;
    if (rules->successor[arc.from] != UNKNOWN || rules->successor[arc.to] != UNKNOWN)
        return rules->successor[arc.from] == arc.to;
    Policy policy = rules->claim->settings.policy;
    int from = rules->home[arc.from], to = rules->home[arc.to];
    if (policy == POLICY_FIRST_STAGE_ONLY)
        return from && to;
    return policy != POLICY_BACK_ARCS || (from && from == to);
}

Exchange rules_fixed(const Rules *rules, int index)
{
    if (rules->claim->settings.policy != POLICY_KEEP_INTACT)
        return (Exchange){0};
    Exchange exchange = rules->claim->plan.items[index];
    int arcs = 0;
    while (arcs < exchange_pairs(&exchange) && rules_allow(rules, exchange_arc(&exchange, arcs)))
        arcs++;
    if (arcs < exchange_pairs(&exchange))
        exchange.size = exchange.chain && arcs ? arcs + 1 : 0;
    return exchange;
}

/* Marks its vertices as used. */
static bool take_exchange(Rules *rules, const Exchange *exchange)
{
    const Settings *settings = &rules->claim->settings;
    int cap = exchange->chain ? settings->chain_cap : settings->cycle_cap;
    if (exchange->size < 2 || exchange_pairs(exchange) > cap)
        return false;
    for (int i = 0; i < exchange->size; i++) {
        int v = exchange->vertices[i];
        if (v < 0 || v >= pool_size(rules->pool) || rules->used[v] ||
            pool_is_ndd(rules->pool, v) != (exchange->chain && i == 0))
            return false;
        rules->used[v] = true;
    }
    for (int i = 0; i < exchange_pairs(exchange); i++)
        if (!rules_allow(rules, exchange_arc(exchange, i)))
            return false;
    return true;
}

/* A cycle may start at any of its vertices. */
static bool same_exchange(const Exchange *a, const Exchange *b)
{
    if (a->size != b->size)
        return false;
    int shift = 0;
    while (shift < b->size && b->vertices[shift] != a->vertices[0])
        shift++;
    for (int i = 0; i < a->size; i++)
        if (a->vertices[i] != b->vertices[(i + shift) % b->size])
            return false;
    return true;
}

static bool keeps_fixed(const Rules *rules, const Matching *repair)
{
    for (int i = 0; i < rules->claim->plan.count; i++) {
        Exchange fixed = rules_fixed(rules, i);
        bool kept = fixed.size == 0;
        for (int j = 0; !kept && j < repair->count; j++)
            kept = same_exchange(&fixed, &repair->items[j]);
        if (!kept)
            return false;
    }
    return true;
}

int rules_recovered(Rules *rules, const Matching *repair)
{
    CLEAR(rules->used, pool_size(rules->pool));
    for (int i = 0; i < repair->count; i++)
        if (!take_exchange(rules, &repair->items[i]))
            return UNKNOWN;
    int recovered = 0;
    for (int v = 0; v < pool_size(rules->pool); v++)
        recovered += rules->used[v] && rules_is_planned_pair(rules, v);
    return keeps_fixed(rules, repair) ? recovered : UNKNOWN;
}
