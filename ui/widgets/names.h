/* A list of names to choose from. It owns them; all zero is the empty list. */
#ifndef WIDGETS_NAMES_H
#define WIDGETS_NAMES_H

typedef struct {
    char **items;
    int count, capacity;
} Names;

void names_add(Names *names, const char *name);
/* Adds a folder's folders, each ending in a slash, and then its files, without the hidden ones. */
void names_add_folder(Names *names, const char *folder);
/* From `first` on: folders before files, and numbers by their value. */
void names_sort(Names *names, int first);
/* Its place, or -1. */
int names_find(const Names *names, const char *name);
void names_free(Names *names);

#endif
