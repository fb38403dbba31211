#include "study/loading.h"

#include "base/guard.h"
#include "lp/team.h"

#include <stdatomic.h>
#include <unistd.h>

struct Loading {
    Loader load;
    void *context;
    char *path;
    int wake;
    pthread_t thread;
    atomic_bool done;
    /* The thread alone uses the rest, until `done`. */
    bool ok;
    Study study;
    ReadReport report;
    Error error;
    Fingerprint fingerprint;
};

static bool call_loader(void *context, Error *error)
{
    Loading *loading = context;
    return loading->load(loading->context, loading->path, &loading->study, &loading->report, error);
}

static void *work(void *context)
{
    Loading *loading = context;
    loading->fingerprint = fingerprint_of_file(loading->path);
    loading->ok = guard_run(call_loader, loading, &loading->error);
    loading->done = true;
    ssize_t written = write(loading->wake, "", 1);
    (void)written;
    return NULL;
}

Loading *loading_start(Loader load, void *context, const char *path, int wake)
{
    Loading *loading = NEW(Loading, 1);
    loading->load = load;
    loading->context = context;
    loading->path = path ? memory_string(path) : NULL;
    loading->wake = wake;
    if (!thread_start(&loading->thread, work, loading))
        guard_raise("cannot start a thread to read with; raise the process limit");
    return loading;
}

bool loading_done(const Loading *loading)
{
    return loading->done;
}

Fingerprint loading_fingerprint(const Loading *loading)
{
    return loading->fingerprint;
}

bool loading_finish(Loading *loading, Study *study, ReadReport *report, Error *error)
{
    pthread_join(loading->thread, NULL);
    bool ok = loading->ok;
    *study = ok ? loading->study : (Study){0};
    *report = ok ? loading->report : (ReadReport){0};
    if (!ok)
        *error = loading->error;
    free(loading->path);
    free(loading);
    return ok;
}
