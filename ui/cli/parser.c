#include "cli/parser.h"

#include "base/memory.h"
#include "cli/commands.h"
#include "study/origin.h"

#include <stdio.h>
#include <unistd.h>

/* The option among `options` that `name` is probably meant for, or NULL. */
static const char *nearest_option(const char *name, OptionSet options)
{
    const char *names[OPTION_COUNT];
    const char *longer = NULL;
    int count = 0;
    for (int id = 0; id < OPTION_COUNT; id++) {
        if (!(options & OPTION(id)))
            continue;
        names[count] = option_at(id).name;
        if (!longer && strlen(name) > 2 && strstr(names[count], name))
            longer = names[count];
        count++;
    }
    return longer ? longer : text_nearest(name, names, count);
}

static bool refuse_unknown(const char *word, Error *error)
{
    char name[64];
    int length = (int)MIN(strcspn(word, "="), sizeof name - 1);
    snprintf(name, sizeof name, "%.*s", length, word);
    const char *nearest = nearest_option(name + strspn(name, "-"), ~HIDDEN_OPTIONS);
    if (nearest)
        return error_set(error, "unknown option '%s'; did you mean '--%s'?", name, nearest);
    return error_set(error, "unknown option '%s'; see 'kepscope --help'", name);
}

/* The option that `word` names, or -1. `value` is what the word itself holds: --name=X or -KX. */
static int find_option(const char *word, const char **value)
{
    bool is_long = word[1] == '-';
    size_t length = strcspn(word + 2, "=");
    for (int id = 0; id < OPTION_COUNT; id++) {
        Option option = option_at(id);
        if (strlen(option.name) == length && is_long && !strncmp(word + 2, option.name, length)) {
            *value = word[2 + length] ? word + 3 + length : NULL;
            return id;
        }
        /* "-output" is a mistyped long option, not -o with the file "utput". */
        if (option.letter == word[1] && strcmp(word + 1, option.name) != 0) {
            *value = word[2] ? word + 2 + (word[2] == '=') : NULL;
            return id;
        }
    }
    return -1;
}

/* `*next` is the word after the option's, and moves on if that is its value. */
static bool take_option(Arguments *arguments, const char *word, char ***next, Error *error)
{
    const char *value = NULL;
    int id = find_option(word, &value);
    if (id < 0)
        return refuse_unknown(word, error);
    Option option = option_at(id);
    if (!option.argument && value)
        return error_set(error, "--%s takes no value; give it alone", option.name);
    if (option.argument && !value && **next && strncmp(**next, "--", 2) != 0)
        value = *(*next)++;
    if (option.argument && (!value || !*value))
        return error_set(error, "--%s needs a value; write --%s %s", option.name, option.name,
                         option.argument);
    arguments->given |= OPTION(id);
    arguments->values[id] = value;
    if (FACT_OPTIONS & OPTION(id))
        PUSH(&arguments->facts, (StatedFact){id, value});
    if (id == OPTION_REQUIRE)
        PUSH(&arguments->required, value);
    if (id == OPTION_NDD)
        text_printf(&arguments->ndds, "%s%s", arguments->ndds.count ? "," : "", value);
    return true;
}

static void take_operand(Arguments *arguments, const char *word)
{
    if (arguments->command == command_table && arguments->files.count == 0) {
        if (strcmp(word, "help") == 0) {
            arguments->given |= OPTION(OPTION_HELP);
            return;
        }
        for (int i = 1; i < CLI_COMMAND_COUNT; i++)
            if (strcmp(word, command_table[i].name) == 0) {
                arguments->command = &command_table[i];
                return;
            }
    }
    PUSH(&arguments->files, word);
}

/* A first word that is no file may be a misspelt command. */
static bool check_command(const Arguments *arguments, Error *error)
{
    if (arguments->command != command_table || arguments->files.count == 0)
        return true;
    const char *word = arguments->files.items[0];
    if (strpbrk(word, "./") || !strcmp(word, "-") || !access(word, F_OK) || origin_built_in(word))
        return true;
    const char *names[CLI_COMMAND_COUNT] = {"help"};
    for (int i = 1; i < CLI_COMMAND_COUNT; i++)
        names[i] = command_table[i].name;
    const char *nearest = text_nearest(word, names, CLI_COMMAND_COUNT);
    if (nearest)
        return error_set(error, "'%s' is neither a command nor a file; did you mean '%s'?", word,
                         nearest);
    return arguments->files.count == 1 ||
           error_set(error, "unknown command '%s'; see 'kepscope --help'", word);
}

static bool check_options_apply(const Arguments *arguments, Error *error)
{
    const Command *command = arguments->command;
    for (int id = 0; id < OPTION_COUNT; id++) {
        if (!arguments_have(arguments, id) || command->options & OPTION(id))
            continue;
        Text takers = {0};
        for (int i = 0; i < CLI_COMMAND_COUNT; i++)
            if (command_table[i].options & OPTION(id))
                text_printf(&takers, "%s%s", takers.count ? ", " : "",
                            i ? command_table[i].name : "the interface");
        error_set(error, "--%s does not apply to %s; it is for %s", option_at(id).name,
                  *command->name ? command->name : "the interface", text_string(&takers));
        text_free(&takers);
        return false;
    }
    return true;
}

static bool check_files(const Arguments *arguments, Error *error)
{
    const Command *command = arguments->command;
    const Words *files = &arguments->files;
    if (files->count == 0 && command->run == command_chart)
        return error_set(error, "chart needs the CSV of a sweep; make one with 'kepscope sweep "
                                "pool-50 --method fast,hsa-me -o rows.csv'");
    if (files->count == 0 && command->files >= FILES_ONE)
        return error_set(error, "%s needs a FILE; try 'kepscope %s example'", command->name,
                         command->name);
    if (files->count > 0 && command->files == FILES_NONE)
        return error_set(error, "%s reads no file, but got '%s'; see 'kepscope %s --help'",
                         command->name, files->items[0], command->name);
    if (files->count > 1 && command->files != FILES_MANY)
        return error_set(error, "'%s' is one FILE too many; only sweep takes several%s",
                         files->items[1],
                         arguments_have(arguments, OPTION_FAIL)
                             ? ", and a crossmatch with a space needs quotes: --fail 'U V'"
                             : "");
    return true;
}

static bool check_format(const char *format, Error *error)
{
    for (int i = 0; option_choice(OPTION_FORMAT, i); i++)
        if (strcmp(format, option_choice(OPTION_FORMAT, i)) == 0)
            return true;
    Text names = {0};
    option_list_choices(&names, OPTION_FORMAT, ", ");
    error_set(error, "format cannot be '%.60s'; use one of %s", format, text_string(&names));
    text_free(&names);
    return false;
}

static bool check_values(Arguments *arguments, Error *error)
{
    arguments->threads = (int)MAX(sysconf(_SC_NPROCESSORS_ONLN), 1);
    if (!arguments_number(arguments, OPTION_THREADS, 1, MOST_THREADS, &arguments->threads, error) ||
        !arguments_number(arguments, OPTION_GAP, 0, MAX_VERTICES, &arguments->gap, error))
        return false;
    if (arguments->values[OPTION_FORMAT] && !check_format(arguments->values[OPTION_FORMAT], error))
        return false;
    date_today(arguments->today);
    if (!stamp_check(arguments_stamp(arguments), error))
        return false;
    Settings settings = settings_default();
    return arguments->command->takes_lists || arguments_settings(arguments, &settings, error);
}

bool arguments_parse(Arguments *arguments, char **words, Error *error)
{
    *arguments = (Arguments){.command = command_table};
    bool only_files = false;
    while (*words) {
        const char *word = *words++;
        if (only_files)
            PUSH(&arguments->files, word);
        else if (strcmp(word, "--") == 0)
            only_files = true;
        else if (word[0] != '-' || !word[1])
            take_operand(arguments, word);
        else if (!take_option(arguments, word, &words, error))
            return false;
    }
    if (!check_command(arguments, error))
        return false;
    if (arguments_have(arguments, OPTION_HELP) || arguments_have(arguments, OPTION_VERSION))
        return true;
    return check_options_apply(arguments, error) && check_files(arguments, error) &&
           check_values(arguments, error);
}
