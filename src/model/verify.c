#include "model/verify.h"

#include <math.h>

static bool verify_shape(const Settings *settings, const Exchange *exchange, const char *first,
                         Error *error)
{
    int pairs = exchange_pairs(exchange);
    if (exchange->size < 2)
        return error_set(error, "the exchange of '%s' has one member; it needs two", first);
    if (exchange->chain && pairs > settings->chain_cap)
        return error_set(error,
                         "the chain from '%s' has %d transplants, over chain-cap %d; raise the cap",
                         first, pairs, settings->chain_cap);
    if (!exchange->chain && pairs > settings->cycle_cap)
        return error_set(error, "the cycle of '%s' has %d pairs, over cycle-cap %d; raise the cap",
                         first, pairs, settings->cycle_cap);
    return true;
}

static bool verify_exchange(const Pool *pool, const Settings *settings, const Exchange *exchange,
                            bool *used, Error *error)
{
    if (exchange->size < 1 || exchange->size > MAX_EXCHANGE)
        return error_set(error, "an exchange has %d members", exchange->size);
    for (int i = 0; i < exchange->size; i++) {
        int v = exchange->vertices[i];
        if (v < 0 || v >= pool_size(pool))
            return error_set(error, "an exchange has a member who is not in the pool");
        if (used[v])
            return error_set(error, "'%s' is matched twice; keep one", pool_id(pool, v));
        if (pool_is_ndd(pool, v) != (exchange->chain && i == 0))
            return error_set(
                error, "'%s' is out of place; non-directed donors, and only they, start chains",
                pool_id(pool, v));
        used[v] = true;
    }
    if (!verify_shape(settings, exchange, pool_id(pool, exchange->vertices[0]), error))
        return false;
    for (int i = 0; i < exchange_pairs(exchange); i++) {
        Arc arc = exchange_arc(exchange, i);
        if (pool_arc(pool, arc.from, arc.to) < 0)
            return error_set(error,
                             "no donor of '%s' can give to patient '%s'; correct the exchange",
                             pool_id(pool, arc.from), pool_id(pool, arc.to));
    }
    return true;
}

bool verify_matching(const Pool *pool, const Settings *settings, const Matching *matching,
                     Error *error)
{
    bool *used = NEW(bool, pool_size(pool));
    bool ok = true;
    for (int i = 0; ok && i < matching->count; i++)
        ok = verify_exchange(pool, settings, &matching->items[i], used, error);
    free(used);
    return ok;
}

static bool verify_failures(const Pool *pool, const Result *result, Error *error)
{
    const Scenario *scenario = &result->scenario;
    if (scenario->vertices.count > result->settings.vertex_budget ||
        scenario->arcs.count > result->settings.arc_budget)
        return error_set(error, "the scenario is over budget");
    for (int i = 0; i < scenario->vertices.count; i++)
        if (scenario_has_vertex(&result->pins, scenario->vertices.items[i]))
            return error_set(error, "the scenario repeats a pin");
    for (int i = 0; i < scenario->arcs.count; i++)
        if (pool_arc(pool, scenario->arcs.items[i].from, scenario->arcs.items[i].to) < 0)
            return error_set(error, "the scenario fails a crossmatch that is not in the pool");
    for (int i = 0; result->task == TASK_SOLVE && i < result->plan.count; i++)
        if (exchange_hits(&result->plan.items[i], &result->pins))
            return error_set(error, "the plan uses a pair or crossmatch that is pinned");
    for (int i = 0; i < result->repair.count; i++)
        if (exchange_hits(&result->repair.items[i], scenario) ||
            exchange_hits(&result->repair.items[i], &result->pins))
            return error_set(error, "the repair uses a pair or crossmatch that has failed");
    return true;
}

/* `home` is one more than the number of each vertex's planned exchange, or 0. */
static bool verify_policy(const Result *result, const int *home, Error *error)
{
    Policy policy = result->settings.policy;
    int recovered = 0;
    for (int i = 0; i < result->repair.count; i++) {
        const Exchange *exchange = &result->repair.items[i];
        int before = recovered;
        for (int j = 0; j < exchange->size; j++) {
            int here = home[exchange->vertices[j]];
            if ((policy != POLICY_FULL && policy != POLICY_KEEP_INTACT && !here) ||
                (policy == POLICY_BACK_ARCS && here != home[exchange->vertices[0]]))
                return error_set(error, "the repair breaks the policy");
            recovered += here && j >= exchange->chain;
        }
        if (recovered == before)
            return error_set(error, "an exchange of the repair holds no planned pair");
    }
    if (recovered != result->recovered || result->planned != matching_pairs(&result->plan) ||
        result->lost.count != result->planned - recovered)
        return error_set(error, "the pairs are miscounted");
    return true;
}

static bool has_exchange(const Matching *matching, Exchange wanted)
{
    matching_sort(&(Matching){.items = &wanted, .count = 1});
    for (int i = 0; i < matching->count; i++) {
        Exchange exchange = matching->items[i];
        matching_sort(&(Matching){.items = &exchange, .count = 1});
        if (exchange_equal(&exchange, &wanted))
            return true;
    }
    return false;
}

bool verify_avoids(const Pool *pool, const Settings *settings, const Matching *matching,
                   const Scenario *failures, Error *error)
{
    bool ok = verify_matching(pool, settings, matching, error);
    for (int i = 0; ok && i < matching->count; i++)
        ok = !exchange_hits(&matching->items[i], failures) ||
             error_set(error, "it uses what has failed");
    return ok;
}

bool verify_locks(const Pool *pool, const Matching *locked, const Scenario *pins,
                  const Matching *matching, Error *error)
{
    for (int i = 0; i < locked->count; i++) {
        const char *id = pool_id(pool, locked->items[i].vertices[0]);
        if (exchange_hits(&locked->items[i], pins))
            return error_set(error, "a failure lies in the locked exchange of '%s'", id);
        if (matching && !has_exchange(matching, locked->items[i]))
            return error_set(error, "the locked exchange of '%s' is changed or missing", id);
    }
    return true;
}

bool verify_facts(const Pool *pool, const Result *result, Error *error)
{
    const Scenario *scenario = &result->scenario;
    bool spared = true;
    for (int i = 0; i < scenario->vertices.count; i++)
        spared &= !scenario_has_vertex(&result->confirmed, scenario->vertices.items[i]);
    for (int i = 0; i < scenario->arcs.count; i++)
        spared &= !scenario_has_arc(&result->confirmed, scenario->arcs.items[i]);
    return (spared || error_set(error, "the scenario fails what is confirmed")) &&
           verify_locks(pool, &result->locked, &result->pins, &result->plan, error) &&
           verify_locks(pool, &result->locked, scenario, &result->repair, error);
}

static bool verify_intact(const Result *result, Error *error)
{
    for (int i = 0; result->settings.policy == POLICY_KEEP_INTACT && i < result->plan.count; i++) {
        Exchange spared = exchange_survivor(&result->plan.items[i], &result->pins);
        if (spared.size)
            spared = exchange_survivor(&spared, &result->scenario);
        if (spared.size && !has_exchange(&result->repair, spared))
            return error_set(error, "the repair changes an exchange that the failures spare");
    }
    return true;
}

static bool verify_bounds(const Result *result, Error *error)
{
    if (result->deterministic != UNKNOWN && result->planned > result->deterministic)
        return error_set(error, "the plan is larger than the largest plan");
    if (result->task == TASK_REPAIR)
        return true;
    if (result->guarantee < 0 || result->guarantee > MIN(result->upper_bound, result->recovered))
        return error_set(error, "the guarantee is above a bound");
    if (result->status == STATUS_OPTIMAL &&
        (result->guarantee != result->upper_bound || result->guarantee != result->recovered))
        return error_set(error, "the result is called optimal but its bounds differ");
    return true;
}

bool verify_result(const Pool *pool, const Result *result, Error *error)
{
    if (!verify_matching(pool, &result->settings, &result->plan, error) ||
        !verify_matching(pool, &result->settings, &result->repair, error))
        return false;
    int *home = NEW(int, pool_size(pool));
    for (int i = 0; i < result->plan.count; i++)
        for (int j = 0; j < result->plan.items[i].size; j++)
            home[result->plan.items[i].vertices[j]] = i + 1;
    bool ok = verify_failures(pool, result, error) && verify_policy(result, home, error) &&
              verify_facts(pool, result, error) && verify_intact(result, error) &&
              verify_bounds(result, error);
    free(home);
    return ok;
}

static bool verify_required(const Pool *pool, const Result *result, Error *error)
{
    bool *planned = matching_pair_flags(&result->plan, pool), ok = true;
    for (int i = 0; ok && i < result->required.count; i++)
        ok = planned[result->required.items[i]] ||
             error_set(error, "the plan lacks the required patient '%s'",
                       pool_id(pool, result->required.items[i]));
    free(planned);
    return ok;
}

bool verify_criteria(const Pool *pool, const Result *result, Error *error)
{
    const Criteria *criteria = &result->settings.criteria;
    for (int level = 0; level < criteria_count(criteria); level++) {
        CriterionId id = criteria_at(criteria, level);
        double value = result_value(result, pool, id);
        double doubt = criterion_table[id].real ? CRITERIA_PRECISION * fabs(value) : 0;
        if (!(fabs(result->values[level] - value) <= doubt))
            return error_set(error, "the plan's %s is %.10g, not %.10g", criterion_table[id].name,
                             value, result->values[level]);
    }
    if (result->task != TASK_SOLVE)
        return true;
    if (result->ties_settled != (result->levels_proved == criteria_count(criteria)) ||
        (result->status == STATUS_OPTIMAL && result->levels_proved < result_levels_needed(result)))
        return error_set(error, "the result is called settled but a criterion is not proved");
    return verify_required(pool, result, error);
}
