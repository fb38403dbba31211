/* The file that an open study belongs to, and what of the study is in it. A Saved owns its copies;
 * all zero is none. */
#ifndef STUDY_SAVED_H
#define STUDY_SAVED_H

#include "study/fingerprint.h"
#include "study/history.h"

typedef struct {
    char *path;              /* where the study was read or last saved, or NULL */
    Fingerprint fingerprint; /* of that file at that time */
    bool outdated;           /* the study was recovered, so the file lacks even its first state */
    long run;
    Scenario pins;
    Matching plan;
    Logbook log;
    IntList required;
} Saved;

/* Notes that the file at `path`, which may be NULL, holds that state. */
void saved_mark(Saved *saved, const State *state, const char *path, Fingerprint fingerprint);
/* Does the run have a plan that the user asked for, and that the file lacks? */
bool saved_lacks_plan(const Saved *saved, const TracedRun *run);
bool saved_lacks(const Saved *saved, const State *state);
/* Is `path` the study's own file, under any name? */
bool saved_is_at(const Saved *saved, const char *path);
/* Has somebody else written the study's file since? */
bool saved_was_replaced(const Saved *saved);
void saved_free(Saved *saved);

#endif
