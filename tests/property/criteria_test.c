/* Random orders of criteria, required patients and facts, against brute force on small random
 * pools. The criteria are defined anew here. KEPSCOPE_CASES in the environment asks for more cases.
 */
#include "base/random.h"
#include "support/cases.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { SIZE = BRUTE_VERTICES, KEPT = CRITERION_COUNT /* a last level, for a preferred plan */ };
enum { RATED = CRITERION_EXPECTED_FALLBACKS }; /* the criteria from there on have their own test */
typedef enum { FIRST, MIDDLE, LAST, ABSENT, PLACE_COUNT } Place; /* of the guarantee */

typedef struct {
    double values[CRITERION_COUNT + 1];
    unsigned members;
} Rating;

typedef struct {
    Case example;
    BrutePool brute, unlocked;
    double score[SIZE][SIZE], holds[SIZE][SIZE], stays[SIZE], age[SIZE];
    bool sensitized[SIZE], prefers;
    int scores; /* their kind */
    IntList required;
    unsigned needed; /* the required who are not pinned */
    struct {
        Rating *items;
        int count, capacity;
    } plans; /* all that have the needed patients */
} Trial;

static void expect(const Trial *trial, bool holds, const char *what)
{
    const Settings *settings = &trial->example.settings;
    Text order = {0};
    criteria_format(&settings->criteria, &order);
    if (!holds)
        fail_msg("seed %d, %s, %s, %s: %s", settings->seed, policy_names[settings->policy],
                 method_names[settings->method], text_string(&order), what);
    text_free(&order);
}

#define EXPECT(trial, condition) expect(trial, condition, #condition)

static void rate_exchange(const Trial *trial, const BruteExchange *exchange, double *values)
{
    const unsigned char *v = exchange->vertices;
    const unsigned *out = trial->unlocked.out;
    int chain = (int)(trial->brute.ndds >> v[0] & 1), size = exchange->size;
    double chance = chain ? trial->stays[v[0]] : 1;
    for (int i = 0; i < size - chain; i++) {
        int from = v[i], to = v[(i + 1) % size];
        double gap = fabs(trial->age[from] - trial->age[to]);
        chance *= trial->holds[from][to] * trial->stays[to];
        values[CRITERION_TRANSPLANTS]++;
        values[CRITERION_SENSITIZED] += trial->sensitized[to];
        values[CRITERION_SCORE] += trial->score[from][to];
        values[CRITERION_EXPECTED] += chain ? chance : i == size - 1 ? size * chance : 0;
        values[CRITERION_UK_SCORE] += trial->score[from][to];
        if (trial->age[from] > 0 && trial->age[to] > 0)
            values[CRITERION_UK_SCORE] += (gap <= 20 ? 3 : 0) + pow(70 - gap, 2) / 1e5;
    }
    unsigned back = 0;
    if (size == 3)
        back =
            (chain ? 1 : out[v[1]] >> v[0] & 1) + (out[v[2]] >> v[1] & 1) + (out[v[0]] >> v[2] & 1);
    values[CRITERION_TWO_WAYS] += size == 2 || back;
    values[CRITERION_THREE_WAYS] += size == 3;
    values[CRITERION_BACK_ARCS] += back;
}

static Rating rate(const Trial *trial, const BrutePlan *plan, int guarantee)
{
    BrutePlan old = plan_for_brute(&trial->example.plan);
    Rating rating = {
        .values = {
            [CRITERION_GUARANTEE] = guarantee, [KEPT] = brute_kept(&trial->brute, plan, &old)}};
    for (int i = 0; i < plan->count; i++) {
        rate_exchange(trial, &plan->exchanges[i], rating.values);
        rating.members |= plan->exchanges[i].set;
    }
    return rating;
}

static void list_plan(void *context, const BrutePlan *plan, int guarantee)
{
    Trial *trial = context;
    Rating rating = rate(trial, plan, guarantee);
    if (!(trial->needed & ~rating.members))
        PUSH(&trial->plans, rating);
}

enum { SMALL_WHOLE, REAL, NEAR_TIES, FAR_APART, MILLIONS, THOUSANDTHS_TO_MILLIONS, SCORE_KINDS };

static double draw_score(Random *random, int kind)
{
    return kind == SMALL_WHOLE ? random_below(random, 4)
           : kind == REAL      ? 100 * random_unit(random)
           : kind == NEAR_TIES ? 1 + 1e-5 * random_below(random, 4)
           : kind == FAR_APART ? pow(1000, random_below(random, 7) - 3)
           : kind == MILLIONS  ? 2000000 + random_below(random, 3)
                               : pow(10, random_below(random, 10) - 3);
}

/* The same graph with scores, ages, PRA and risks. */
static void add_data(Trial *trial, Random *random)
{
    Pool *bare = &trial->example.pool, pool = {0};
    Error error;
    int kind = trial->scores, risks = 1 + 2 * random_below(random, 3);
    for (int v = 0; v < pool_size(bare); v++) {
        pool_add_vertex(&pool, pool_id(bare, v), pool_is_ndd(bare, v), &error);
        Vertex *vertex = &pool.vertices.items[v];
        vertex->has_pra = !vertex->ndd;
        trial->sensitized[v] = random_below(random, 3) == 0;
        vertex->pra = trial->sensitized[v] ? 95 : 50;
        vertex->donor_age = trial->age[v] = 10 * random_below(random, 7);
        trial->stays[v] = 0.9 - 0.2 * random_below(random, risks);
        vertex->risk = risk_of(1 - trial->stays[v]);
    }
    for (int a = 0; a < bare->arcs.count; a++) {
        Arc arc = bare->arcs.items[a];
        trial->score[arc.from][arc.to] = draw_score(random, kind);
        trial->holds[arc.from][arc.to] = 1 - 0.25 * random_below(random, risks);
        Offer offer = {NO_DONOR, risk_of(1 - trial->holds[arc.from][arc.to]),
                       trial->score[arc.from][arc.to]};
        assert_true(pool_add_offer(&pool, arc.from, arc.to, offer, &error));
    }
    pool_finish(&pool);
    pool_free(bare);
    *bare = pool;
}

static Criteria draw_criteria(Random *random, Place place)
{
    Criteria criteria = {1, {(CriterionId)(1 + random_below(random, RATED - 1))}};
    if (place == LAST)
        criteria = criteria_led_by(&(Criteria){1, {CRITERION_GUARANTEE}}, criteria.order[0]);
    for (int more = random_below(random, 4); more > 0; more--)
        criteria = criteria_led_by(&criteria, (CriterionId)(1 + random_below(random, RATED - 1)));
    if (place == FIRST || place == MIDDLE)
        criteria = criteria_led_by(&criteria, CRITERION_GUARANTEE);
    while (place == MIDDLE && criteria.order[0] == CRITERION_GUARANTEE) {
        CriterionId id = (CriterionId)random_below(random, RATED);
        if (criteria_find(&criteria, id) < 0)
            criteria = criteria_led_by(&criteria, id);
    }
    return criteria;
}

static void add_facts(Trial *trial)
{
    Case *example = &trial->example;
    case_add_facts(example);
    BrutePool brute = case_for_brute(example, NULL);
    for (int from = 0; from < brute.size; from++)
        for (int to = 0; to < brute.size; to++)
            if (brute.sure[from] >> to & 1)
                *(from == to ? &trial->stays[to] : &trial->holds[from][to]) = 1;
    for (int i = 0; i < example->locked.count; i++)
        trial->needed |= plan_for_brute(&example->locked).exchanges[i].set;
}

static void trial_init(Trial *trial, int seed, Policy policy, int scores)
{
    Random random = {.state = (uint64_t)(seed * POLICY_COUNT + (int)policy) << 20};
    bool odd = seed % 9 == 0 && policy != POLICY_KEEP_INTACT;
    *trial = (Trial){.example = odd ? case_odd(seed, policy) : case_random(seed, POLICY_BACK_ARCS),
                     .scores = scores,
                     .prefers = random_below(&random, 3) == 0};
    Case *example = &trial->example;
    example->settings.policy = policy; /* the pools for back-arcs are small enough for every plan */
    add_data(trial, &random);
    example->settings.criteria = draw_criteria(&random, (Place)(seed % PLACE_COUNT));
    if (policy != POLICY_KEEP_INTACT && random_below(&random, 3) == 0)
        example->settings.method = (Method)random_below(&random, METHOD_COUNT);
    for (int v = 0, odds = 4 + 20 * random_below(&random, 2); v < pool_size(&example->pool); v++) {
        if (pool_is_ndd(&example->pool, v) || random_below(&random, odds))
            continue;
        PUSH(&trial->required, v);
        trial->needed |= (unsigned)!scenario_has_vertex(&example->pins, v) << v;
    }
    trial->unlocked = case_for_brute(example, NULL);
    if (seed % 5 < 2)
        add_facts(trial);
    trial->brute = case_for_brute(example, NULL);
    brute_each_plan(&trial->brute, list_plan, trial);
}

static void trial_free(Trial *trial)
{
    case_free(&trial->example);
    free(trial->required.items);
    free(trial->plans.items);
}

/* By how much the other is better, as a share. */
static double lead(const Rating *other, const Rating *own, int id)
{
    double gain = (other->values[id] - own->values[id]) / fmax(own->values[id], 1e-30);
    return id == CRITERION_THREE_WAYS ? -gain : gain;
}

/* No plan that is as good by the earlier levels is better by a proved one, or above the bound. */
static void check_levels(const Trial *trial, const Result *result, const Rating *own, int proved)
{
    const Criteria *criteria = &result->settings.criteria;
    int count = criteria_count(criteria);
    for (int i = 0; i < trial->plans.count; i++) {
        const Rating *other = &trial->plans.items[i];
        for (int level = 0; level <= count; level++) {
            int id = level < count ? (int)criteria_at(criteria, level) : KEPT;
            bool exact = id == KEPT || !criterion_table[id].real ||
                         (id == CRITERION_SCORE &&
                          (trial->scores == SMALL_WHOLE || trial->scores == MILLIONS));
            EXPECT(trial,
                   level >= proved || lead(other, own, id) <= (exact ? 0 : CRITERIA_PRECISION));
            EXPECT(trial, !exact || id == KEPT ||
                              result_tolerance(result, &trial->example.pool, (CriterionId)id) == 0);
            EXPECT(trial, id != CRITERION_GUARANTEE || other->values[id] <= result->upper_bound);
            if (lead(other, own, id) < -1e-13)
                break;
        }
    }
}

/* Of the best plan by all the criteria. Real values that nearly tie could lead to another. */
static void check_bounds(const Trial *trial, const Result *result)
{
    const Criteria *criteria = &result->settings.criteria;
    const Rating *best = trial->plans.items;
    for (const Rating *other = best; other < trial->plans.items + trial->plans.count; other++) {
        double gain = 0;
        for (int level = 0; level < criteria_count(criteria) && fabs(gain) < 1e-13; level++)
            gain = lead(other, best, (int)criteria_at(criteria, level));
        best = gain >= 1e-13 ? other : best;
    }
    for (int level = 0; level < criteria_count(criteria); level++) {
        CriterionId id = criteria_at(criteria, level);
        Rating bound = {0};
        bound.values[id] = result_bound(result, level);
        EXPECT(trial, isfinite(bound.values[id]));
        EXPECT(trial, lead(best, &bound, (int)id) <= CRITERIA_PRECISION);
        if (level < result->levels_proved &&
            fabs(best->values[id] - result->values[level]) > 1e-13 * best->values[id])
            break;
    }
}

static void check_result(const Trial *trial, const Result *result, bool whole_run)
{
    const Criteria *criteria = &result->settings.criteria;
    BrutePlan plan = plan_for_brute(&result->plan);
    int guarantee = brute_guarantee(&trial->brute, &plan);
    Rating own = rate(trial, &plan, guarantee);
    EXPECT(trial, !(trial->needed & ~own.members));
    EXPECT(trial, result->guarantee <= guarantee && guarantee <= result->upper_bound);
    EXPECT(trial, !whole_run || (result->status == STATUS_OPTIMAL && result->ties_settled));
    for (int level = 0; level < criteria_count(criteria); level++) {
        CriterionId id = criteria_at(criteria, level);
        double value = id == CRITERION_GUARANTEE ? result->guarantee : own.values[id];
        EXPECT(trial, fabs(result->values[level] - value) <= 1e-9 * value);
    }
    check_bounds(trial, result);
    check_levels(trial, result, &own, result->levels_proved + (whole_run && trial->prefers));
}

static Request request_for(const Trial *trial)
{
    const Case *example = &trial->example;
    Request request = case_request(example, TASK_SOLVE);
    request.prefer = trial->prefers ? &example->plan : NULL;
    request.required = &trial->required;
    return request;
}

static void check_solve(const Trial *trial)
{
    Request request = request_for(trial);
    Result result;
    Error error;
    if (!solve_run(&request, NULL, &result, &error)) {
        expect(trial, !trial->plans.count && strstr(error.message, "no plan can include"),
               error.message);
        return;
    }
    check_result(trial, &result, true);
    result_free(&result);
}

/* The clock decides when the observer is asked, so this holds wherever the stop comes. */
static void check_stop_and_resume(const Trial *trial)
{
    Request request = request_for(trial);
    Recording recording = {.cancel_at = 1 + request.settings.seed % 29};
    Observer observer = recording_observer(&recording);
    Result stopped, resumed;
    Error error;
    if (solve_run(&request, &observer, &stopped, &error)) {
        check_result(trial, &stopped, false);
        request.resume = &stopped;
        expect(trial, solve_run(&request, NULL, &resumed, &error), error.message);
        check_result(trial, &resumed, true);
        result_free(&stopped);
        result_free(&resumed);
    } else {
        expect(trial, !trial->plans.count || strstr(error.message, "stopped before"),
               error.message);
    }
    recording_free(&recording);
}

static void check_seed(int seed)
{
    for (Policy policy = 0; policy < POLICY_COUNT; policy++) {
        Trial trial;
        trial_init(&trial, seed, policy, (seed / 4 + (int)policy) % SCORE_KINDS);
        check_solve(&trial);
        if (seed % 3 == 0)
            check_stop_and_resume(&trial);
        trial_free(&trial);
    }
}

static void agrees_with_brute_force(void **state)
{
    (void)state;
    int cases = 40;
    const char *asked = getenv("KEPSCOPE_CASES");
    assert_true(!asked || text_to_int(asked, &cases));
    for (int seed = 1; seed <= cases; seed++)
        check_seed(seed);
}

/* The score comes before, after and beside the guarantee, so that an error in it shows. */
static void large_and_widely_spread_scores_are_optimised(void **state)
{
    (void)state;
    static const char *const orders[] = {"score+guarantee", "guarantee+score",
                                         "guarantee+three-ways+score", "score+two-ways"};
    for (int seed = 1; seed <= 160; seed++) {
        Trial trial;
        trial_init(&trial, seed, (Policy)(seed / 8 % POLICY_COUNT),
                   seed % 2 ? MILLIONS : THOUSANDTHS_TO_MILLIONS);
        assert_true(criteria_set(&trial.example.settings.criteria,
                                 orders[seed / 2 % COUNT_OF(orders)], &(Error){0}));
        check_solve(&trial);
        check_stop_and_resume(&trial);
        trial_free(&trial);
    }
}

/* Vertices required against a rank cut, and scores so far apart that the simplex method cycles. */
static void copes_with_awkward_programs(void **state)
{
    (void)state;
    check_seed(441);
    check_seed(660);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_brute_force),
        cmocka_unit_test(large_and_widely_spread_scores_are_optimised),
        cmocka_unit_test(copes_with_awkward_programs)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
