#include "io/overwrite.h"

#include "io/extension.h"
#include "io/formats/native.h"
#include "io/read.h"

#include <ctype.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_open_as(const struct stat *file, int descriptor)
{
    struct stat stream;
    return fstat(descriptor, &stream) == 0 && stream.st_dev == file->st_dev &&
           stream.st_ino == file->st_ino && (fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY;
}

int overwrite_stream(const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0)
        return -1;
    const char *number = skip_prefix(path, "/dev/fd/");
    number = number ? number : skip_prefix(path, "/proc/self/fd/");
    int descriptor;
    if (number && text_to_int(number, &descriptor) && is_open_as(&file, descriptor))
        return descriptor;
    for (descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (is_open_as(&file, descriptor))
            return descriptor;
    return -1;
}

static bool has_contents(const char *path)
{
    struct stat old;
    return stat(path, &old) == 0 && S_ISREG(old.st_mode) && old.st_size > 0 &&
           overwrite_stream(path) < 0;
}

/* To a reader "-" is standard input. */
static const char *as_file(const char *path)
{
    return strcmp(path, "-") == 0 ? "./-" : path;
}

/* The format in which the file reads as a pool, or NULL. */
static const char *pool_format(const char *path, bool *native)
{
    Study study;
    ReadReport report;
    Error ignored;
    *native = false;
    if (!read_study(as_file(path), NULL, &study, &report, &ignored))
        return NULL;
    const char *format = report.format;
    *native = report.native;
    study_free(&study);
    read_report_free(&report);
    return format;
}

/* The line of the format's version marks a study as ours even if an edit has broken it. Its other
 * keys, such as settings and plan, are any program's. */
static bool has_version_line(const char *path)
{
    Error ignored;
    Source source = {.name = as_file(path), .error = &ignored};
    bool found = false;
    if (source_load(&source) && native_is_saved_study(source.text.items)) {
        for (const char *line = source.text.items; *line && !found; line = skip_line(line)) {
            const char *version = skip_prefix(line, "kepscope: ");
            found = version && isdigit((unsigned char)*version) &&
                    strchr(" \n", version[strspn(version, "0123456789")]);
        }
    }
    text_free(&source.text);
    return found;
}

bool overwrite_check_study(const char *path, Error *error)
{
    bool native;
    return !has_contents(path) || has_version_line(path) ||
           (pool_format(path, &native) && native) ||
           error_set(error, "%s: the file exists and is not a kepscope study; choose another name",
                     path);
}

static bool opens_with(const char *path, const char *opening)
{
    char start[WORD_BYTES] = "";
    FILE *file = fopen(path, "r");
    if (!file)
        return false;
    size_t length = fread(start, 1, sizeof start - 1, file);
    fclose(file);
    return length >= strlen(opening) && skip_prefix(start, opening);
}

/* What can be written under any name: info as text and as JSON, and a table of vertices. */
static bool is_own_report(const char *path)
{
    return opens_with(path, "Name        ") || opens_with(path, "Format      ") ||
           opens_with(path, "{\n  \"kepscope\": ") || opens_with(path, "id,type,pra,");
}

bool overwrite_check_report(const char *path, Error *error)
{
    /* Our own CSV files read as pools, and a trace is too long to read for nothing. */
    if (!has_contents(path) || has_extension(path, ".csv") ||
        opens_with(path, "{\"kind\": \"start\""))
        return true;
    bool native;
    const char *format = pool_format(path, &native);
    if (format && strcmp(format, "csv") != 0)
        return error_set(error, "%s: the file holds a %s, which would be lost; choose another name",
                         path, native ? "study" : "pool");
    return !(has_extension(path, ".yaml") || has_extension(path, ".yml")) || is_own_report(path) ||
           error_set(error,
                     "%s: the file holds other YAML, which would be lost; choose another name",
                     path);
}
