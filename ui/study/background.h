/* Workers whose answers nobody wants any more, and the studies that they may still be reading.
 * The crew owns both until the threads have ended, so the interface never waits for one. */
#ifndef STUDY_BACKGROUND_H
#define STUDY_BACKGROUND_H

#include "model/study.h"
#include "solve/worker.h"

typedef struct {
    Worker *worker; /* one of the two */
    Study *study;
} Leaver;

typedef struct {
    int wake; /* for Job.wake */
    struct {
        Leaver *items;
        int count, capacity;
    } leaving;
} Crew;

/* Takes over `*worker`, which may be NULL, and clears it. */
void crew_dismiss(Crew *crew, Worker **worker);
/* Takes over an allocated study, all of whose workers were dismissed. */
void crew_release(Crew *crew, Study *study);
/* Frees what has ended, and returns whether that was everything. */
bool crew_reap(Crew *crew);

#endif
