/* What goes on behind a session: how workers announce news, and those whose answers nobody wants
 * any more, with the studies that they may still be reading. It owns these, and abandoned loadings,
 * until the threads have ended, so that nobody has to wait for one. */
#ifndef STUDY_BACKGROUND_H
#define STUDY_BACKGROUND_H

#include "model/study.h"
#include "solve/worker.h"
#include "study/loading.h"

typedef struct {
    Worker *worker; /* one of the three */
    Loading *loading;
    Study *study;
} Leaver;

typedef struct {
    int wake;    /* for Job.wake */
    int threads; /* for the run on the screen, and for the odds */
    struct {
        Leaver *items;
        int count, capacity;
    } leaving;
} Background;

/* Takes over `*worker`, which may be NULL, and clears it. */
void background_dismiss(Background *background, Worker **worker);
/* Takes over an allocated study. Its workers must all be dismissed before the next reaping. */
void background_release(Background *background, Study *study);
/* Takes over a loading that nobody waits for. */
void background_abandon(Background *background, Loading *loading);
/* Frees what has ended, and returns whether that was everything. */
bool background_reap(Background *background);

#endif
