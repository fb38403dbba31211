/* An edit changes what it names, and everything else about a pool stays. */
#include "io/write.h"
#include "model/pool_edit.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static Pool edited(Pool pool, PoolEdit edit)
{
    Pool next;
    Error error;
    if (!pool_edit(&pool, edit, &next, &error))
        fail_msg("%s", error.message);
    pool_free(&pool);
    return next;
}

static Text saved(const Pool *pool)
{
    Text text = {0};
    write_study_yaml(&text, &(Study){.pool = *pool, .settings = settings_default()});
    return text;
}

static void adding_and_removing_a_pair_loses_nothing(void **state)
{
    (void)state;
    static const char *const paths[] = {"tests/samples/two-donors.json", "tests/samples/people.csv",
                                        "tests/samples/study-v2.yaml", "data/pool-20.yaml"};
    for (int i = 0; i < COUNT_OF(paths); i++) {
        Study study;
        ReadReport report;
        Error error;
        assert_true(read_study(paths[i], NULL, &study, &report, &error));
        int last = pool_size(&study.pool);
        Pool pool = edited(pool_copy(&study.pool, NULL), (PoolEdit){.kind = EDIT_ADD_PAIR});
        pool = edited(pool, (PoolEdit){.kind = EDIT_ADD_ARC, .arc = {0, last}});
        assert_int_equal(pool.arcs.count, study.pool.arcs.count + 1);
        pool = edited(pool, (PoolEdit){.kind = EDIT_REMOVE_VERTEX, .vertex = last});
        pool = edited(pool, (PoolEdit){.kind = EDIT_ADD_NDD, .id = "new"});
        pool = edited(pool, (PoolEdit){.kind = EDIT_REMOVE_VERTEX, .vertex = last});
        for (int a = 0; a < pool.arcs.count; a++) {
            Arc arc = study.pool.arcs.items[a];
            assert_int_equal(pool_offer_count(&pool, a), pool_offer_count(&study.pool, a));
            assert_string_equal(pool_giver_id(&pool, arc), pool_giver_id(&study.pool, arc));
        }
        Text before = saved(&study.pool), after = saved(&pool);
        assert_string_equal(text_string(&after), text_string(&before));
        text_free(&before);
        text_free(&after);
        pool_free(&pool);
        study_free(&study);
        read_report_free(&report);
    }
}

static void the_others_keep_their_arcs_when_a_vertex_goes(void **state)
{
    (void)state;
    Pool pool = {0};
    pool_finish(&pool);
    for (int v = 0; v < 3; v++)
        pool = edited(pool, (PoolEdit){.kind = EDIT_ADD_PAIR});
    for (int v = 0; v < 3; v++)
        pool = edited(pool, (PoolEdit){.kind = EDIT_ADD_ARC, .arc = {v, (v + 1) % 3}});
    pool = edited(pool, (PoolEdit){.kind = EDIT_REMOVE_VERTEX, .vertex = 0});
    assert_int_equal(pool.arcs.count, 1);
    assert_true(pool_arc(&pool, pool_find(&pool, "2"), pool_find(&pool, "3")) >= 0);
    pool = edited(pool, (PoolEdit){.kind = EDIT_ADD_NDD});
    assert_true(pool_is_ndd(&pool, pool_find(&pool, "1")));
    const PoolEdit refused[] = {{.kind = EDIT_ADD_PAIR, .id = "2"},
                                {.kind = EDIT_ADD_ARC, .arc = {0, 0}},
                                {.kind = EDIT_ADD_ARC, .arc = {0, 1}},
                                {.kind = EDIT_ADD_ARC, .arc = {0, 2}},
                                {.kind = EDIT_REMOVE_ARC, .arc = {1, 0}}};
    for (int i = 0; i < COUNT_OF(refused); i++) {
        Pool next;
        Error error;
        assert_false(pool_edit(&pool, refused[i], &next, &error));
    }
    pool_free(&pool);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(adding_and_removing_a_pair_loses_nothing),
        cmocka_unit_test(the_others_keep_their_arcs_when_a_vertex_goes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
