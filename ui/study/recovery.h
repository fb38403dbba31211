/* A copy of unsaved work, for when the terminal closes or the program is killed. It lives under
 * $XDG_STATE_HOME, where only the user can read it, and is written on a thread of its own. A lock
 * tells a copy that was left behind from one that another kepscope is still keeping. A recovery
 * owns its copy of the study. All zero is none. */
#ifndef STUDY_RECOVERY_H
#define STUDY_RECOVERY_H

#include "model/study.h"
#include "study/fingerprint.h"

#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

typedef struct {
    Text stem; /* of the paths of this study's copies; empty if it can have none */
    Text path; /* of the copy that is ours, or empty */
    int lock;  /* the descriptor that holds its lock */
    int wake;
    bool writing; /* a thread has been started, and not joined */
    pthread_t thread;
    atomic_bool done;
    /* The thread alone uses the rest, until `done`. */
    Study study;
    Fingerprint fingerprint;
    bool ok;
    Error error;
} Recovery;

/* What an earlier kepscope left behind. */
typedef struct {
    time_t written;
    Fingerprint fingerprint; /* of the study's file as that one knew it */
} Leftover;

/* For the study that was opened from `origin`: a file, or the name of anything else. `wake` gets a
 * byte whenever a copy has been written. */
void recovery_begin(Recovery *recovery, const char *origin, int wake);
/* Makes a copy that was left behind ours, so that `path` names it. False if there is none. */
bool recovery_claim(Recovery *recovery, Leftover *leftover);
/* Starts to write a copy of the study. Does nothing, and returns false, while the last one is still
 * being written. */
bool recovery_keep(Recovery *recovery, const Study *study, Fingerprint fingerprint);
/* Waits for the copy that is being written. Returns false, once, if that failed. */
bool recovery_finish(Recovery *recovery, Error *error);
/* Gives up our copy. With `remove` it is deleted, and otherwise left for the next time. */
void recovery_release(Recovery *recovery, bool remove);
/* Leaves our copy where it is. */
void recovery_end(Recovery *recovery);

#endif
