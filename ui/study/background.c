#include "study/background.h"

void background_dismiss(Background *background, Worker **worker)
{
    if (!*worker)
        return;
    worker_discard(*worker);
    PUSH(&background->leaving, (Leaver){.worker = *worker});
    *worker = NULL;
}

void background_release(Background *background, Study *study)
{
    PUSH(&background->leaving, (Leaver){.study = study});
}

bool background_reap(Background *background)
{
    int kept = 0;
    for (int i = 0; i < background->leaving.count; i++) {
        Leaver leaver = background->leaving.items[i];
        if (leaver.worker && worker_done(leaver.worker)) {
            Reply reply = worker_finish(leaver.worker);
            reply_free(&reply);
        } else if (leaver.study && kept == 0) {
            study_free(leaver.study);
            free(leaver.study);
        } else {
            background->leaving.items[kept++] = leaver;
        }
    }
    background->leaving.count = kept;
    return kept == 0;
}
