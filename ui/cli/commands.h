/* The table of commands, and what the command line asks of one. The table is static. Arguments own
 * their lists and borrow their words from argv. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/options.h"

typedef enum {
    OUTCOME_DONE,
    OUTCOME_FAILED,
    OUTCOME_BAD_USAGE,
    OUTCOME_STOPPED /* early, with a valid result */
} Outcome;

typedef enum { FILES_NONE, FILES_OPTIONAL, FILES_ONE, FILES_MANY } FileCount;

typedef struct Arguments Arguments;

typedef struct {
    const char *name; /* empty for the interface */
    const char *operands, *summary, *details;
    FileCount files;
    OptionSet options;
    bool takes_lists; /* of values for its settings */
    /* The exit status. FAILED and BAD_USAGE come with an error. */
    Outcome (*run)(const Arguments *arguments, Error *error);
} Command;

typedef struct {
    const char **items;
    int count, capacity;
} Words;

struct Arguments {
    const Command *command;
    Words files;
    OptionSet given;
    const char *values[OPTION_COUNT]; /* the last of each, or NULL */
    Words fails;
    Text ndds; /* of every --ndd, with commas between */
};

enum { CLI_COMMAND_COUNT = 8 };
extern const Command command_table[CLI_COMMAND_COUNT]; /* the interface comes first */

/* `words` ends with NULL. Refuses bad usage. Free the arguments whatever it returns. */
bool arguments_parse(Arguments *arguments, char **words, Error *error);
void arguments_free(Arguments *arguments);
/* Lays the settings that were given over `settings`. */
bool arguments_settings(const Arguments *arguments, Settings *settings, Error *error);
/* Leaves `number` as it is if the option was not given. */
bool arguments_number(const Arguments *arguments, int id, int least, int most, int *number,
                      Error *error);

static inline bool arguments_have(const Arguments *arguments, int id)
{
    return (arguments->given & OPTION(id)) != 0;
}

Outcome command_interface(const Arguments *arguments, Error *error);
Outcome command_solve(const Arguments *arguments, Error *error);
Outcome command_attack(const Arguments *arguments, Error *error);
Outcome command_repair(const Arguments *arguments, Error *error);
Outcome command_info(const Arguments *arguments, Error *error);
Outcome command_convert(const Arguments *arguments, Error *error);
Outcome command_generate(const Arguments *arguments, Error *error);
Outcome command_sweep(const Arguments *arguments, Error *error);

void help_write(Text *out, const Command *command);
void completion_write(Text *out);

#endif
