/* The table of commands. All of it is static. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/arguments.h"

typedef enum {
    OUTCOME_DONE,
    OUTCOME_FAILED,
    OUTCOME_BAD_USAGE,
    OUTCOME_STOPPED /* early, with a valid result */
} Outcome;

typedef enum { FILES_NONE, FILES_OPTIONAL, FILES_ONE, FILES_MANY } FileCount;

struct Command {
    const char *name; /* empty for the interface */
    const char *operands, *summary, *details;
    FileCount files;
    OptionSet options;
    bool takes_lists; /* of values for its settings */
    /* The exit status. FAILED and BAD_USAGE come with an error. */
    Outcome (*run)(const Arguments *arguments, Error *error);
};

enum { CLI_COMMAND_COUNT = 16 };
extern const Command command_table[CLI_COMMAND_COUNT]; /* the interface comes first */

Outcome command_interface(const Arguments *arguments, Error *error);
Outcome command_solve(const Arguments *arguments, Error *error);
Outcome command_attack(const Arguments *arguments, Error *error);
Outcome command_repair(const Arguments *arguments, Error *error);
Outcome command_explain(const Arguments *arguments, Error *error);
Outcome command_protect(const Arguments *arguments, Error *error);
Outcome command_simulate(const Arguments *arguments, Error *error);
Outcome command_compare(const Arguments *arguments, Error *error);
Outcome command_status(const Arguments *arguments, Error *error);
Outcome command_update(const Arguments *arguments, Error *error);
Outcome command_info(const Arguments *arguments, Error *error);
Outcome command_convert(const Arguments *arguments, Error *error);
Outcome command_generate(const Arguments *arguments, Error *error);
Outcome command_sweep(const Arguments *arguments, Error *error);
Outcome command_chart(const Arguments *arguments, Error *error);
Outcome command_verify(const Arguments *arguments, Error *error);

void help_write(Text *out, const Command *command);
void completion_write(Text *out);

#endif
