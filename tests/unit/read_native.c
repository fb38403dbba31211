/* The native file, and plans. */
#include "support/reading.h"

#define POOL "pairs: [1, 2, 3]\nndds: [8]\narcs: {1: [2], 2: [1, 3], 8: [3, 2]}\n"

static void a_version_1_study_always_opens(void **state)
{
    (void)state;
    assert_reading(&(Reading){.path = SAMPLES "study-v1.yaml",
                              .outline = "007(95 O A) 7(28.75 AB B) no Zoë: B(0) N-1!(- - O) / "
                                         "007>7 7>007 7>no no>Zoë: B Zoë: B>7 N-1>no"});
    Text saved = file_contents(SAMPLES "study-v1.yaml");
    Study study = study_from(saved.items);
    const Settings settings = {.cycle_cap = 2,
                               .chain_cap = 4,
                               .vertex_budget = 2,
                               .arc_percent = 5,
                               .policy = POLICY_FIRST_STAGE_ONLY,
                               .method = METHOD_HSA_MB,
                               .first_stage = FIRST_STAGE_PICEF,
                               .switch_after = 20,
                               .time_limit = 1.5,
                               .seed = 9,
                               .sensitized = 85};
    Exchange plan[] = {{.size = 2, .vertices = {0, 1}},
                       {.chain = true, .size = 3, .vertices = {4, 2, 3}}};
    assert_string_equal(study.name, "Spring run: \"final\"");
    assert_true(settings_equal(&study.settings, &settings));
    assert_true(study.has_plan &&
                matching_equal(&study.plan, &(Matching){.items = plan, .count = 2}));
    assert_int_equal(scenario_size(&study.pins), 2);
    assert_true(scenario_has_vertex(&study.pins, 1) && scenario_has_arc(&study.pins, (Arc){4, 2}));
    study_free(&study);
    text_free(&saved);
}

static void only_pairs_and_arcs_are_required(void **state)
{
    (void)state;
    Study study = study_from("pairs: [1]\narcs:\n");
    const Settings defaults = settings_default();
    assert_null(study.name);
    assert_false(study.has_plan);
    assert_true(settings_equal(&study.settings, &defaults));
    study_free(&study);
}

static void any_layout_and_any_id(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = "---\narcs:\n  a:\n  - b\n  b: null\nndds:\n- a\npairs:\n- id: b\n  pra: 95%\n  "
                 "donor: ~\n...\n",
         .outline = "b(95) a! / a>b"},
        {.text = "{pairs: [007, 7, no, null, 1e3], arcs: {null: [007]}}",
         .outline = "007 7 no null 1e3 / null>007"},
        {.text = "{\"pairs\": [\"data\", 2], \"arcs\": {\"data\": [2]}}",
         .outline = "data 2 / data>2",
         .format = "yaml"},
        {.text = "# from, to\n\"pairs\": [from, to]\n\"arcs\": []",
         .outline = "from to /",
         .format = "yaml"},
        {.text = "pairs: [{id: 1, pra: 0.5}]\narcs: {}",
         .outline = "1(0.5) /",
         .warnings = "if these are fractions"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void faults_name_their_line(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = POOL "setings: {}",
         .error = "f:4: unknown key 'setings'; did you mean 'settings'?"},
        {.text = POOL "settings:\n  cycle_cap: 2",
         .error = "f:5: unknown key 'cycle_cap'; did you mean 'cycle-cap'?"},
        {.text = POOL "settings:\n  cycle-cap: 9", .error = "f:5: cycle-cap cannot be '9'"},
        {.text = POOL "future: 1\nkepscope: 4", .error = "f:5: format version 4 is newer"},
        {.text = POOL "pairs: []", .error = "f:4: the key 'pairs' is given twice"},
        {.text = POOL "---\npairs: []", .error = "f:4: a second YAML document"},
        {.text = POOL "name: &a x\nplan: *a", .error = "f:5: YAML aliases"},
        {.text = POOL "name: \"a\\0\"", .error = "f:4: a value holds a NUL"},
        {.text = POOL "settings:\n\tseed: 1", .error = "f:5: a tab indents"},
        {.text = POOL "plan: [[1, 2]\npins: {}", .error = "from line 4"},
        {.text = "name:\u00a0x\npairs: []", .error = "f:1: a no-break space"},
        {.text = "pairs: [1]\n", .error = "the key 'arcs' is missing"},
        {.text = "pairs: [1]\nndds: [1]\narcs: {}", .error = "f:2: the id '1' is used twice"},
        {.text = "pairs: [{pra: 5}]\narcs: {}", .error = "f:1: this vertex has no id"},
        {.text = "pairs: []\nndds: [{id: 1, pra: 5}]\narcs: {}",
         .error = "f:2: unknown key 'pra'; use id, donor, donor-age or risk"},
        {.text = "pairs: [1, 2]\narcs:\n  1: [1 2]", .error = "f:3: '1 2' is not among"},
        {.text = "pairs: [1, 2]\narcs:\n  1: 2", .error = "f:3: found one value; write a list"},
        {.text = "pairs: [1, 2]\narcs:\n  1: [2]\n  1: []",
         .error = "f:4: the arcs of '1' are given twice"},
        {.text = "pairs: [1, 2]\narcs: [[1, 2]]", .error = "f:2: arcs is not a map"},
        {.text = "pairs: [1, 2]\narcs: {[1]: 2}", .error = "f:2: a key is a list"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void plans_and_pins_are_checked(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = POOL "settings: {cycle-cap: 0}\nplan: [[1, 2]]",
         .outline = "1 2 3 8! / 1>2 2>1 2>3 8>2 8>3"},
        {.text = POOL "plan:\n- [1, 2]\n- [8, 2]", .error = "f:6: '2' is matched twice"},
        {.text = POOL "plan:\n- [2, 3]", .error = "f:5: no donor of '3' can give to patient '2'"},
        {.text = POOL "plan: [[3, 8]]", .error = "'8' is out of place"},
        {.text = POOL "plan: [[8]]", .error = "has one member"},
        {.text = POOL "plan: [1, 2]", .error = "f:4: this is no exchange"},
        {.text = POOL "plan: [[1, 2, 1, 2, 1, 2, 1]]", .error = "over the limit of 6 pairs"},
        {.text = POOL "pins: {arcs: [[3, 1]]}",
         .error = "f:4: no donor of '3' can give to patient '1'"},
        {.text = POOL "pins: {arcs: [1, 2]}", .error = "f:4: this is no arc"},
        {.text = POOL "pins: {vertices: [9]}", .error = "f:4: '9' is not among"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void a_plan_is_read_by_id_from_another_file(void **state)
{
    (void)state;
    Study study =
        study_from("pairs: [4, 3, 2, 1]\nndds: [5]\narcs: {1: [2], 2: [1], 5: [3], 3: [4]}");
    Exchange expected[] = {{.size = 2, .vertices = {3, 2}},
                           {.chain = true, .size = 3, .vertices = {4, 1, 0}}};
    const char *const paths[] = {SAMPLES "result.json",
                                 scratch_file("p", "plan: [[1, 2], [5, 3, 4]]")};
    Matching plan;
    Error error;
    for (int i = 0; i < COUNT_OF(paths); i++) {
        assert_true(read_plan(paths[i], &study.pool, &plan, &error));
        assert_true(matching_equal(&plan, &(Matching){.items = expected, .count = 2}));
        matching_free(&plan);
    }
    assert_false(read_plan(SAMPLES "pool.yaml", &study.pool, &plan, &error));
    assert_contains(error.message, "pool.yaml: the file has no plan");
    assert_false(
        read_plan(scratch_file("p", "// mine\n{\"plan\": []}"), &study.pool, &plan, &error));
    assert_contains(error.message, "p:1: the file cannot start with this comment");
    assert_false(read_plan(scratch_file("p", "plan: [{type: chain, vertices: [1, 2]}]"),
                           &study.pool, &plan, &error));
    assert_contains(error.message, "p:1: in this pool that 'chain' is a cycle");
    study_free(&study);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_version_1_study_always_opens),
        cmocka_unit_test(only_pairs_and_arcs_are_required),
        cmocka_unit_test(any_layout_and_any_id),
        cmocka_unit_test(faults_name_their_line),
        cmocka_unit_test(plans_and_pins_are_checked),
        cmocka_unit_test(a_plan_is_read_by_id_from_another_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
