#include "widgets/names.h"

#include "base/memory.h"

#include <dirent.h>
#include <strings.h>
#include <sys/stat.h>

void names_add(Names *names, const char *name)
{
    PUSH(names, memory_string(name));
}

bool name_holds(const char *name, const char *part)
{
    size_t length = strlen(part);
    while (*name && strncasecmp(name, part, length) != 0)
        name++;
    return *name;
}

int name_compare(const char *a, const char *b)
{
    static const char digits[] = "0123456789";
    size_t same = 0;
    while (a[same] && a[same] == b[same])
        same++;
    /* Where they part, the longer run of digits is the larger number. */
    size_t in_a = strspn(a + same, digits), in_b = strspn(b + same, digits);
    bool in_number = (in_a && in_b) || (same && strchr(digits, a[same - 1]));
    return in_number && in_a != in_b ? (in_a > in_b) - (in_a < in_b) : strcmp(a, b);
}

static int compare_entries(const void *left, const void *right)
{
    const char *a = *(char *const *)left, *b = *(char *const *)right;
    int order = !strchr(a, '/') - !strchr(b, '/');
    return order ? order : name_compare(a, b);
}

void names_sort(Names *names, int first)
{
    if (names->count > first)
        qsort(names->items + first, (size_t)(names->count - first), sizeof(char *),
              compare_entries);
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
    names_sort(names, first);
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

int names_split(Names *words, const char *line)
{
    const char *at = line, *start;
    Text word = {0};
    do {
        at += strspn(at, " ");
        start = at;
        text_clear(&word);
        for (bool quoted = false; *at && (quoted || *at != ' '); at++) {
            bool escaped = *at == '\\' && (at[1] == '"' || at[1] == '\\');
            at += escaped;
            if (*at == '"' && !escaped)
                quoted = !quoted;
            else
                text_add_bytes(&word, at, 1);
        }
        if (at > start)
            names_add(words, text_string(&word));
    } while (*at);
    text_free(&word);
    return (int)(start - line);
}

void names_join(Text *text, char *const *words, int count)
{
    for (int i = 0; i < count; i++)
        text_printf(text, "%s%s", i ? " " : "", words[i]);
}

void path_expand(Text *expanded, const char *path)
{
    const char *home = getenv("HOME");
    bool at_home = home && strncmp(path, "~/", 2) == 0;
    text_printf(expanded, "%s%s", at_home ? home : "", path + at_home);
}
