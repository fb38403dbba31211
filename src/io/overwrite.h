/* Which files an output may replace. These only look, and own nothing. A name that is free, an
 * empty file, a device and a stream may always be written. */
#ifndef IO_OVERWRITE_H
#define IO_OVERWRITE_H

#include "base/error.h"

/* A study replaces only a study. */
bool overwrite_check_study(const char *path, Error *error);
/* Any other output replaces neither a study, nor a pool other than a CSV, nor another program's
 * YAML. */
bool overwrite_check_report(const char *path, Error *error);

/* The open descriptor that `path` stands for, as /dev/stderr and /dev/fd/3 do, or -1. Once
 * redirected these look like regular files, but to replace one would cut the stream off, and to
 * open it anew would write over what it holds. */
int overwrite_stream(const char *path);

#endif
