/* The diver against the packer, which shares neither its LP nor its pricing nor its search, on
 * generated pools that are large enough to need branching.
 * KEPSCOPE_CASES in the environment asks for more of them. */
#include "pack/diver.h"

#include "model/generate.h"
#include "model/verify.h"
#include "pack/levels.h"

#include <limits.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { OBJECTIVES = 4, ROUNDS = 3 };

typedef struct {
    Pool pool;
    Settings settings;
    Run run;
    Graph graph;
    Packer packer;
    Diver *diver;
    bool *wanted, *favoured, *shunned;
    double *unwanted, *arcs;
} Bench;

static void bench_init(Bench *bench, Profile profile, int pairs, int cycle_cap, int chain_cap,
                       int seed)
{
    *bench = (Bench){.settings = settings_default(), .run = run_begin(NULL, 0, seed)};
    bench->settings.cycle_cap = cycle_cap;
    bench->settings.chain_cap = chain_cap;
    assert_true(generate_profile(profile, pairs, pairs / 12, seed, &bench->pool, &(Error){0}));
    const Pool *pool = &bench->pool;
    int size = pool_size(pool);
    bench->graph = graph_new(pool, &bench->settings);
    bench->packer = packer_new(&bench->run, pool);
    bench->diver = diver_new(&bench->run, size);
    bench->wanted = NEW(bool, size);
    bench->favoured = NEW(bool, size);
    bench->shunned = NEW(bool, size);
    bench->unwanted = NEW(double, size);
    bench->arcs = NEW(double, pool->arcs.count);
    Random random = {(uint64_t)seed};
    for (int v = 0; v < size; v++) {
        int donors = pool->first_in[v + 1] - pool->first_in[v];
        bench->wanted[v] = donors > 0 && random_below(&random, 5);
        bench->favoured[v] = bench->wanted[v] && random_below(&random, 3);
        bench->shunned[v] = !bench->wanted[v] && !pool_is_ndd(pool, v);
        bench->unwanted[v] = -bench->shunned[v];
        if (bench->wanted[v]) {
            int arc = pool->in_arcs[pool->first_in[v] + random_below(&random, donors)];
            bench->arcs[arc] = 1;
        }
    }
}

static void bench_free(Bench *bench)
{
    free(bench->wanted);
    free(bench->favoured);
    free(bench->shunned);
    free(bench->unwanted);
    free(bench->arcs);
    diver_free(bench->diver);
    packer_free(&bench->packer);
    graph_free(&bench->graph);
    pool_free(&bench->pool);
}

static void lose_some(Bench *bench, Random *random)
{
    graph_restore(&bench->graph, 0);
    for (int v = 0; v < bench->graph.size; v++)
        if (!random_below(random, 10))
            graph_remove_vertex(&bench->graph, v);
    for (int a = 0; a < bench->pool.arcs.count; a++)
        if (!random_below(random, 10))
            graph_remove_arc(&bench->graph, bench->pool.arcs.items[a]);
}

/* Returns how many of the first `count` objectives the diver proved. */
static int compare(Bench *bench, int count)
{
    const Weights weights[OBJECTIVES] = {{.counted = bench->wanted},
                                         {.counted = bench->favoured},
                                         {.arc = bench->arcs},
                                         {.vertex = bench->unwanted}};
    Matching dived = {0}, packed = {0};
    int proved = 0, mark = graph_mark(&bench->graph);
    diver_start(bench->diver, &bench->graph, bench->wanted, &dived);
    while (proved < count && diver_improve(bench->diver, weights[proved], bench->graph.size, false))
        proved++;
    assert_int_equal(graph_mark(&bench->graph), mark);
    assert_true(verify_matching(&bench->pool, &bench->settings, &dived, &(Error){0}));
    for (int i = 0; i < dived.count; i++)
        assert_int_equal(graph_usable(&bench->graph, &dived.items[i]), dived.items[i].size);

    packer_solve(&bench->packer, &bench->graph, bench->wanted, &packed, INT_MAX);
    Levels levels = levels_begin(&bench->packer, &bench->graph, bench->wanted, &packed);
    levels_keep(&levels, (Weights){.counted = bench->wanted});
    for (int level = 1; level < proved; level++)
        assert_true(levels_add(&levels, weights[level], INT_MAX));
    levels_end(&levels);
    for (int level = 0; level < proved; level++)
        assert_int_equal(lround(weights_of_matching(&weights[level], &bench->pool, &dived)),
                         lround(weights_of_matching(&weights[level], &bench->pool, &packed)));
    matching_free(&dived);
    matching_free(&packed);
    return proved;
}

/* The first graph of each pool has one objective, so that the second finds the LP warm. */
static void what_it_proves_is_the_optimum(void **state)
{
    (void)state;
    static const int caps[][2] = {{3, 3}, {3, 0}, {2, 3}, {4, 2}, {3, 4}, {0, 2}, {2, 0}};
    int cases = 70, proved = 0, asked = 0;
    const char *more = getenv("KEPSCOPE_CASES");
    assert_true(!more || text_to_int(more, &cases));
    for (int seed = 1; seed <= cases; seed++) {
        const int *cap = caps[seed % COUNT_OF(caps)];
        Profile profile = (Profile)(seed % PROFILE_COUNT);
        Bench bench;
        bench_init(&bench, profile, profile == PROFILE_DENSE ? 48 : 96, cap[0], cap[1], seed);
        Random random = {(uint64_t)-seed};
        for (int round = 0; round < ROUNDS; round++) {
            lose_some(&bench, &random);
            asked += round ? OBJECTIVES : 1;
            proved += compare(&bench, round ? OBJECTIVES : 1);
        }
        bench_free(&bench);
    }
    assert_in_range(proved, asked * 9 / 10, asked);
}

static void it_declines_what_it_cannot_list(void **state)
{
    (void)state;
    static const int caps[][2] = {{3, 5}, {0, 3}, {6, 3}};
    for (int i = 0; i < COUNT_OF(caps); i++) {
        Bench bench;
        bench_init(&bench, PROFILE_DENSE, 80, caps[i][0], caps[i][1], 1);
        Matching none = {0};
        diver_start(bench.diver, &bench.graph, bench.wanted, &none);
        assert_false(diver_improve(bench.diver, (Weights){.counted = bench.wanted},
                                   bench.graph.size, false));
        assert_int_equal(none.count, 0);
        bench_free(&bench);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(what_it_proves_is_the_optimum),
                                       cmocka_unit_test(it_declines_what_it_cannot_list)};
    lp_open();
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    lp_close();
    return failed;
}
