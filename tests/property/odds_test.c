/* Odds against the exact sum over all scenarios, on tiny pools in which a few elements have a risk.
 * KEPSCOPE_CASES in the environment asks for more of them. */
#include "base/random.h"
#include "odds/dice.h"
#include "solve/simulate.h"
#include "support/cases.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { RISKY = 6, SCENARIOS = 1 << RISKY, SAMPLES = 300 };

/* A vertex v stands as the arc (v, v). Scenarios are masks over the elements. */
typedef struct {
    Case example;
    int count;
    Arc elements[RISKY];
    double chances[RISKY];
} Gamble;

static Risk maybe_risk(Gamble *gamble, Random *random, Arc element, int odds)
{
    if (gamble->count == RISKY || random_below(random, odds))
        return (Risk){0};
    gamble->elements[gamble->count] = element;
    return risk_of(gamble->chances[gamble->count++] = (1 + random_below(random, 7)) / 8.0);
}

static bool is_in(const Matching *matching, Arc element)
{
    Scenario one = {.arcs = {&element, 1, 1}};
    if (element.from == element.to)
        one = (Scenario){.vertices = {&element.to, 1, 1}};
    int hits = 0;
    for (int i = 0; i < matching->count; i++)
        hits += exchange_hits(&matching->items[i], &one);
    return hits > 0;
}

static Gamble gamble_new(int seed, Policy policy)
{
    Gamble gamble = {.example = case_random(seed, policy)};
    Case *example = &gamble.example;
    Random random = {(uint64_t)seed};
    Pool pool = {0};
    Error error;
    for (int v = 0; v < pool_size(&example->pool); v++) {
        pool_add_vertex(&pool, pool_id(&example->pool, v), pool_is_ndd(&example->pool, v), &error);
        pool.vertices.items[v].risk = maybe_risk(&gamble, &random, (Arc){v, v}, 4);
    }
    for (int a = 0; a < example->pool.arcs.count; a++) {
        Arc arc = example->pool.arcs.items[a];
        Risk risk = maybe_risk(&gamble, &random, arc, is_in(&example->plan, arc) ? 2 : 5);
        pool_add_offer(&pool, arc.from, arc.to, (Offer){NO_DONOR, risk, DEFAULT_SCORE}, &error);
    }
    pool_finish(&pool);
    pool_free(&example->pool);
    example->pool = pool;
    example->settings.risks = (Risks){.vertex = risk_of(0), .arc = risk_of(0)};
    return gamble;
}

static double chance_of(const Gamble *gamble, int mask)
{
    double chance = 1;
    for (int i = 0; i < gamble->count; i++)
        chance *= mask >> i & 1 ? gamble->chances[i] : 1 - gamble->chances[i];
    return chance;
}

static Scenario scenario_of(const Gamble *gamble, int mask)
{
    Scenario scenario = {0};
    for (int i = 0; i < gamble->count; i++) {
        Arc element = gamble->elements[i];
        if (mask >> i & 1 && element.from == element.to)
            scenario_add_vertex(&scenario, element.to);
        else if (mask >> i & 1)
            scenario_add_arc(&scenario, element);
    }
    return scenario;
}

static BrutePool pool_after(const Gamble *gamble, int mask, Policy policy)
{
    Scenario scenario = scenario_of(gamble, mask);
    BrutePool pool = case_for_brute(&gamble->example, &scenario);
    pool.policy = (BrutePolicy)policy;
    scenario_free(&scenario);
    return pool;
}

/* The pairs that go ahead of the plan in the pool as it is. */
static unsigned spared_of(const BrutePool *pool, const BrutePlan *plan)
{
    unsigned spared = 0;
    for (int i = 0; i < plan->count; i++) {
        const BruteExchange *exchange = &plan->exchanges[i];
        bool chain = pool->ndds >> exchange->vertices[0] & 1;
        unsigned reached = 0;
        for (int j = 0; j < exchange->size - chain; j++) {
            int to = (unsigned char)exchange->vertices[(j + 1) % exchange->size];
            if (!(pool->out[exchange->vertices[j]] >> to & 1))
                break;
            reached |= 1U << to;
        }
        spared |= chain || reached == exchange->set ? reached : 0;
    }
    return spared;
}

static Odds odds_of(const Case *example, int rounds)
{
    Request request = {.pool = &example->pool,
                       .settings = example->settings,
                       .plan = &example->plan,
                       .pins = &example->pins};
    Odds odds;
    Error error;
    if (!simulate_run(&request, (Simulation){SAMPLES, rounds, 1, 0}, NULL, &odds, &error))
        fail_msg("%s", error.message);
    assert_int_equal(odds.samples, SAMPLES);
    assert_int_equal(odds.unproved, 0);
    return odds;
}

/* Within 4.5 true standard errors, and one sample for outcomes too rare to be normal. */
static void assert_near(const Gamble *gamble, double estimate, const int *least, const int *most)
{
    double low = 0, high = 0, spread = 0;
    for (int mask = 0; mask < 1 << gamble->count; mask++) {
        low += chance_of(gamble, mask) * least[mask];
        high += chance_of(gamble, mask) * most[mask];
    }
    for (int mask = 0; mask < 1 << gamble->count; mask++)
        spread += chance_of(gamble, mask) * pow(fmax(most[mask] - low, high - least[mask]), 2);
    double margin = 4.5 * sqrt(spread / SAMPLES) + 1.0 / SAMPLES;
    if (!(estimate >= low - margin && estimate <= high + margin))
        fail_msg("seed %d: %g is not within %g of %g to %g", gamble->example.settings.seed,
                 estimate, margin, low, high);
}

static void for_each_gamble(void (*check)(const Gamble *gamble))
{
    int cases = 40;
    const char *asked = getenv("KEPSCOPE_CASES");
    assert_true(!asked || text_to_int(asked, &cases));
    for (int seed = 1; seed <= cases; seed++) {
        Gamble gamble = gamble_new(seed, (Policy)(seed % POLICY_COUNT));
        check(&gamble);
        case_free(&gamble.example);
    }
}

/* The scenario of each sample. */
static void draw_masks(const Gamble *gamble, int masks[SAMPLES])
{
    const Case *example = &gamble->example;
    const Scenario none = {0};
    Hazard hazard = {.pool = &example->pool, .pins = &none, .risks = example->settings.risks};
    Dice dice = dice_new(&hazard, &example->pool, example->settings.seed);
    Scenario drawn = {0};
    for (int sample = 0; sample < SAMPLES; sample++) {
        dice_throw(&dice, sample, &drawn);
        masks[sample] = 0;
        for (int i = 0; i < gamble->count; i++) {
            Arc element = gamble->elements[i];
            masks[sample] |= (element.from == element.to ? scenario_has_vertex(&drawn, element.to)
                                                         : scenario_has_arc(&drawn, element))
                             << i;
        }
    }
    scenario_free(&drawn);
    dice_free(&dice);
}

static void check_all_rounds(const Gamble *gamble)
{
    BrutePlan plan = plan_for_brute(&gamble->example.plan);
    Odds odds = odds_of(&gamble->example, ALL_ROUNDS);
    int masks[SAMPLES];
    draw_masks(gamble, masks);
    for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
        int values[SCENARIOS] = {0}, outcomes[BRUTE_VERTICES + 1] = {0};
        for (int mask = 0; mask < 1 << gamble->count; mask++) {
            BrutePool pool = pool_after(gamble, mask, policy);
            values[mask] = brute_recovered(&pool, &plan);
        }
        assert_near(gamble, odds_expected(&odds, policy).value, values, values);
        for (int sample = 0; sample < SAMPLES; sample++)
            outcomes[values[masks[sample]]]++;
        assert_memory_equal(odds.outcomes[policy], outcomes,
                            (size_t)(odds.planned + 1) * sizeof(int));
    }
    odds_free(&odds);
}

static double exactly_unrepaired(const Gamble *gamble, Arc sure)
{
    BrutePlan plan = plan_for_brute(&gamble->example.plan);
    int held = 0;
    for (int i = 0; i < gamble->count; i++)
        held |= (gamble->elements[i].from == sure.from && gamble->elements[i].to == sure.to) << i;
    double sum = 0;
    for (int mask = 0; mask < 1 << gamble->count; mask++) {
        BrutePool pool = pool_after(gamble, mask & ~held, POLICY_FULL);
        sum += chance_of(gamble, mask) * __builtin_popcount(spared_of(&pool, &plan));
    }
    return sum;
}

static void check_formulas(const Gamble *gamble)
{
    Odds odds = odds_of(&gamble->example, 0);
    double unrepaired = exactly_unrepaired(gamble, (Arc){-1, -1});
    assert_true(fabs(odds.unrepaired - unrepaired) < 1e-9);
    for (int i = 0; i < odds.planned; i++) {
        const Crossmatch *test = &odds.crossmatches[i];
        assert_true(fabs(exactly_unrepaired(gamble, test->arc) - unrepaired - test->loss) < 1e-9);
        assert_true(i == 0 || test[-1].loss >= test->loss);
    }
    BrutePlan plan = plan_for_brute(&gamble->example.plan);
    int masks[SAMPLES], served[BRUTE_VERTICES] = {0};
    draw_masks(gamble, masks);
    for (int sample = 0; sample < SAMPLES; sample++) {
        BrutePool pool = pool_after(gamble, masks[sample], POLICY_FULL);
        for (int v = 0; v < pool.size; v++)
            served[v] += (int)(spared_of(&pool, &plan) >> v & 1);
    }
    assert_memory_equal(odds.served, served, (size_t)odds.size * sizeof(int));
    odds_free(&odds);
}

/* Enumerates the repairs of what is known, and keeps what the least disruptive ones come to. */
typedef struct {
    BrutePool known, real;
    BrutePlan plan, repair;
    unsigned planned, bystanders;
    int home[BRUTE_VERTICES], giver[BRUTE_VERTICES];
    int levels; /* 2 or 3 */
    int best, least, most;
    unsigned always, ever; /* recovered */
} Search;

static void judge(Search *search)
{
    unsigned covered = spared_of(&search->known, &search->repair);
    if (search->known.policy == BRUTE_KEEP_INTACT)
        covered |= search->bystanders;
    int unchanged = 0;
    for (int i = 0; search->levels == 3 && i < search->repair.count; i++) {
        const BruteExchange *exchange = &search->repair.exchanges[i];
        for (int j = 0; j < exchange->size; j++)
            unchanged += search->giver[exchange->vertices[(j + 1) % exchange->size]] ==
                         exchange->vertices[j] + 1;
    }
    int rank = 256 * __builtin_popcount(covered & search->planned) +
               16 * __builtin_popcount(covered & search->bystanders) + unchanged;
    unsigned done = spared_of(&search->real, &search->repair) & search->planned;
    if (search->known.policy == BRUTE_KEEP_INTACT)
        done |= search->bystanders;
    int value = __builtin_popcount(done);
    if (rank < search->best)
        return;
    bool first = rank > search->best;
    search->best = rank;
    search->least = first ? value : MIN(search->least, value);
    search->most = first ? value : MAX(search->most, value);
    search->always = first ? done : search->always & done;
    search->ever = first ? done : search->ever | done;
}

static void place(Search *search, int start, unsigned left);

/* A cycle starts at its lowest vertex. */
static void extend(Search *search, BruteExchange path, unsigned left)
{
    const BrutePool *pool = &search->known;
    int start = (unsigned char)path.vertices[0], last = (unsigned char)path.vertices[path.size - 1];
    bool chain = pool->ndds >> start & 1;
    if (path.size > 1 && (chain || pool->out[last] >> start & 1)) {
        search->repair.exchanges[search->repair.count++] = path;
        place(search, start + 1, left & ~path.set);
        search->repair.count--;
    }
    if (path.size >= (chain ? pool->chain_cap + 1 : pool->cycle_cap))
        return;
    for (int v = chain ? 0 : start; v < pool->size; v++) {
        if (!((pool->out[last] & left & ~path.set) >> v & 1) ||
            (pool->policy == BRUTE_BACK_ARCS && search->home[v] != search->home[start]))
            continue;
        BruteExchange longer = path;
        longer.vertices[longer.size++] = (unsigned char)v;
        longer.set |= 1U << v;
        extend(search, longer, left);
    }
}

static void place(Search *search, int start, unsigned left)
{
    judge(search);
    for (int v = start; v < search->known.size; v++)
        if (left >> v & 1)
            extend(search, (BruteExchange){1U << v, 1, {(unsigned char)v}}, left);
}

static Search search_repairs(const Gamble *gamble, int known, int mask, Policy policy, int levels)
{
    Search search = {.known = pool_after(gamble, known, policy),
                     .real = pool_after(gamble, mask, policy),
                     .plan = plan_for_brute(&gamble->example.plan),
                     .levels = levels,
                     .best = -1};
    search.bystanders = spared_of(&search.known, &search.plan);
    unsigned members = 0, fixed = search.bystanders;
    for (int i = 0; i < search.plan.count; i++) {
        const BruteExchange *exchange = &search.plan.exchanges[i];
        members |= exchange->set;
        fixed |= exchange->set & search.bystanders ? exchange->set & search.known.ndds : 0;
        for (int j = 0; j < exchange->size; j++) {
            int v = (unsigned char)exchange->vertices[(j + 1) % exchange->size];
            search.home[v] = i + 1;
            search.giver[v] = search.known.ndds >> v & 1 ? 0 : exchange->vertices[j] + 1;
        }
    }
    search.planned = members & ~search.known.ndds;
    place(&search, 0,
          policy == POLICY_FULL          ? ~0U
          : policy == POLICY_KEEP_INTACT ? ~fixed
                                         : members);
    return search;
}

/* Equally good repairs may fare differently, so the sums give a range; it is mostly one point. */
static void check_one_round(const Gamble *gamble)
{
    Odds odds = odds_of(&gamble->example, 1);
    int seen = 0, masks[SAMPLES];
    for (int i = 0; i < gamble->count; i++)
        seen |= is_in(&gamble->example.plan, gamble->elements[i]) << i;
    draw_masks(gamble, masks);
    for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
        int least[SCENARIOS] = {0}, most[SCENARIOS] = {0}, low = 0, high = 0;
        for (int mask = 0; mask < 1 << gamble->count; mask++) {
            Search search = search_repairs(gamble, mask & seen, mask, policy, 3);
            least[mask] = search.least;
            most[mask] = search.most;
        }
        double expected = odds_expected(&odds, policy).value;
        assert_near(gamble, expected, least, most);
        for (int sample = 0; sample < SAMPLES; sample++) {
            low += least[masks[sample]];
            high += most[masks[sample]];
        }
        int recovered = 0;
        for (int value = 0; value <= odds.planned; value++)
            recovered += value * odds.outcomes[policy][value];
        assert_in_range(recovered, low, high);
    }
    odds_free(&odds);
}

static void check_chances(const Gamble *gamble)
{
    Odds odds = odds_of(&gamble->example, ALL_ROUNDS);
    int masks[SAMPLES], times[SCENARIOS] = {0}, low[BRUTE_VERTICES] = {0},
                        high[BRUTE_VERTICES] = {0};
    draw_masks(gamble, masks);
    for (int sample = 0; sample < SAMPLES; sample++)
        times[masks[sample]]++;
    for (int mask = 0; mask < 1 << gamble->count; mask++) {
        Search search = search_repairs(gamble, mask, mask, odds.policy, 2);
        for (int v = 0; v < odds.size; v++) {
            low[v] += search.always >> v & 1 ? times[mask] : 0;
            high[v] += search.ever >> v & 1 ? times[mask] : 0;
        }
    }
    for (int v = 0; v < odds.size; v++)
        assert_in_range(odds.served[v], low[v], high[v]);
    odds_free(&odds);
}

static void every_policy_meets_the_exact_sum(void **state)
{
    (void)state;
    for_each_gamble(check_all_rounds);
}

static void no_repair_meets_the_formulas(void **state)
{
    (void)state;
    for_each_gamble(check_formulas);
}

static void one_round_meets_the_exact_sum(void **state)
{
    (void)state;
    for_each_gamble(check_one_round);
}

static void chances_are_of_repairs_that_keep_bystanders(void **state)
{
    (void)state;
    for_each_gamble(check_chances);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_policy_meets_the_exact_sum),
        cmocka_unit_test(no_repair_meets_the_formulas),
        cmocka_unit_test(one_round_meets_the_exact_sum),
        cmocka_unit_test(chances_are_of_repairs_that_keep_bystanders)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
