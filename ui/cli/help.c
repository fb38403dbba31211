/* --help, from the tables of commands and options. */
#include "cli/commands.h"
#include "cli/prose.h"
#include "embedded.h"

#include <string.h>

enum { HELP_COLUMN = 27 };

static void describe(Text *prose, int id)
{
    text_add(prose, option_at(id).help);
    if (option_choice(id, 0) && id != OPTION_CRITERIA) {
        text_add(prose, ": ");
        option_list_choices(prose, id, ", ");
    }
    if (id >= SETTING_COUNT)
        return;
    if (setting_table[id].accepts)
        text_printf(prose, ": %s", setting_table[id].accepts);
    Settings defaults = settings_default();
    text_add(prose, " (default ");
    settings_format(&defaults, (SettingId)id, prose);
    text_add(prose, ")");
}

static void write_option(Text *out, int id)
{
    Option option = option_at(id);
    int start = out->count;
    if (option.letter)
        text_printf(out, "  -%c, --%s", option.letter, option.name);
    else
        text_printf(out, "      --%s", option.name);
    text_printf(out, " %s", option.argument ? option.argument : "");
    int room = HELP_COLUMN - (out->count - start);
    text_printf(out, "%s%*s", room > 0 ? "" : "\n", room > 0 ? room : HELP_COLUMN, "");
    Text prose = {0};
    describe(&prose, id);
    prose_wrap(out, text_string(&prose), HELP_COLUMN);
    text_free(&prose);
}

static void write_criteria(Text *out)
{
    text_add(out, "\nCriteria:\n");
    for (CriterionId id = 0; id < CRITERION_COUNT; id++)
        text_printf(out, "  %-*s%s\n", HELP_COLUMN - 2, criterion_table[id].name,
                    criterion_table[id].help);
    for (int i = 0; i < PRESET_COUNT; i++)
        text_printf(out, "  %-*s%s\n", HELP_COLUMN - 2, preset_table[i].name, preset_table[i].help);
}

static void write_commands(Text *out)
{
    text_add(out, "\nCommands (each has its own --help):\n");
    for (const Command *command = command_table + 1; command < command_table + CLI_COMMAND_COUNT;
         command++)
        text_printf(out, "  %s %-*s%s\n", command->name,
                    HELP_COLUMN - 3 - (int)strlen(command->name), command->operands,
                    command->summary);
}

static void write_file_note(Text *out)
{
    Text prose = {0};
    text_add(&prose, "FILE is a path, - for standard input, or a built-in pool:");
    for (const EmbeddedFile *pool = embedded_pools; pool->name; pool++)
        text_printf(&prose, " %s%s", pool->name, pool[1].name ? "," : ".");
    text_add(&prose, " Options beat the file's settings, which beat the defaults.");
    prose_wrap(out, text_string(&prose), 0);
    text_free(&prose);
}

void help_write(Text *out, const Command *command)
{
    bool general = command == command_table;
    text_printf(out, "Usage: kepscope %s%s%s [options]\n", command->name, general ? "" : " ",
                command->operands);
    text_add(out, general ? "       kepscope COMMAND ... [options]\n\n" : "\n");
    prose_wrap(out, command->details, 0);
    if (general)
        write_commands(out);
    text_add(out, "\nOptions:\n");
    for (int id = 0; id < OPTION_COUNT; id++)
        if (command->options & ~HIDDEN_OPTIONS & OPTION(id))
            write_option(out, id);
    if (command->options & OPTION(OPTION_CRITERIA))
        write_criteria(out);
    text_add(out, "\n");
    if (command->options & OPTION(OPTION_FORMAT))
        write_file_note(out);
    text_add(out, "Exit status: 0 done, 1 bad input or failure, 2 bad usage, 3 stopped early.\n"
                  "Manual: kepscope(1) for use, kepscope(5) for files, kepscope(7) for "
                  "methods.\n");
}
