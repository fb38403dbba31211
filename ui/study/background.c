#include "study/background.h"

void background_dismiss(Background *background, Worker **worker)
{
    if (!*worker)
        return;
    worker_order(*worker, ORDER_DISCARD);
    PUSH(&background->leaving, (Leaver){.worker = *worker});
    *worker = NULL;
}

void background_release(Background *background, Study *study)
{
    PUSH(&background->leaving, (Leaver){.study = study});
}

void background_abandon(Background *background, Loading *loading)
{
    PUSH(&background->leaving, (Leaver){.loading = loading});
}

static void discard(Loading *loading)
{
    Study study;
    ReadReport report;
    Error unheard;
    loading_finish(loading, &study, &report, &unheard);
    study_free(&study);
    read_report_free(&report);
}

bool background_reap(Background *background)
{
    int kept = 0;
    bool solving = false;
    for (int i = 0; i < background->leaving.count; i++)
        solving |= background->leaving.items[i].worker != NULL;
    for (int i = 0; i < background->leaving.count; i++) {
        Leaver leaver = background->leaving.items[i];
        if (leaver.worker && worker_done(leaver.worker)) {
            Reply reply = worker_finish(leaver.worker);
            reply_free(&reply);
        } else if (leaver.loading && loading_done(leaver.loading)) {
            discard(leaver.loading);
        } else if (leaver.study && !solving) {
            study_free(leaver.study);
            free(leaver.study);
        } else {
            background->leaving.items[kept++] = leaver;
        }
    }
    bool freed = kept < background->leaving.count;
    background->leaving.count = kept;
    return kept == 0 || (freed && background_reap(background));
}
