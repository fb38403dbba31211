/* The completion script for bash, from the tables of commands and options. */
#include "cli/commands.h"
#include "embedded.h"

static const char opening[] =
    "# bash completion for kepscope, as printed by `kepscope --completion`\n"
    "_kepscope() {\n"
    "    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}\n"
    "    local command= options= choices= listed= files= each\n"
    "    # bash makes a word of the = in --name=value\n"
    "    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}\n"
    "    [[ $word == = ]] && word=\n";

static const char closing[] =
    "    esac\n"
    "    [[ $command == sweep && $word == *,* && ! $files ]] && listed=${word%,*},\n"
    "    mapfile -t COMPREPLY < <(\n"
    "        compgen -P \"$listed\" -W \"$choices\" -- \"${word#\"$listed\"}\"\n"
    "        [[ $files ]] && compgen -f -- \"$word\"\n"
    "    )\n"
    "}\n"
    "complete -o filenames -F _kepscope kepscope\n";

static void list_commands(Text *out, const char *separator)
{
    for (int i = 1; i < CLI_COMMAND_COUNT; i++)
        text_printf(out, "%s%s", i > 1 ? separator : "", command_table[i].name);
}

static void write_command_cases(Text *out)
{
    text_add(out, "    for each in \"${COMP_WORDS[@]:1:COMP_CWORD-1}\"; do\n"
                  "        case $each in ");
    list_commands(out, "|");
    text_add(out, ") command=$each; break ;; esac\n    done\n    case $command in\n");
    for (int i = 0; i < CLI_COMMAND_COUNT; i++) {
        text_printf(out, "    '%s') options='", command_table[i].name);
        for (int id = 0; id < OPTION_COUNT; id++)
            if (command_table[i].options & ~HIDDEN_OPTIONS & OPTION(id))
                text_printf(out, " --%s", option_at(id).name);
        text_add(out, "' ;;\n");
    }
    text_add(out, "    esac\n");
}

static void write_value_case(Text *out, int id)
{
    Option option = option_at(id);
    text_printf(out, "    --%s", option.name);
    if (option.letter)
        text_printf(out, "|-%c", option.letter);
    text_printf(out, ") files=%s choices='", option.names_file ? "yes" : "");
    option_list_choices(out, id, " ");
    text_add(out, "' ;;\n");
}

static void write_operand_case(Text *out)
{
    text_add(out, "    *)\n"
                  "        if [[ $word == -* || $command == generate ]]; then\n"
                  "            choices=$options\n"
                  "        else\n"
                  "            files=yes choices='");
    for (const EmbeddedFile *pool = embedded_pools; pool->name; pool++)
        text_printf(out, "%s ", pool->name);
    text_add(out, "'\n            [[ $command ]] || choices+='");
    list_commands(out, " ");
    text_add(out, "'\n        fi ;;\n");
}

void completion_write(Text *out)
{
    text_add(out, opening);
    write_command_cases(out);
    text_add(out, "    case $before in\n");
    for (int id = 0; id < OPTION_COUNT; id++)
        if (option_at(id).argument && !(HIDDEN_OPTIONS & OPTION(id)))
            write_value_case(out, id);
    write_operand_case(out);
    text_add(out, closing);
}
