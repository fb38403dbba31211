/* The rounds and facts of a study in the order in which they happened. A diary borrows the study,
 * and owns the rest until it is closed. */
#ifndef MODEL_DIARY_H
#define MODEL_DIARY_H

#include "model/study.h"

typedef struct {
    /* The current entry: a round, or else facts of one kind that were recorded together. */
    const Round *round;
    const Fact *facts;
    int fact_count;
    Stamp stamp; /* its date is empty if it is not known */
    Pool pool;   /* to name people by: it has the bridge donors of that time */

    const Logbook *log;
    int rounds_read, facts_read; /* the current entry included */
} Diary;

Diary diary_open(const Study *study);
/* Moves to the next entry, if there is one. */
bool diary_next(Diary *diary);
void diary_close(Diary *diary);

#endif
