/* Plans as people have them, and the log of a saved study. */
#include "support/reading.h"

#define PLAIN                                                                                      \
    "pairs: [1, 2, 3, 4, a b, x-1]\nndds: [n]\n"                                                   \
    "arcs: {1: [2], 2: [1, 3], 3: [1, 4], 4: [3], a b: [x-1], x-1: [a b], n: [3]}\n"
/* The donors of pairs 2 and 3 have the ids of other pairs. */
#define NAMED                                                                                      \
    "pairs: [1, 2, 3]\n"                                                                           \
    "donors: [{id: 71, vertex: 1}, {id: 72, vertex: 1}, {id: 1, vertex: 2}, {id: 2, vertex: 3}]\n" \
    "arcs: {1: [{to: 2, donor: 71}, {to: 3, donor: 72}], 2: [1], 3: [1]}\n"

typedef struct {
    const char *text;
    const char *expected; /* the exchanges, or the start of the error */
} Case;

static void assert_plans(const char *pool, bool typed, const Case *cases, int count)
{
    Study study = study_from(pool);
    for (const Case *each = cases; each < cases + count; each++) {
        Matching plan;
        Error error;
        Text got = {0};
        bool ok = typed ? read_plan_typed(each->text, &study.pool, &plan, &error)
                        : read_plan_bytes("f", each->text, strlen(each->text), &study.pool, &plan,
                                          &error);
        for (int i = 0; i < plan.count; i++)
            for (int j = 0; j < plan.items[i].size; j++)
                text_printf(&got, "%s%s",
                            j   ? ">"
                            : i ? "; "
                                : "",
                            pool_id(&study.pool, plan.items[i].vertices[j]));
        if (!ok)
            text_printf(&got, "%.*s", (int)MAX(strlen(each->expected), 20), error.message);
        assert_string_equal(text_string(&got), each->expected);
        text_free(&got);
        matching_free(&plan);
    }
    study_free(&study);
}

static void one_exchange_a_line(void **state)
{
    (void)state;
    static const Case cases[] = {
        {"1 2\n\nn 3 4\n", "1>2; n>3>4"},
        {"\ufeff# agreed\r\n1 → 2 → 3 # checked\r\n", "1>2>3"},
        {"1->2->3->1\nx-1 - a b", "1>2>3; x-1>a b"},
        {"cycle (1 -> 2), Chain: n, 3", "1>2; n>3"},
        {"\"1\";\"2\";\n\"n\";3;4\n", "1>2; n>3>4"},
        {"1 2; 3 4", "1>2; 3>4"},
        {"1 2\n3 44\n", "f:2: '44' is not among the pool's pairs"},
        {"x-2 → 1", "f:1: 'x-2' is not among"},
        {"1 2\n2 3 1\n", "f:2: '1' is matched twice"},
        {"1 2\n\n3\n", "f:3: the exchange of '3' has one member"},
        {"1 3", "f:1: no donor of '1' can give to patient '3'"},
        {"3 n", "f:1: 'n' is out of place"},
        {"# nothing\n", "f: there is no exchange"},
    };
    assert_plans(PLAIN, false, cases, COUNT_OF(cases));
}

static void a_typed_plan(void **state)
{
    (void)state;
    static const Case cases[] = {
        {"1 2;n 3 4;", "1>2; n>3>4"},
        {"1 2; 9", "the plan: '9' is not among"},
        {"", "the plan: there is no exchange"},
    };
    assert_plans(PLAIN, true, cases, COUNT_OF(cases));
}

static void a_row_per_transplant(void **state)
{
    (void)state;
    static const Case cases[] = {
        {"Autumn run\nRecipient ID;Donor ID;Centre\n4;3;x\n1;2;y\n3;n;\n2;1;\n", "1>2; n>3>4"},
        {"stage,exchange,type,step,donor,patient,pra,outcome\n"
         "plan,1,cycle,1,1,2,,lost\nplan,1,cycle,2,2,1,,lost\nrepair,1,chain,1,n,3,,added\n",
         "1>2"},
        {"from,to\n1,2\n2,3\n", "f:2: the pair '1' gives but does not receive"},
        {"from,to\n2,1\n2,3\n", "f:3: '2' already gives in line 2"},
        {"from,to\n2,3\nn,3\n", "f:3: '3' already receives in line 2"},
        {"from,to\n1,3\n", "f:2: in this pool '1' cannot give to '3'"},
        {"from,to\n1,n\n", "f:2: 'n' is not among the pool's patients"},
        {"from,to\n,2\n", "f:2: the row has no donor"},
        {"stage,donor,patient\nrepair,n,3\n", "f: the table has no planned transplant"},
        {"patient,centre\n1,x\n", "f:1: no column says who gives"},
    };
    assert_plans(PLAIN, false, cases, COUNT_OF(cases));
}

static void a_donor_is_not_taken_for_the_pair_of_that_id(void **state)
{
    (void)state;
    static const Case cases[] = {
        {"donor,patient\n72,3\n2,1\n", "1>3"},
        {"giving_donor,patient\n71,2\n1,1\n", "1>2"},
        {"donor,patient,giving_donor\n1,2,71\n2,1,1\n", "1>2"},
        {"donor,patient\n1,2\n2,1\n", "1>2"},
        {"donor,patient\n71,3\n2,1\n", "f:2: in this pool '71' cannot give to '3'"},
        {"donor,patient\n72,3\n3,1\n", "f:3: '3' is not among the pool's donors"},
    };
    assert_plans(NAMED, false, cases, COUNT_OF(cases));
}

static void the_log_of_version_2_opens_whole(void **state)
{
    (void)state;
    Text text = file_contents(SAMPLES "study-v2.yaml");
    Study study = study_from(text.items);
    const Change *change = &study.log.rounds.items[0].changes.items[0];
    assert_string_equal(giver_id(&study.pool, change->was), "71");
    assert_string_equal(giver_id(&study.pool, change->now), "72");
    assert_int_equal(change->cause, CAUSE_DONOR_WITHDREW);
    assert_true(scenario_has_donor(&study.log.known, change->was.donor));
    assert_true(scenario_has_vertex(&study.log.what_ifs.items[0].pins, change->patient));
    study_free(&study);
    text_free(&text);

    study = study_from(NAMED "rounds: [{failed: {donors: [72]}, before: 2, after: 2}]");
    assert_true(scenario_has_arc(&study.pins, (Arc){0, 2}));
    study_free(&study);
}

#define ROUND(change) NAMED "rounds: [{failed: {}, before: 2, after: 2, changes: [" change "]}]"

static void a_bad_log_is_refused(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = NAMED "pins: {donors: [3]}", .error = "f:4: '3' is not among the pool's donors"},
        {.text = NAMED "rounds: [{failed: {}, before: 2}]", .error = "the key 'after' is missing"},
        {.text = NAMED "rounds: [{failed: {}, before: 9, after: 1}]", .error = "use 0 to 3"},
        {.text = ROUND("{patient: 1, cause: luck}"), .error = "the cause cannot be 'luck'"},
        {.text = ROUND("{patient: 1, was: 2, cause: moved}"), .error = "say which one"},
        {.text = ROUND("{patient: 1, was: 2, was-donor: 71, cause: moved}"),
         .error = "'71' is not a donor of the vertex"},
        {.text = NAMED "what-ifs: [{name: a}, {name: a}]", .error = "two what-ifs are named 'a'"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_exchange_a_line),
        cmocka_unit_test(a_typed_plan),
        cmocka_unit_test(a_row_per_transplant),
        cmocka_unit_test(a_donor_is_not_taken_for_the_pair_of_that_id),
        cmocka_unit_test(the_log_of_version_2_opens_whole),
        cmocka_unit_test(a_bad_log_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
