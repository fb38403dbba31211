/* Each limit is refused by name, and what is just within it is read. */
#include "support/reading.h"

#include "io/text/document.h"

#include <unistd.h>

/* `head`, then `count` items, numbered if they have a `suffix`, then `tail`. */
typedef struct {
    const char *head, *item, *suffix, *tail;
} Shape;

static Text build(Shape shape, int count)
{
    Text text = {0};
    text_add(&text, shape.head);
    for (int i = 0; i < count; i++) {
        text_add(&text, shape.item);
        if (shape.suffix)
            text_printf(&text, "%d%s", i, shape.suffix);
    }
    text_add(&text, shape.tail);
    return text;
}

static void assert_over(Shape shape, int count, const char *error)
{
    Text text = build(shape, count);
    assert_reading(&(Reading){.text = text.items, .error = error});
    text_free(&text);
}

static void assert_limit(Shape shape, int most, const char *error)
{
    Text text = build(shape, most);
    Study study = study_from(text.items);
    study_free(&study);
    text_free(&text);
    assert_over(shape, most + 1, error);
}

static void vertices(void **state)
{
    (void)state;
    static const Shape shapes[] = {
        {"arcs: {}\npairs:\n", "  - {id: ", ", pra: 5}\n", ""},
        {"arcs: {}\npairs: [", "{id: 'a, ", "', pra: 5}, # b, c\n", "]"},
        {" arcs: {}\n pairs: [", "", ", ", "]"},
        {"from,to\n", "0,", "\n", ""},
    };
    for (int i = 0; i < COUNT_OF(shapes); i++)
        assert_limit(shapes[i], MAX_VERTICES, "limit of 5000 vertices");
    assert_limit((Shape){"{\"data\": {", "\"", "\": {},", "\"last\": {}}}"}, MAX_VERTICES - 1,
                 "limit of 5000 vertices");
    assert_over((Shape){"{\"data\": {", "\"d\": {\"sources\": [", "]},", ""}, MAX_VERTICES + 1,
                "limit of 5000 vertices");
}

static void arcs(void **state)
{
    (void)state;
    assert_over((Shape){"pairs: [1, 2]\narcs:\n  1: [", "2,", NULL, "2]"}, MAX_ARCS,
                "f:3: the pool is over the limit of 5000000 arcs");
    assert_over((Shape){"from,to\n", "1,2\n", NULL, ""}, MAX_ARCS + 1,
                "f:5000002: the pool is over the limit of 5000000 arcs");
}

static void headers_are_refused_before_any_work(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = "Nr_Pairs = 2147483647\nNr_NDD = 2147483647\n", .error = "limit of 5000 vertices"},
        {.text = "# NUMBER ALTERNATIVES: 5001\n", .error = "limit of 5000 vertices"},
        {.text = "5001,0\n1,Pair 1\n", .error = "limit of 5000 vertices"},
        {.text = "5001 0\n", .error = "limit of 5000 vertices"},
        {.text = "5000 0\n-1 -1 -1\n1 0\n", .error = "limit of 5000 vertices"},
        {.text = "5001 1 5000 0\n[[", .error = "limit of 5000 vertices"},
        {.text = "Nr_Pairs = 1\nNr_NDD = 0\nNr_Arcs = 5000001\n", .error = "limit of 5000000 arcs"},
        {.text = "# NUMBER ALTERNATIVES: 1\n# NUMBER EDGES: 5000001\n",
         .error = "limit of 5000000 arcs"},
        {.text = "1,5000001\n1,Pair 1\n", .error = "limit of 5000000 arcs"},
        {.text = "1 5000001\n", .error = "limit of 5000000 arcs"},
        {.text = "1 0 1 5000001\n[[", .error = "limit of 5000000 arcs"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void ids(void **state)
{
    (void)state;
    static const Shape shapes[] = {
        {"arcs: {}\npairs:\n  - ", "x", NULL, "  # note\n"},
        {"arcs: {}\npairs: [\"", "\\u0041", NULL, "\"]"},
        {"arcs: {}\npairs: ['", "x", NULL, "']"},
        {"from,to\n1,", "x", NULL, "  \n"},
        {"{\"data\": {\"", "x", NULL, "\": {}}}"},
    };
    for (int i = 0; i < COUNT_OF(shapes); i++)
        assert_limit(shapes[i], MAX_ID_BYTES, "limit of 200 bytes");
}

static void nesting(void **state)
{
    (void)state;
    const Shape yaml = {"pairs: ", "[", NULL, ""}, json = {"{\"data\": ", "[", NULL, ""};
    assert_over(yaml, MAX_NESTING - 1, "broken YAML");
    assert_over(json, MAX_NESTING - 1, "truncated");
    assert_over(yaml, MAX_NESTING, "limit of 32 levels");
    assert_over(json, MAX_NESTING, "limit of 32 levels");
    assert_over(yaml, 2 * MAX_VERTICES, "limit of 32 levels");
}

static void file_size(void **state)
{
    (void)state;
    const char *path = scratch_file("large", "from,to\n");
    assert_int_equal(truncate(path, MAX_FILE_BYTES + 1), 0);
    assert_reading(&(Reading){.path = path, .error = "limit of 256 MB"});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vertices),
        cmocka_unit_test(arcs),
        cmocka_unit_test(headers_are_refused_before_any_work),
        cmocka_unit_test(ids),
        cmocka_unit_test(nesting),
        cmocka_unit_test(file_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
