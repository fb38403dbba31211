#include "io/backup.h"

#include "io/access.h"
#include "io/overwrite.h"
#include "io/read.h"
#include "io/reports/yaml_values.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <unistd.h>

enum { COPY_BYTES = 1 << 14 };

/* Entries are compared as they are saved, since two studies may number the same people apart. */
static int count_lacking(const Study *old, const Study *next, LogPart part)
{
    Text held = {0}, entry = {0};
    int lacking = 0;
    for (int i = 0; i < yaml_entry_count(&next->log, part); i++)
        yaml_add_entry(&held, next, part, i);
    for (int i = 0; i < yaml_entry_count(&old->log, part); i++) {
        text_clear(&entry);
        yaml_add_entry(&entry, old, part, i);
        lacking += !strstr(text_string(&held), text_string(&entry));
    }
    text_free(&held);
    text_free(&entry);
    return lacking;
}

/* Says nothing if nothing would be lost. */
static void describe_loss(const char *path, const Study *next, Text *loss)
{
    static const char *const nouns[LOG_PART_COUNT] = {
        [LOG_ROUNDS] = "round", [LOG_WHAT_IFS] = "what-if", [LOG_FACTS] = "fact"};
    Study old;
    ReadReport report;
    Error ignored;
    if (!read_study(path, NULL, &old, &report, &ignored)) {
        text_add(loss, "could not be read");
        return;
    }
    int lacking[LOG_PART_COUNT], kinds = 0, listed = 0;
    for (LogPart part = 0; part < LOG_PART_COUNT; part++) {
        lacking[part] = count_lacking(&old, next, part);
        kinds += lacking[part] > 0;
    }
    for (LogPart part = 0; part < LOG_PART_COUNT; part++) {
        if (!lacking[part])
            continue;
        text_add(loss, !listed ? "had " : listed + 1 == kinds ? " and " : ", ");
        text_printf(loss, "%d %s%s", lacking[part], nouns[part], plural(lacking[part]));
        listed++;
    }
    text_add(loss, kinds ? " that the new study lacks" : "");
    study_free(&old);
    read_report_free(&report);
}

/* Of the backups beside the file, whose path is absolute; 0 if there is none. */
static int highest_number(const char *target)
{
    const char *name = strrchr(target, '/') + 1;
    size_t length = strlen(name);
    Text folder = {0};
    text_add_bytes(&folder, target, (size_t)(name - target));
    DIR *directory = opendir(text_string(&folder));
    long highest = 0;
    for (const struct dirent *entry; directory && (entry = readdir(directory));) {
        char *end = NULL;
        if (strncmp(entry->d_name, name, length) != 0 ||
            strncmp(entry->d_name + length, ".~", 2) != 0)
            continue;
        long number = strtol(entry->d_name + length + 2, &end, 10);
        if (strcmp(end, "~") == 0 && number < INT_MAX / 2)
            highest = MAX(highest, number);
    }
    if (directory)
        closedir(directory);
    text_free(&folder);
    return (int)highest;
}

/* This and the next return 0, or the errno of what went wrong. */
static int copy_contents(const char *path, int to)
{
    char block[COPY_BYTES];
    int from = open(path, O_RDONLY | O_CLOEXEC), fault = from < 0 ? errno : 0;
    for (ssize_t size = 1; !fault && size;) {
        size = read(from, block, sizeof block);
        fault = size < 0 ? errno : 0;
        for (ssize_t done = 0; !fault && done < size;) {
            ssize_t wrote = write(to, block + done, (size_t)(size - done));
            fault = wrote < 0 ? errno : 0;
            done += wrote;
        }
    }
    if (from >= 0)
        close(from);
    return !fault && fsync(to) != 0 && errno != EINVAL ? errno : fault;
}

static int copy_to_backup(const char *target, const struct stat *old, Text *name)
{
    int to = -1;
    for (int number = highest_number(target) + 1; to < 0; number++) {
        text_clear(name);
        text_printf(name, "%s.~%d~", target, number);
        to = open(text_string(name), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
        if (to < 0 && errno != EEXIST)
            return errno;
    }
    access_inherit(to, target, old);
    int fault = copy_contents(target, to);
    if (close(to) != 0 && !fault)
        fault = errno;
    if (fault)
        unlink(text_string(name));
    return fault;
}

bool backup_study(const char *path, const Study *next, Text *notice, Error *error)
{
    /* A backup goes beside the file and not beside a link, as its folder may keep it private. */
    char target[PATH_MAX];
    struct stat old, link;
    if (stat(path, &old) != 0 || !S_ISREG(old.st_mode) || !old.st_size ||
        overwrite_stream(path) >= 0 || !realpath(path, target))
        return true;
    if (!overwrite_check_study(path, error))
        return false;
    Text loss = {0}, name = {0};
    describe_loss(target, next, &loss);
    int fault = loss.count ? copy_to_backup(target, &old, &name) : 0;
    if (fault) {
        error_set(error, "%s: it %s, and no backup can be made of it (%s); choose another name",
                  path, text_string(&loss), strerror(fault));
    } else if (loss.count) {
        bool linked = lstat(path, &link) == 0 && S_ISLNK(link.st_mode);
        text_printf(notice, "The old %s %s, so it is kept as %s%s.", path, text_string(&loss),
                    linked ? target : path, text_string(&name) + strlen(target));
    }
    text_free(&loss);
    text_free(&name);
    return !fault;
}
