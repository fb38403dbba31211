#include "support/truth.h"

unsigned truth_gone(const Truth *truth)
{
    unsigned gone = truth->out;
    for (int v = 0; v < truth->rules.size; v++)
        if (truth->withdrawn[v] == (1U << truth->donor_count[v]) - 1)
            gone |= 1U << v;
    return gone;
}

unsigned truth_standing(const Truth *truth, int from, int donor)
{
    if (has_bit(truth->withdrawn[from], donor) || has_bit(truth->gave, from))
        return 0;
    return truth->offers[from][donor] & ~truth->failed_offers[from][donor] &
           ~truth->failed_arcs[from] & ~truth->received;
}

bool truth_can_give(const Truth *truth, int from, int donor, int to)
{
    unsigned gone = truth_gone(truth);
    return !has_bit(gone, from) && has_bit(truth_standing(truth, from, donor) & ~gone, to);
}

static int arc_count(const Truth *truth, const BruteExchange *exchange)
{
    return exchange->size - has_bit(truth->rules.ndds | truth->received, exchange->vertices[0]);
}

bool truth_lock_holds(const Truth *truth, const TruthLock *lock)
{
    const BruteExchange *exchange = &lock->exchange;
    for (int i = 0; i < arc_count(truth, exchange); i++)
        if (!truth_can_give(truth, exchange->vertices[i], lock->donors[i],
                            exchange->vertices[(i + 1) % exchange->size]))
            return false;
    return true;
}

void truth_accept(Truth *truth)
{
    int kept = 0;
    for (int i = 0; i < truth->lock_count; i++)
        if (truth_lock_holds(truth, &truth->locks[i]))
            truth->locks[kept++] = truth->locks[i];
    truth->lock_count = kept;
    truth->confirmed &= ~truth_gone(truth);
    for (int v = 0; v < truth->rules.size; v++)
        for (int donor = 0; donor < truth->donor_count[v]; donor++)
            truth->confirmed_offers[v][donor] &= truth_standing(truth, v, donor);
}

static unsigned locked_people(const Truth *truth)
{
    unsigned locked = 0;
    for (int i = 0; i < truth->lock_count; i++)
        if (truth_lock_holds(truth, &truth->locks[i]))
            locked |= truth->locks[i].exchange.set;
    return locked;
}

BrutePool truth_pool(const Truth *truth)
{
    BrutePool pool = truth->rules;
    unsigned taken = truth_gone(truth) | locked_people(truth);
    pool.ndds |= truth->received & ~truth->gave;
    for (int v = 0; v < pool.size; v++)
        for (int donor = 0; !has_bit(taken, v) && donor < truth->donor_count[v]; donor++)
            pool.out[v] |= truth_standing(truth, v, donor) & ~taken;
    for (int i = 0; i < truth->lock_count; i++) {
        const BruteExchange *exchange = &truth->locks[i].exchange;
        for (int j = 0; truth_lock_holds(truth, &truth->locks[i]) && j < arc_count(truth, exchange);
             j++)
            pool.out[exchange->vertices[j]] = 1U << exchange->vertices[(j + 1) % exchange->size];
    }
    return pool;
}

/* `sure` has the arcs that cannot fail. */
static int worst_of_arcs(BrutePool pool, const unsigned *sure, const BrutePlan *plan)
{
    int worst = brute_recovered(&pool, plan);
    for (int from = 0; pool.arc_budget && from < pool.size; from++) {
        for (int to = 0; to < pool.size; to++) {
            if (!has_bit(pool.out[from] & ~sure[from], to))
                continue;
            pool.out[from] ^= 1U << to;
            int recovered = brute_recovered(&pool, plan);
            worst = recovered < worst ? recovered : worst;
            pool.out[from] ^= 1U << to;
        }
    }
    return worst;
}

int truth_guarantee(const Truth *truth, const unsigned *confirmed, const BrutePlan *plan)
{
    BrutePool pool = truth_pool(truth);
    unsigned locked = locked_people(truth), sure[TRUTH_PEOPLE] = {0};
    for (int v = 0; v < pool.size; v++)
        sure[v] = has_bit(locked, v) ? ~0U : confirmed[v];
    int worst = worst_of_arcs(pool, sure, plan);
    for (int v = 0; pool.vertex_budget && v < pool.size; v++) {
        if (has_bit(locked | truth->confirmed, v))
            continue;
        BrutePool without = pool;
        brute_fail_vertex(&without, v);
        int recovered = worst_of_arcs(without, sure, plan);
        worst = recovered < worst ? recovered : worst;
    }
    return worst;
}

typedef struct {
    const Truth *truth;
    const unsigned *confirmed;
    BruteAnswer best;
} Search;

static void rate(void *context, const BrutePlan *plan, int planned)
{
    Search *search = context;
    BruteAnswer *best = &search->best;
    unsigned members = 0;
    for (int i = 0; i < plan->count; i++)
        members |= plan->exchanges[i].set;
    if (locked_people(search->truth) & ~members)
        return;
    best->deterministic = planned > best->deterministic ? planned : best->deterministic;
    int guarantee = truth_guarantee(search->truth, search->confirmed, plan);
    if (guarantee > best->guarantee || (guarantee == best->guarantee && planned > best->planned))
        *best = (BruteAnswer){best->deterministic, guarantee, planned};
}

BruteAnswer truth_solve(const Truth *truth, const unsigned *confirmed)
{
    /* With no budget, a plan's guarantee is its size. */
    BrutePool pool = truth_pool(truth);
    pool.vertex_budget = pool.arc_budget = 0;
    Search search = {truth, confirmed, {0}};
    brute_each_plan(&pool, rate, &search);
    return search.best;
}
