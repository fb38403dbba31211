/* The study that a command works on: a file or a built-in pool, with the options laid over it. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "cli/commands.h"
#include "io/read.h"
#include "study/study_request.h"

/* It owns all but the name. */
typedef struct {
    const char *name; /* for messages */
    Study study;
    ReadReport report;
    int facts_read; /* those after so many in the log come from the command line */
    Text remarks;   /* on what follows from those */
} Input;

/* Reads `path` as it is; NULL is the example. On failure there is nothing to free. */
bool input_read(Input *input, const Arguments *arguments, const char *path, Error *error);
/* Adds the patients of --require to those that the study requires. */
bool input_require(Input *input, const Arguments *arguments, Error *error);
/* Records the facts of the command line, pins among them, in the order given. */
bool input_record(Input *input, const Arguments *arguments, Error *error);
/* Reads the command's FILE, or else the example, and applies the settings, plan and facts. */
bool input_open(Input *input, const Arguments *arguments, Error *error);
/* The request of study_request, with what the options say of the engine. */
Request input_request(const Situation *situation, const Arguments *arguments, Task task);
/* Refuses a plan that breaks the study's caps. */
bool input_check_plan(const Input *input, const Arguments *arguments, Error *error);
/* The same, and refuses a study without a plan. */
bool input_need_plan(const Input *input, const Arguments *arguments, Error *error);
/* Refuses a file whose risks cannot all be read or told. */
bool input_check_risks(const Input *input, Error *error);
/* Shows the reader's warnings and the remarks on standard error. */
void input_warn(const Input *input);
void input_free(Input *input);

#endif
