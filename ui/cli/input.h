/* The study that a command works on: a file or a built-in pool, with the options laid over it. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "cli/commands.h"
#include "embedded.h"
#include "io/read.h"

/* It owns the study and the report. */
typedef struct {
    const char *name; /* for messages */
    Study study;
    ReadReport report;
} Input;

/* The built-in pool that `path` names, or NULL. A file of that name comes first. */
const EmbeddedFile *input_built_in(const char *path);
/* Reads `path` as it is. On failure there is nothing to free. */
bool input_read(Input *input, const Arguments *arguments, const char *path, Error *error);
/* Reads the command's FILE, or else the example, and applies the settings, --plan and --fail. */
bool input_open(Input *input, const Arguments *arguments, Error *error);
/* Refuses a plan that breaks the study's caps. */
bool input_check_plan(const Input *input, const Arguments *arguments, Error *error);
/* Shows the reader's warnings on standard error. */
void input_warn(const Input *input);
void input_free(Input *input);

/* Adds the vertex or the arc that a value of --fail names. */
bool pin_add(Scenario *pins, const Pool *pool, const char *value, Error *error);

#endif
