/* Scratch files and the comparison of studies, for the tests and fuzzers of reading and writing.
 * A failure of the machinery itself aborts. */
#ifndef SUPPORT_FILES_H
#define SUPPORT_FILES_H

#include "io/write.h"

#define SAMPLES "tests/samples/"

/* A path in a private folder that is emptied and removed at exit. The last few stay valid. */
const char *scratch_path(const char *name);
/* Writes such a file and returns its path. */
const char *scratch_bytes(const char *name, const void *bytes, size_t length);
const char *scratch_file(const char *name, const char *text);
/* Removes the folder's files, and returns how many there were. */
int scratch_clear(void);
/* The caller frees the text. */
Text file_contents(const char *path);

/* Field by field, vertex numbers included. */
bool same_pool(const Pool *a, const Pool *b);
bool same_study(const Study *a, const Study *b);
/* Whether the study is the same after being written and read as YAML, and its pool as CSV. */
bool survives_yaml(const Study *study, Error *error);
bool survives_csv(const Pool *pool, Error *error);

#endif
