/* Settings, text and the verifier. */
#include "base/guard.h"
#include "model/verify.h"
#include "support/cases.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static void settings_refuse_bad_values_and_keep_good_ones(void **state)
{
    (void)state;
    static const struct {
        SettingId id;
        const char *good, *bad;
    } values[] = {
        {SETTING_CYCLE_CAP, "6", "1"},        {SETTING_CHAIN_CAP, "12", "13"},
        {SETTING_VERTEX_BUDGET, "0", "-1"},   {SETTING_ARC_BUDGET, "2.5%", "2.5"},
        {SETTING_ARC_BUDGET, "7", "101%"},    {SETTING_POLICY, "back-arcs", "back"},
        {SETTING_METHOD, "hsa-mb", ""},       {SETTING_TIME_LIMIT, "0.1", "inf"},
        {SETTING_TIME_LIMIT, "none", "0"},    {SETTING_SEED, "2147483647", "2147483648"},
        {SETTING_SENSITIZED, "85.5", "0x10"},
    };
    for (int i = 0; i < COUNT_OF(values); i++) {
        Settings settings = settings_default();
        Error error;
        Text text = {0};
        assert_true(settings_set(&settings, values[i].id, values[i].good, &error));
        assert_false(settings_set(&settings, values[i].id, values[i].bad, &error));
        assert_non_null(strstr(error.message, setting_table[values[i].id].name));
        settings_format(&settings, values[i].id, &text);
        assert_string_equal(text_string(&text), values[i].good);
        text_free(&text);
    }
}

static void a_budget_in_percent_rounds_up(void **state)
{
    (void)state;
    assert_int_equal(settings_arc_count(&(Settings){.arc_percent = 5}, 40), 2);
    assert_int_equal(settings_arc_count(&(Settings){.arc_percent = 5}, 41), 3);
    assert_int_equal(settings_arc_count(&(Settings){.arc_percent = 7}, 100), 7);
    assert_int_equal(settings_arc_count(&(Settings){.arc_percent = 5}, 0), 0);
}

static void text_reaches_a_terminal_without_controls(void **state)
{
    (void)state;
    Text text = {0};
    text_add_printable(&text, "a\033[2J\xc3\xa9\xc2\x9b\xff\xe2\x80\xaez");
    assert_string_equal(text_string(&text), "a?[2J\xc3\xa9???z");
    text_free(&text);
}

static bool ask_too_much(void *context, Error *error)
{
    (void)error;
    text_add_bytes(context, "", (size_t)-1);
    return true;
}

static void a_guard_turns_a_fault_into_an_error(void **state)
{
    (void)state;
    Error error;
    assert_false(guard_run(ask_too_much, &(Text){0}, &error));
    assert_non_null(strstr(error.message, "memory"));
}

static void expect_refusal(const Case *figure, const Result *result, const char *words)
{
    Error error;
    assert_false(verify_result(&figure->pool, result, &error));
    if (!strstr(error.message, words))
        fail_msg("'%s' lacks '%s'", error.message, words);
}

static void expect_bad_repair(const Case *figure, Result result, const char *repair,
                              const char *words)
{
    result.repair = matching_from_text(&figure->pool, repair);
    expect_refusal(figure, &result, words);
    matching_free(&result.repair);
}

static void the_verifier_catches_each_kind_of_wrong_result(void **state)
{
    (void)state;
    Case figure = case_figure();
    figure.pins = scenario_from_text("2");
    figure.settings.vertex_budget = 0;
    Result good = case_run(&figure, TASK_ATTACK, NULL), bad = good;
    bad.guarantee++;
    expect_refusal(&figure, &bad, "above a bound");
    bad.guarantee -= 2;
    expect_refusal(&figure, &bad, "bounds differ");
    bad = good;
    bad.recovered++;
    expect_refusal(&figure, &bad, "miscounted");
    bad = good;
    bad.settings.arc_budget = 0;
    expect_refusal(&figure, &bad, "over budget");
    bad = good;
    bad.settings.cycle_cap = 2;
    expect_refusal(&figure, &bad, "cycle-cap");
    bad = good;
    bad.task = TASK_SOLVE;
    expect_refusal(&figure, &bad, "pinned");
    bad = good;
    bad.scenario = (Scenario){0};
    expect_bad_repair(&figure, bad, "2 9 10", "that has failed");
    expect_bad_repair(&figure, bad, "3 4, 3 6 4", "twice");
    expect_bad_repair(&figure, bad, "3 5", "no donor of");
    bad.settings.policy = POLICY_FIRST_STAGE_ONLY;
    expect_bad_repair(&figure, bad, "8 1", "policy");
    bad.settings.policy = POLICY_BACK_ARCS;
    expect_bad_repair(&figure, bad, "3 6 4", "policy");
    result_free(&good);
    case_free(&figure);
}

static void a_budget_is_put_in_words(void **state)
{
    (void)state;
    static const struct {
        Settings settings;
        int arcs;
        bool more;
        const char *words;
    } cases[] = {
        {.arcs = 3, .words = "nothing fails"},
        {.more = true, .words = "nothing more fails"},
        {.settings.arc_budget = 1, .arcs = -1, .words = "any 1 arc fails"},
        {{.vertex_budget = 2, .arc_percent = 5}, -1, false, "any 2 vertices and 5% of arcs fail"},
        {{.vertex_budget = 1, .arc_percent = 5}, 2, true, "any 1 more vertex and 2 more arcs fail"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Text text = {0};
        settings_describe_budget(&cases[i].settings, cases[i].arcs, cases[i].more, &text);
        assert_string_equal(text_string(&text), cases[i].words);
        text_free(&text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(settings_refuse_bad_values_and_keep_good_ones),
        cmocka_unit_test(a_budget_in_percent_rounds_up),
        cmocka_unit_test(text_reaches_a_terminal_without_controls),
        cmocka_unit_test(a_guard_turns_a_fault_into_an_error),
        cmocka_unit_test(the_verifier_catches_each_kind_of_wrong_result),
        cmocka_unit_test(a_budget_is_put_in_words),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
