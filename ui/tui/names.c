#include "tui/names.h"

#include "base/memory.h"
#include "base/text.h"

#include <dirent.h>
#include <sys/stat.h>

void names_add(Names *names, const char *name)
{
    PUSH(names, memory_string(name));
}

static int compare_entries(const void *left, const void *right)
{
    const char *a = *(char *const *)left, *b = *(char *const *)right;
    int order = !strchr(a, '/') - !strchr(b, '/');
    return order ? order : strcmp(a, b);
}

void names_add_folder(Names *names, const char *folder)
{
    DIR *listing = opendir(*folder ? folder : ".");
    if (!listing)
        return;
    int first = names->count;
    Text name = {0};
    for (const struct dirent *entry; (entry = readdir(listing));) {
        struct stat status;
        if (entry->d_name[0] == '.' || fstatat(dirfd(listing), entry->d_name, &status, 0) != 0 ||
            !(S_ISDIR(status.st_mode) || S_ISREG(status.st_mode)))
            continue;
        text_clear(&name);
        text_printf(&name, "%s%s", entry->d_name, S_ISDIR(status.st_mode) ? "/" : "");
        names_add(names, text_string(&name));
    }
    closedir(listing);
    text_free(&name);
    if (names->count > first)
        qsort(names->items + first, (size_t)(names->count - first), sizeof(char *),
              compare_entries);
}

int names_find(const Names *names, const char *name)
{
    int index = names->count - 1;
    while (index >= 0 && strcmp(names->items[index], name) != 0)
        index--;
    return index;
}

void names_free(Names *names)
{
    for (int i = 0; i < names->count; i++)
        free(names->items[i]);
    free(names->items);
    *names = (Names){0};
}
