/* The study that a command works on: a file or a built-in pool, with the options laid over it. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "cli/commands.h"
#include "io/read.h"

/* It owns the study and the report. */
typedef struct {
    const char *name; /* for messages */
    Study study;
    ReadReport report;
} Input;

/* Reads `path` as it is; NULL is the example. On failure there is nothing to free. */
bool input_read(Input *input, const Arguments *arguments, const char *path, Error *error);
/* Adds the patients of --require to those that the study requires. */
bool input_require(Input *input, const Arguments *arguments, Error *error);
/* Reads the command's FILE, or else the example, and applies the settings, plan and pins. */
bool input_open(Input *input, const Arguments *arguments, Error *error);
/* Refuses a plan that breaks the study's caps. */
bool input_check_plan(const Input *input, const Arguments *arguments, Error *error);
/* Refuses a file whose risks cannot all be read or told. */
bool input_check_risks(const Input *input, Error *error);
/* Shows the reader's warnings on standard error. */
void input_warn(const Input *input);
void input_free(Input *input);

#endif
