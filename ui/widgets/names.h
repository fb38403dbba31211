/* A list of names to choose from, or of the words that were typed. It owns them; all zero is the
 * empty list. */
#ifndef WIDGETS_NAMES_H
#define WIDGETS_NAMES_H

#include "base/text.h"

typedef struct {
    char **items;
    int count, capacity;
} Names;

/* Is `part` in the name, in any case? */
bool name_holds(const char *name, const char *part);
/* As strcmp, but numbers go by their value. */
int name_compare(const char *a, const char *b);

void names_add(Names *names, const char *name);
/* Adds a folder's folders, each ending in a slash, and then its files, without the hidden ones. */
void names_add_folder(Names *names, const char *folder);
/* From `first` on: folders before files, and numbers by their value. */
void names_sort(Names *names, int first);
/* Its place, or -1. */
int names_find(const Names *names, const char *name);
/* Adds the words of a line, split at spaces outside double quotes; a backslash takes the next quote
 * or backslash as it is. Returns where the last word starts, or the length of the line if no word
 * is under way. */
int names_split(Names *words, const char *line);
/* Appends the words, with a space between each two. */
void names_join(Text *text, char *const *words, int count);
void names_free(Names *names);

/* Appends `path` with the home folder for a leading "~/". */
void path_expand(Text *expanded, const char *path);

#endif
