/* What could be typed in an earlier release still means the same, and the menu offers it first. */
#include "base/memory.h"
#include "views/dialogs/menu.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

#include <cmocka.h>

static void released_abbreviations_keep_their_meaning(void **state)
{
    (void)state;
    /* Each with the shortest start that meant it in release 1.2. */
    static const struct {
        const char *name;
        int shortest;
    } released[] = {{"fail", 1},    {"unfail", 1},  {"withdraw", 1}, {"restore", 3},
                    {"require", 3}, {"release", 3}, {"keep", 1},     {"recall", 3},
                    {"drop", 1},    {"plan", 1},    {"set", 2},      {"open", 1},
                    {"save", 2},    {"export", 1},  {"theme", 1},    {"quit", 1}};
    for (int i = 0; i < COUNT_OF(released); i++)
        for (int length = released[i].shortest; length <= (int)strlen(released[i].name); length++) {
            char start[16];
            Error error;
            snprintf(start, sizeof start, "%.*s", length, released[i].name);
            assert_string_equal(typed_commands[command_find(start, &error)].name, released[i].name);
            assert_string_equal(menu_for(start).entries[0].name, released[i].name);
        }
}

static void each_name_in_the_menu_finds_its_own_entry(void **state)
{
    (void)state;
    Menu all = menu_for("");
    assert_true(all.count > COMMAND_COUNT);
    for (int i = 0; i < all.count; i++)
        assert_ptr_equal(menu_for(all.entries[i].name).entries[0].help, all.entries[i].help);
}

static void no_two_actions_share_a_key(void **state)
{
    (void)state;
    for (ActionId id = 0; id < ACTION_COUNT; id++)
        for (int i = 0; i < MAX_BINDINGS && action_table[id].keys[i]; i++)
            assert_int_equal(action_of_key(action_table[id].keys[i]), id);
}

static void a_slip_or_a_whole_command_selects_nothing(void **state)
{
    (void)state;
    static const char *const lines[] = {"x", "s x", "fail 2", "fial 2", "export "};
    for (int i = 0; i < COUNT_OF(lines); i++)
        assert_int_equal(menu_for(lines[i]).count, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(released_abbreviations_keep_their_meaning),
                                       cmocka_unit_test(each_name_in_the_menu_finds_its_own_entry),
                                       cmocka_unit_test(no_two_actions_share_a_key),
                                       cmocka_unit_test(a_slip_or_a_whole_command_selects_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
