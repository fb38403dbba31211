/* A run that was read from a trace, and is shown without solving. A replay owns its parts; all zero
 * is none. */
#ifndef STUDY_REPLAY_H
#define STUDY_REPLAY_H

#include "io/read_trace.h"
#include "solve/worker.h"
#include "study/timeline.h"

typedef struct {
    TraceHead head;
    Timeline timeline;
    Reply reply; /* the result that its last event gives, or why there is none */
} Replay;

/* `head` may come with a study, as for read_trace. On failure there is nothing to free. */
bool replay_read(Replay *replay, const char *path, Error *error);
void replay_free(Replay *replay);

#endif
