/* Where a command's results go. Paths are borrowed; NULL and "-" mean standard output. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "cli/commands.h"
#include "study/timeline.h"

#include <stdio.h>

typedef enum { FORM_OTHER, FORM_YAML, FORM_JSON, FORM_CSV, FORM_DOT, FORM_HTML, FORM_SVG } Form;

/* What the extension asks for. */
Form output_form(const char *path);
bool output_is_file(const char *path);
/* Before any work is done: refuses outputs that cannot be written, or would replace an input, each
 * other or a file of another kind. From then on, outputs are as private as the inputs. */
Outcome output_check(const Arguments *arguments, Error *error);
/* Refuses --json with an -o of another form. */
bool output_check_json(const Arguments *arguments, Error *error);
bool output_write(const char *path, const Text *text, Error *error);
bool output_slides(const char *path, const Study *study, Task task, const Timeline *steps,
                   Error *error);
/* For a file that grows as the work goes on. With `keep` it is read and appended to; otherwise it
 * is emptied, unless it is a stream such as /dev/stderr. The caller closes it. */
FILE *output_open(const char *path, bool keep, Error *error);
/* Keeps a numbered backup of the study at `path` if `next` lacks part of its log, and says so. */
bool output_back_up(const char *path, const Study *next, Error *error);
/* Saves the study after that. */
bool output_study(const char *path, const Study *study, Error *error);

/* Refuses an -o that no pool can be written to, and options that its form has no room for. */
bool output_check_pool(const Arguments *arguments, Error *error);
/* Writes a study to -o. A `comment`, if not NULL, is the first line of YAML. */
bool output_pool(const Arguments *arguments, const Study *study, const char *comment, Error *error);

#endif
