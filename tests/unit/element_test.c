/* The ways to type a vertex or an arc. */
#include "io/read.h"
#include "study/element.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

static Study study;
static ReadReport report;

static int open_pool(void **state)
{
    (void)state;
    static const char yaml[] = "pairs: [57, 79, a, b, 'a b', 'a>b', north-001, north-002]\n"
                               "arcs: {57: [79], a: [b], 'a b': [57], north-001: [north-002]}\n";
    Error error;
    return !read_study_bytes("pool", yaml, strlen(yaml), NULL, &study, &report, &error);
}

static int close_pool(void **state)
{
    (void)state;
    study_free(&study);
    read_report_free(&report);
    return 0;
}

/* `to` is NULL for a vertex. */
static void assert_reads(const char *text, bool by_part, const char *at, const char *to)
{
    Readings readings = element_read(&study.pool, text, by_part);
    assert_int_equal(readings.count, 1);
    assert_int_equal(readings.element.is_arc, to != NULL);
    assert_string_equal(pool_id(&study.pool, readings.element.at), at);
    if (to)
        assert_string_equal(pool_id(&study.pool, readings.element.to), to);
}

static void an_arc_is_typed_as_it_is_shown(void **state)
{
    (void)state;
    static const char *const ways[] = {"57→79",   "57->79",  "57:79",  "57 79",  "57>79",
                                       "57 → 79", "57 ->79", "57: 79", "57   79"};
    for (int i = 0; i < COUNT_OF(ways); i++)
        assert_reads(ways[i], false, "57", "79");
    assert_reads("a b 57", false, "a b", "57");
    assert_true(element_read(&study.pool, "79→57", false).absent.is_arc);
    static const char *const broken[] = {"", "→", "57→", "→79", "57→→79", "57 79 a", "57\xe2"};
    for (int i = 0; i < COUNT_OF(broken); i++)
        assert_int_equal(element_read(&study.pool, broken[i], false).count, 0);
}

static void an_id_beats_the_looser_spellings(void **state)
{
    (void)state;
    assert_reads("a b", false, "a b", NULL);
    assert_reads("a>b", false, "a>b", NULL);
    assert_reads("a→b", false, "a", "b");
}

static void only_a_search_takes_part_of_an_id(void **state)
{
    (void)state;
    assert_reads("001→002", true, "north-001", "north-002");
    assert_int_equal(element_read(&study.pool, "001→002", false).count, 0);
    assert_int_equal(element_read(&study.pool, "north→002", true).count, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(an_arc_is_typed_as_it_is_shown),
                                       cmocka_unit_test(an_id_beats_the_looser_spellings),
                                       cmocka_unit_test(only_a_search_takes_part_of_an_id)};
    return cmocka_run_group_tests(tests, open_pool, close_pool);
}
