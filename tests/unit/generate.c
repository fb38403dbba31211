/* The pool generator. */
#include "support/reading.h"

#include "model/generate.h"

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
        cmocka_unit_test(limits_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
