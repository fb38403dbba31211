/* A study that is read on a thread of its own, so that a large or slow file keeps nobody from
 * leaving. A loading owns what it has read until loading_finish. */
#ifndef STUDY_LOADING_H
#define STUDY_LOADING_H

#include "io/read.h"
#include "study/fingerprint.h"

typedef struct Loading Loading;

/* It runs on that thread. On failure there is nothing to free. */
typedef bool (*Loader)(void *context, const char *path, Study *study, ReadReport *report,
                       Error *error);

/* Copies `path`, which may be NULL, and borrows `context`. `wake` gets a byte when it is done. */
Loading *loading_start(Loader load, void *context, const char *path, int wake);
bool loading_done(const Loading *loading);
/* Once it is done: that of the file at `path`, from just before it was read. */
Fingerprint loading_fingerprint(const Loading *loading);
/* Waits for the end, hands over what was read, and frees the loading. */
bool loading_finish(Loading *loading, Study *study, ReadReport *report, Error *error);

#endif
