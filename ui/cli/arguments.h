/* What the command line asks of a command. Arguments own their lists and borrow their words from
 * argv. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/options.h"
#include "model/fact.h"

enum { MOST_THREADS = 1024 };

typedef struct Command Command;

typedef struct {
    const char **items;
    int count, capacity;
} Words;

typedef struct {
    int option; /* among FACT_OPTIONS */
    const char *value;
} StatedFact;

typedef struct {
    const Command *command;
    Words files;
    OptionSet given;
    const char *values[OPTION_COUNT]; /* the last of each, or NULL */
    struct {
        StatedFact *items;
        int count, capacity;
    } facts; /* in the order given */
    Words required;
    char today[DATE_BYTES];
    int threads; /* of --threads, or else the cores */
    int gap;     /* of --gap */
    Text ndds;   /* of every --ndd, with commas between */
} Arguments;

void arguments_free(Arguments *arguments);
/* Lays the settings that were given over `settings`. */
bool arguments_override(const Arguments *arguments, Settings *settings, Error *error);
/* The same, and refuses what cannot then work together. */
bool arguments_settings(const Arguments *arguments, Settings *settings, Error *error);
/* Leaves `number` as it is if the option was not given. */
bool arguments_number(const Arguments *arguments, int id, int least, int most, int *number,
                      Error *error);

/* The date and the note for what the command records. */
Stamp arguments_stamp(const Arguments *arguments);

static inline bool arguments_have(const Arguments *arguments, int id)
{
    return (arguments->given & OPTION(id)) != 0;
}

#endif
