#include "study/background.h"

void crew_dismiss(Crew *crew, Worker **worker)
{
    if (!*worker)
        return;
    worker_discard(*worker);
    PUSH(&crew->leaving, (Leaver){.worker = *worker});
    *worker = NULL;
}

void crew_release(Crew *crew, Study *study)
{
    PUSH(&crew->leaving, (Leaver){.study = study});
}

bool crew_reap(Crew *crew)
{
    int kept = 0;
    for (int i = 0; i < crew->leaving.count; i++) {
        Leaver leaver = crew->leaving.items[i];
        if (leaver.worker && worker_done(leaver.worker)) {
            Reply reply = worker_finish(leaver.worker);
            reply_free(&reply);
        } else if (leaver.study && kept == 0) {
            study_free(leaver.study);
            free(leaver.study);
        } else {
            crew->leaving.items[kept++] = leaver;
        }
    }
    crew->leaving.count = kept;
    return kept == 0;
}
