#include "study/recovery.h"

#include "base/guard.h"
#include "io/write.h"
#include "lp/team.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

/* For as many kepscopes as have one file open, or have left work on it behind. */
enum { MOST_COPIES = 32 };

/* The first line of a copy, which ends in a fingerprint. */
static const char heading[] = "# Unsaved work of kepscope, on the file with the fingerprint ";

void recovery_begin(Recovery *recovery, const char *origin, int wake)
{
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    char *absolute = realpath(origin, NULL);
    *recovery = (Recovery){.wake = wake, .ok = true};
    if (state && *state == '/')
        text_add(&recovery->stem, state);
    else if (home && *home)
        text_printf(&recovery->stem, "%s/.local/state", home);
    if (recovery->stem.count)
        text_printf(&recovery->stem, "/kepscope/%016" PRIx64,
                    fingerprint_of_text(absolute ? absolute : origin));
    free(absolute);
}

static void name_lock(const Recovery *recovery, Text *name)
{
    text_printf(name, "%s.lock", text_string(&recovery->path));
}

/* Locks the first copy that nobody holds, and that exists or does not. */
static bool take_copy(Recovery *recovery, bool exists)
{
    bool taken = false;
    for (int number = 1; recovery->stem.count && !taken && number <= MOST_COPIES; number++) {
        text_clear(&recovery->path);
        text_printf(&recovery->path, "%s-%d.yaml", text_string(&recovery->stem), number);
        if ((access(text_string(&recovery->path), F_OK) == 0) != exists)
            continue;
        Text name = {0};
        name_lock(recovery, &name);
        recovery->lock = open(text_string(&name), O_RDWR | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
        text_free(&name);
        struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
        /* A file system without locks must not stand in the way of keeping work. */
        taken =
            recovery->lock >= 0 && (fcntl(recovery->lock, F_SETLK, &whole) == 0 || errno == ENOLCK);
        if (!taken && recovery->lock >= 0)
            close(recovery->lock);
    }
    if (!taken)
        text_clear(&recovery->path);
    return taken;
}

bool recovery_claim(Recovery *recovery, Leftover *leftover)
{
    if (recovery->path.count || !take_copy(recovery, true))
        return false;
    char line[2 * sizeof heading] = "";
    struct stat status = {0};
    FILE *file = fopen(text_string(&recovery->path), "r");
    bool headed = file && fstat(fileno(file), &status) == 0 && fgets(line, sizeof line, file) &&
                  strncmp(line, heading, strlen(heading)) == 0;
    if (file)
        fclose(file);
    *leftover = (Leftover){.written = status.st_mtime,
                           .fingerprint = headed ? strtoull(line + strlen(heading), NULL, 16) : 0};
    return true;
}

static void make_folders(Text *path)
{
    for (char *slash = path->items; slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path->items, S_IRWXU);
        *slash = '/';
    }
}

static bool write_copy(void *context, Error *error)
{
    const Recovery *recovery = context;
    Text contents = {0}, draft = {0};
    text_printf(&contents, "%s%016" PRIx64 "\n", heading, recovery->fingerprint);
    write_study_yaml(&contents, &recovery->study);
    /* An empty file gives the copy its mode, as write_file keeps that of a file that it replaces.
     */
    text_printf(&draft, "%s.new", text_string(&recovery->path));
    int empty = open(text_string(&draft), O_WRONLY | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
    bool ok = empty >= 0 && close(empty) == 0 &&
              write_file(text_string(&draft), &contents, error) &&
              rename(text_string(&draft), text_string(&recovery->path)) == 0;
    if (!ok) {
        error_set(error, "cannot write %s", text_string(&recovery->path));
        unlink(text_string(&draft));
    }
    text_free(&contents);
    text_free(&draft);
    return ok;
}

static void *work(void *context)
{
    Recovery *recovery = context;
    recovery->ok = guard_run(write_copy, recovery, &recovery->error);
    recovery->done = true;
    ssize_t written = write(recovery->wake, "", 1);
    (void)written;
    return NULL;
}

static void join(Recovery *recovery)
{
    if (recovery->writing)
        pthread_join(recovery->thread, NULL);
    recovery->writing = false;

    study_free(&recovery->study);
}

bool recovery_keep(Recovery *recovery, const Study *study, Fingerprint fingerprint)
{
    if (recovery->writing && !recovery->done)
        return false;
    join(recovery);
    if (!recovery->path.count)
        make_folders(&recovery->stem);
    if (!recovery->path.count && !take_copy(recovery, false)) {
        recovery->ok = error_set(&recovery->error, "there is no folder for it; set XDG_STATE_HOME "
                                                   "to one that you can write");
        return true;
    }
    recovery->study = study_copy(study);
    recovery->fingerprint = fingerprint;
    recovery->done = false;
    recovery->writing = thread_start(&recovery->thread, work, recovery);
    if (!recovery->writing)
        work(recovery);
    return true;
}

bool recovery_finish(Recovery *recovery, Error *error)
{
    join(recovery);
    bool ok = recovery->ok;
    if (!ok)
        *error = recovery->error;
    recovery->ok = true;
    return ok;
}

void recovery_release(Recovery *recovery, bool remove)
{
    join(recovery);
    if (!recovery->path.count)
        return;
    Text lock = {0};
    name_lock(recovery, &lock);
    if (remove)
        unlink(text_string(&recovery->path));
    unlink(text_string(&lock));
    close(recovery->lock);
    text_free(&lock);
    text_clear(&recovery->path);
}

void recovery_end(Recovery *recovery)
{
    recovery_release(recovery, false);
    text_free(&recovery->stem);
    text_free(&recovery->path);
}
