/* The manual lists exactly the keys and typed commands of the interface, in the same order. */
#include "base/memory.h"
#include "base/text.h"
#include "views/shared/actions.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

#include <cmocka.h>

/* Compares the tags of one section's entries, a line each, with `wanted`, which it frees. */
static void assert_entries(const char *heading, Text *wanted)
{
    FILE *page = fopen("man/kepscope.1", "r");
    assert_non_null(page);
    Text tags = {0};
    bool inside = false, is_tag = false;
    for (char line[256]; fgets(line, sizeof line, page);) {
        if (strncmp(line, ".SH ", 4) == 0)
            inside = strstr(line, heading) != NULL;
        for (const char *letter = line + strlen(".B "); is_tag && *letter; letter++)
            text_add_bytes(&tags, letter, *letter != '\\');
        is_tag = inside && strncmp(line, ".TP", 3) == 0;
    }
    fclose(page);
    assert_string_equal(text_string(&tags), text_string(wanted));
    text_free(&tags);
    text_free(wanted);
}

static void lists_every_key(void **state)
{
    (void)state;
    Text keys = {0};
    for (ActionId id = 0; id < ACTION_COUNT; id++)
        if (action_table[id].name)
            text_printf(&keys, "%s\n", action_table[id].name);
        else
            text_printf(&keys, ":%s\n", action_table[id].word);
    assert_entries("KEYS", &keys);
}

static void lists_every_typed_command(void **state)
{
    (void)state;
    Text commands = {0};
    for (int id = 0; id < COUNT_OF(typed_commands); id++) {
        const TypedCommand *command = &typed_commands[id];
        text_printf(&commands, "%s%s%s\n", command->name, *command->arguments ? " " : "",
                    command->arguments);
    }
    assert_entries("TYPED COMMANDS", &commands);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(lists_every_key),
                                       cmocka_unit_test(lists_every_typed_command)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
