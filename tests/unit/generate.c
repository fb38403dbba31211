/* The pool generator. */
#include "support/reading.h"

#include "model/generate.h"
#include "solve/solve.h"

#include <math.h>

static Pool generated(int pairs, int ndds, int seed)
{
    Pool pool;
    Error error;
    assert_true(generate_pool(pairs, ndds, seed, &pool, &error));
    return pool;
}

static bool groups_fit(Blood donor, Blood patient)
{
    return donor == BLOOD_O || strstr(blood_name(patient), blood_name(donor));
}

static void the_shipped_pools_come_from_their_seeds(void **state)
{
    (void)state;
    static const struct {
        const char *path;
        int pairs, ndds;
    } shipped[] = {{"data/pool-20.yaml", 18, 2},
                   {"data/pool-50.yaml", 47, 3},
                   {"data/pool-100.yaml", 95, 5},
                   {"data/pool-250.yaml", 238, 12}};
    for (int i = 0; i < COUNT_OF(shipped); i++) {
        Text text = file_contents(shipped[i].path), command = {0};
        text_printf(&command, "# kepscope generate --pairs %d --ndds %d --seed 1\n",
                    shipped[i].pairs, shipped[i].ndds);
        assert_contains(text.items, command.items);
        Study study = study_from(text.items);
        for (int seed = 1; seed <= 2; seed++) {
            Pool pool = generated(shipped[i].pairs, shipped[i].ndds, seed);
            assert_int_equal(same_pool(&pool, &study.pool), seed == 1);
            pool_free(&pool);
        }
        study_free(&study);
        text_free(&text);
        text_free(&command);
    }
}

static void arcs_follow_blood_groups_and_pra(void **state)
{
    (void)state;
    Pool pool = generated(400, 20, 7);
    const Vertex *vertices = pool.vertices.items;
    for (int to = 0; to < pool.pairs; to++) {
        int fitting = 0;
        for (int from = 0; from < pool_size(&pool); from++) {
            bool fits = from != to && groups_fit(vertices[from].donor, vertices[to].patient);
            assert_true(fits || pool_arc(&pool, from, to) < 0);
            fitting += fits;
        }
        double chance = 1 - vertices[to].pra / 100;
        double excess = pool.first_in[to + 1] - pool.first_in[to] - fitting * chance;
        assert_true(fabs(excess) < 5 * sqrt(fitting * chance * (1 - chance)));
    }
    pool_free(&pool);
}

static void patients_are_those_whose_donor_cannot_give(void **state)
{
    (void)state;
    /* Worked out from the frequencies: 0.48 and 0.10 of all patients, but of incompatible ones: */
    const double group_o = 0.587, high_pra = 0.176;
    Pool pool = generated(2000, 0, 3);
    int count = 0;
    for (int v = 0; v < pool.pairs; v++)
        count += pool.vertices.items[v].patient == BLOOD_O;
    assert_true(fabs(count / 2000.0 - group_o) < 0.035);
    assert_true(fabs(pool_count_sensitized(&pool, 90) / 2000.0 - high_pra) < 0.03);
    pool_free(&pool);
}

static Pool sparse(int pairs, int ndds, int seed)
{
    Pool pool;
    Error error;
    assert_true(generate_profile(PROFILE_SPARSE, pairs, ndds, seed, &pool, &error));
    return pool;
}

/* The ranges here and below lie around the figures of pools modelled on the UK's scheme. Of 10,000
 * possible arcs they have 900, and 50 in a two-cycle; 85% of their patients are hard to match. */
static void a_sparse_pool_has_the_graph_of_a_programme(void **state)
{
    (void)state;
    enum { PAIRS = 400, SEEDS = 10, POSSIBLE = SEEDS * PAIRS * (PAIRS - 1) };
    long arcs = 0, mutual = 0, sensitized = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
        Pool pool = sparse(PAIRS, 0, seed);
        arcs += pool.arcs.count;
        sensitized += pool_count_sensitized(&pool, 80);
        for (int a = 0; a < pool.arcs.count; a++)
            mutual += pool_arc(&pool, pool.arcs.items[a].to, pool.arcs.items[a].from) >= 0;
        pool_free(&pool);
    }
    assert_in_range(10000 * arcs / POSSIBLE, 830, 970);
    assert_in_range(10000 * mutual / POSSIBLE, 42, 58);
    assert_in_range(100 * sensitized / SEEDS / PAIRS, 82, 88);
}

static void only_a_sparse_pool_has_scores_and_ages(void **state)
{
    (void)state;
    Pool pool = sparse(900, 100, 1), dense = generated(20, 2, 1);
    double scores = 0, ages = 0;
    for (int a = 0; a < pool.arcs.count; a++) {
        assert_in_range(pool_score(&pool, a), 0, 89);
        scores += pool_score(&pool, a);
    }
    for (int v = 0; v < pool_size(&pool); v++) {
        assert_in_range(pool_donor_age(&pool, v, NO_DONOR), 18, 68);
        ages += pool_donor_age(&pool, v, NO_DONOR);
    }
    assert_true(fabs(scores / pool.arcs.count - 44.5) < 0.5);
    assert_true(fabs(ages / pool_size(&pool) - 43) < 1.5);
    assert_false(pool_has_scores(&dense));
    assert_true(pool_donor_age(&dense, 0, NO_DONOR) == 0);
    pool_free(&pool);
    pool_free(&dense);
}

/* In percent, over several seeds. A plan that is not proved the largest is near enough. */
static int matched_share(int pairs, int seeds)
{
    int matched = 0;
    for (int seed = 1; seed <= seeds; seed++) {
        Pool pool = sparse(pairs, 0, seed);
        Request request = {.task = TASK_SOLVE, .pool = &pool, .settings = settings_default()};
        request.settings.vertex_budget = 0;
        request.settings.time_limit = 3;
        Result result;
        Error error;
        assert_true(solve_run(&request, NULL, &result, &error));
        matched += result.planned;
        result_free(&result);
        pool_free(&pool);
    }
    return 100 * matched / (pairs * seeds);
}

/* A programme's pools match 41% of 100 pairs and 56% of 200. */
static void a_sparse_pool_matches_as_many_as_a_programme(void **state)
{
    (void)state;
    assert_in_range(matched_share(100, 20), 36, 46);
    assert_in_range(matched_share(200, 8), 49, 61);
}

static void limits_are_refused(void **state)
{
    (void)state;
    Pool pool;
    Error error;
    assert_false(generate_pool(MAX_VERTICES, 1, 1, &pool, &error));
    assert_contains(error.message, "limit of 5000 vertices");
    assert_false(generate_pool(MAX_VERTICES, 0, 1, &pool, &error));
    assert_contains(error.message, "limit of 5000000 arcs");
    assert_false(generate_pool(5, -1, 1, &pool, &error));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_shipped_pools_come_from_their_seeds),
        cmocka_unit_test(arcs_follow_blood_groups_and_pra),
        cmocka_unit_test(patients_are_those_whose_donor_cannot_give),
        cmocka_unit_test(a_sparse_pool_has_the_graph_of_a_programme),
        cmocka_unit_test(a_sparse_pool_matches_as_many_as_a_programme),
        cmocka_unit_test(only_a_sparse_pool_has_scores_and_ages),
        cmocka_unit_test(limits_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
