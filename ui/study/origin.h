/* Where a study comes from: a file, standard input or a pool that is compiled in. The caller owns
 * what is read. */
#ifndef STUDY_ORIGIN_H
#define STUDY_ORIGIN_H

#include "embedded.h"
#include "io/read.h"

/* The built-in pool that `path` names, or NULL. A file of that name comes first. */
const EmbeddedFile *origin_built_in(const char *path);
/* A NULL path is the example, whatever files there are. On failure there is nothing to free. */
bool origin_read(const char *path, const ReadOptions *options, Study *study, ReadReport *report,
                 Error *error);
/* The pool of the tour, whatever files there are. */
bool origin_read_tour(Study *study, ReadReport *report, Error *error);
/* The file that a study read from `path` can be saved back to, or NULL. A built-in pool has none to
 * be known by, so it is given its name. */
const char *origin_file(const char *path, Study *study);

#endif
