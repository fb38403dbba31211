/* The lines above and below the panes. Nothing is kept. */
#ifndef VIEWS_BARS_H
#define VIEWS_BARS_H

#include "views/view.h"

void bars_header(const Context *context, Rect line);
/* The keys of the main screen. */
void bars_keys(const Context *context, Rect line);
/* `words` are a key, what it does, and so on up to a NULL. */
void bars_other_keys(const char *const *words, Rect line);
/* The lines that the next takes in an area of that width. */
int bars_sentence_lines(const char *sentence, int width);
/* It grows upwards from `area` to show all of the sentence. */
void bars_sentence(const char *sentence, Role role, Rect area);

#endif
