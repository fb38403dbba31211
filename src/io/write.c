/* Getting text into a file without ever losing the old one. */
#include "io/write.h"

#include "base/guard.h"
#include "io/formats/native.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_TEMPORARIES = 1000, PERMISSIONS = 07777, NEW_FILE = 0666 };

bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

void write_result_for(Text *out, const char *path, const Pool *pool, const Result *result)
{
    if (has_extension(path, ".json")) {
        write_result_json(out, pool, result);
    } else if (has_extension(path, ".csv")) {
        write_result_csv(out, pool, result);
    } else if (has_extension(path, ".dot") || has_extension(path, ".gv")) {
        Scenario failures = {0};
        scenario_add_all(&failures, &result->pins);
        scenario_add_all(&failures, &result->scenario);
        write_dot(out, pool, &result->plan, &failures, &result->repair);
        scenario_free(&failures);
    } else {
        write_result_text(out, pool, result);
    }
}

/* The functions from here to write_file return 0, or the errno of what went wrong. */
static int write_all(int descriptor, const Text *contents)
{
    for (int done = 0; done < contents->count;) {
        ssize_t wrote = write(descriptor, contents->items + done, (size_t)(contents->count - done));
        if (wrote < 0 && errno != EINTR)
            return errno;
        done += (int)MAX(wrote, 0);
    }
    return 0;
}

static int write_through(const char *path, const Text *contents)
{
    int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0)
        return errno;
    int fault = write_all(descriptor, contents);
    return close(descriptor) != 0 && !fault ? errno : fault;
}

/* Where the file's own name starts. */
static size_t directory_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static int follow_links(const char *path, char target[PATH_MAX])
{
    if (snprintf(target, PATH_MAX, "%s", path) >= PATH_MAX)
        return ENAMETOOLONG;
    for (int links = 0; links < MAX_LINKS; links++) {
        char link[PATH_MAX];
        ssize_t length = readlink(target, link, sizeof link);
        if (length <= 0)
            return 0;
        size_t kept = link[0] == '/' ? 0 : directory_length(target);
        if (kept + (size_t)length >= PATH_MAX)
            return ENAMETOOLONG;
        memcpy(target + kept, link, (size_t)length);
        target[kept + (size_t)length] = '\0';
    }
    return ELOOP;
}

static int open_temporary(const char *target, mode_t mode, char name[PATH_MAX], int *descriptor)
{
    for (int attempt = 0; attempt < MAX_TEMPORARIES; attempt++) {
        if (snprintf(name, PATH_MAX, "%.*s.kepscope-%ld-%d", (int)directory_length(target), target,
                     (long)getpid(), attempt) >= PATH_MAX)
            return ENAMETOOLONG;
        *descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (*descriptor >= 0)
            return 0;
        if (errno != EEXIST)
            return errno;
    }
    return EEXIST;
}

/* As far as we are allowed to, and the file system has such things. */
static void inherit_access(int descriptor, const struct stat *old)
{
    mode_t mode = old->st_mode & PERMISSIONS;
    if (fchown(descriptor, old->st_uid, old->st_gid) != 0 &&
        fchown(descriptor, (uid_t)-1, old->st_gid) != 0)
        mode &= (mode_t)~S_IRWXG; /* these rights were meant for another group */
    fchmod(descriptor, mode);
}

static int replace(const char *path, const struct stat *old, const Text *contents)
{
    char target[PATH_MAX], temporary[PATH_MAX];
    int descriptor = -1, fault = follow_links(path, target);
    if (!fault && old && access(target, W_OK) != 0)
        fault = errno;
    if (!fault)
        fault = open_temporary(target, old ? S_IRUSR | S_IWUSR : NEW_FILE, temporary, &descriptor);
    if (fault)
        return fault;
    if (old)
        inherit_access(descriptor, old);
    fault = write_all(descriptor, contents);
    if (!fault && fsync(descriptor) != 0 && errno != EINVAL)
        fault = errno;
    if (close(descriptor) != 0 && !fault)
        fault = errno;
    if (!fault && rename(temporary, target) != 0)
        fault = errno;
    if (fault)
        unlink(temporary);
    return fault;
}

/* The standard stream that is this very file, or -1. When output is redirected, /dev/stdout looks
 * like a regular file, and replacing it would cut the stream off. */
static int stream_of(const struct stat *file)
{
    struct stat stream;
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fstat(descriptor, &stream) == 0 && stream.st_dev == file->st_dev &&
            stream.st_ino == file->st_ino)
            return descriptor;
    return -1;
}

bool write_file(const char *path, const Text *contents, Error *error)
{
    struct stat old;
    int fault;
    if (stat(path, &old) != 0)
        fault = replace(path, NULL, contents);
    else if (stream_of(&old) >= 0)
        fault = write_all(stream_of(&old), contents);
    else if (!S_ISREG(old.st_mode))
        fault = write_through(path, contents);
    else
        fault = replace(path, &old, contents);
    return !fault || error_set(error, "%s: cannot write it (%s); choose another name or place",
                               path, strerror(fault));
}

typedef struct {
    const char *path;
    const Study *study;
    Text text;
} Save;

static bool may_replace(const char *path, Error *error)
{
    struct stat old;
    if (stat(path, &old) != 0 || !S_ISREG(old.st_mode) || old.st_size == 0 || stream_of(&old) >= 0)
        return true;
    Source source = {.name = strcmp(path, "-") == 0 ? "./-" : path, .error = error};
    bool native = source_load(&source) && native_is_saved_study(source.text.items);
    text_free(&source.text);
    return native ||
           error_set(error, "%s: the file exists and is not a kepscope study; choose another name",
                     path);
}

static bool save(void *context, Error *error)
{
    Save *job = context;
    if (!may_replace(job->path, error))
        return false;
    write_study_yaml(&job->text, job->study);
    if (job->text.count > MAX_FILE_BYTES)
        return error_set(error, "%s: the study would be over the limit of %d MB; shorten its ids",
                         job->path, MAX_FILE_MEGABYTES);
    return write_file(job->path, &job->text, error);
}

bool write_study_file(const char *path, const Study *study, Error *error)
{
    Save job = {.path = path, .study = study};
    bool ok = guard_run(save, &job, error);
    text_free(&job.text);
    return ok;
}
