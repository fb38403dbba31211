/* Numbered backups of a study that is about to be replaced. This keeps no memory of its own. */
#ifndef IO_BACKUP_H
#define IO_BACKUP_H

#include "base/text.h"
#include "model/study.h"

/* Call it before `next` is written to `path`. If the study there has rounds, facts or what-ifs that
 * `next` lacks, or cannot be read, it is copied to PATH.~1~, PATH.~2~ and so on, as private as it
 * is, and `notice` gains a sentence that says so. If this fails, do not write. */
bool backup_study(const char *path, const Study *next, Text *notice, Error *error);

#endif
