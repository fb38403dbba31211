/* Getting text into a file without ever losing the old one. */
#include "io/write.h"

#include "base/guard.h"
#include "io/access.h"
#include "io/overwrite.h"
#include "io/reports/report_parts.h"
#include "io/reports/slides.h"
#include "io/text/source.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_TEMPORARIES = 1000 };

void write_report_for(Text *out, const char *path, const Study *study, const Result *result)
{
    if (has_extension(path, ".json")) {
        write_report_json(out, study, result);
    } else if (has_extension(path, ".csv")) {
        write_report_csv(out, study, result);
    } else if (has_extension(path, ".html") || has_extension(path, ".htm")) {
        write_report_html(out, study, result);
    } else if (has_extension(path, ".dot") || has_extension(path, ".gv")) {
        report_dot(out, &study->pool, result);
    } else if (has_extension(path, ".svg")) {
        slide_of_result(out, study, result);
    } else {
        write_report_text(out, study, result);
    }
}

void write_status_for(Text *out, const char *path, const Study *study)
{
    if (has_extension(path, ".json"))
        write_status_json(out, study);
    else if (has_extension(path, ".csv"))
        write_status_csv(out, study);
    else if (has_extension(path, ".html") || has_extension(path, ".htm"))
        write_status_html(out, study);
    else
        write_status_text(out, study);
}

bool write_check_extension(const char *path, Error *error)
{
    static const char *const foreign[] = {
        ".pdf",  ".ps",   ".eps",  ".png", ".jpg",  ".jpeg",    ".gif",     ".tif",
        ".tiff", ".bmp",  ".webp", ".doc", ".docx", ".odt",     ".rtf",     ".tex",
        ".ppt",  ".pptx", ".odp",  ".xls", ".xlsx", ".ods",     ".tsv",     ".xml",
        ".zip",  ".gz",   ".bz2",  ".xz",  ".zst",  ".parquet", ".graphml", ".gml"};
    for (int i = 0; i < COUNT_OF(foreign); i++)
        if (has_extension(path, foreign[i]))
            return error_set(error,
                             "%s: this output cannot be written as %s; use an extension that "
                             "the help lists, such as .html to print or .csv for a spreadsheet",
                             path, foreign[i]);
    return true;
}

void write_odds_for(Text *out, const char *path, const Study *study, const Result *result,
                    const Odds *odds)
{
    if (has_extension(path, ".json"))
        write_odds_json(out, study, result, odds);
    else if (has_extension(path, ".csv"))
        write_odds_csv(out, study, result, odds);
    else if (has_extension(path, ".html") || has_extension(path, ".htm"))
        write_odds_html(out, study, result, odds);
    else
        write_odds_text(out, study, result, odds);
}

void write_tradeoff_for(Text *out, const char *path, const Study *study, const Tradeoff *tradeoff)
{
    if (has_extension(path, ".json"))
        write_tradeoff_json(out, study, tradeoff);
    else if (has_extension(path, ".csv"))
        write_tradeoff_csv(out, tradeoff);
    else if (has_extension(path, ".html") || has_extension(path, ".htm"))
        write_full_html(out, study, &tradeoff->rivals[tradeoff->count - 1].result, NULL, tradeoff);
    else
        write_tradeoff_text(out, study, tradeoff);
}

/* Each of these lends its pool to a study that has nothing else. */
void write_result_for(Text *out, const char *path, const Pool *pool, const Result *result)
{
    write_report_for(out, path, &(Study){.pool = *pool}, result);
}

void write_result_text(Text *out, const Pool *pool, const Result *result)
{
    write_report_text(out, &(Study){.pool = *pool}, result);
}

void write_result_json(Text *out, const Pool *pool, const Result *result)
{
    write_report_json(out, &(Study){.pool = *pool}, result);
}

void write_result_csv(Text *out, const Pool *pool, const Result *result)
{
    write_report_csv(out, &(Study){.pool = *pool}, result);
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

/* Until its directory is on the disk, a power cut can undo a rename. Not every directory can be
 * opened or synced. */
static int sync_directory(const char *target)
{
    char name[PATH_MAX];
    snprintf(name, sizeof name, "%.*s.", (int)directory_length(target), target);
    int directory = open(name, O_RDONLY | O_CLOEXEC);
    if (directory < 0)
        return 0;
    int fault = fsync(directory) != 0 && (errno == EIO || errno == ENOSPC) ? errno : 0;
    close(directory);
    return fault;
}

static int replace(const char *path, const struct stat *old, const Text *contents)
{
    char target[PATH_MAX], temporary[PATH_MAX];
    int descriptor = -1, fault = follow_links(path, target);
    if (!fault && old && access(target, W_OK) != 0)
        fault = errno;
    if (!fault)
        fault = open_temporary(target, old ? S_IRUSR | S_IWUSR : access_new_mode(), temporary,
                               &descriptor);
    if (fault)
        return fault;
    if (old)
        access_inherit(descriptor, target, old);
    fault = write_all(descriptor, contents);
    if (!fault && fsync(descriptor) != 0 && errno != EINVAL)
        fault = errno;
    if (close(descriptor) != 0 && !fault)
        fault = errno;
    if (!fault && rename(temporary, target) != 0)
        fault = errno;
    if (fault)
        unlink(temporary);
    return fault ? fault : sync_directory(target);
}

bool write_file(const char *path, const Text *contents, Error *error)
{
    struct stat old;
    int fault, stream = overwrite_stream(path);
    if (stat(path, &old) != 0)
        fault = replace(path, NULL, contents);
    else if (stream >= 0)
        fault = write_all(stream, contents);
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

static bool save(void *context, Error *error)
{
    Save *job = context;
    if (!overwrite_check_study(job->path, error))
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
