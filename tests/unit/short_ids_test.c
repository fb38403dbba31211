/* Long ids, cut to any width, can still be told apart. */
#include "base/memory.h"
#include "base/text.h"
#include "widgets/draw.h"
#include "widgets/short_ids.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

static void add_ids(Pool *pool, const char *before, const char *after, int count)
{
    Text id = {0};
    Error error;
    for (int i = 0; i < count; i++) {
        text_clear(&id);
        text_printf(&id, "%s%03d%s", before, i, after);
        assert_true(pool_add_vertex(pool, text_string(&id), false, &error) >= 0);
    }
    text_free(&id);
}

static void no_two_look_the_same_at_any_width(void **state)
{
    (void)state;
    Pool pool = {0};
    add_ids(&pool, "northern-transplant-centre-", "", 120);
    add_ids(&pool, "southern-transplant-centre-", "", 20);
    add_ids(&pool, "centre-", "-recipient-with-an-incompatible-donor", 120);
    add_ids(&pool, "é", "ééééééééééééééééééééééééé", 12);
    add_ids(&pool, "", "", 12);
    pool_finish(&pool);
    ShortIds ids = {.pool = &pool};
    for (int width = NARROWEST_ID; width <= WIDEST_ID; width++)
        for (int v = 0; v < pool_size(&pool); v++) {
            assert_in_range(draw_width(short_id(&ids, v, width)), 1, width);
            for (int other = 0; other < v; other++)
                assert_string_not_equal(short_id(&ids, v, width), short_id(&ids, other, width));
        }
    assert_string_equal(short_id(&ids, 119, 10), "…entre-119");
    assert_string_equal(short_id(&ids, 140 + 57, 10), "…ntre-057…");
    assert_string_equal(short_id(&ids, pool_size(&pool) - 1, 5), "011");
    short_ids_free(&ids);
    pool_free(&pool);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_two_look_the_same_at_any_width)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
