/* The lines above and below the panes. Nothing is kept. */
#ifndef VIEWS_SHARED_BARS_H
#define VIEWS_SHARED_BARS_H

#include "views/shared/view.h"

/* The tabs, the study's name, and what the solver is doing. */
void bars_header(const Context *context, Rect line);
/* The tab whose name is at that place of a header so wide, or TAB_COUNT. */
TabId bars_tab_at(const Context *context, int x, int width);
void bars_headline(const char *headline, Rect area);

/* `words` are a key, what it does, and so on up to a NULL. */
void bars_other_keys(const char *const *words, Rect line);
/* The same for a tab: as many of the first as leave room for help, and for quitting or else going
 * back. */
void bars_keys(const char *const *words, bool quits, Rect line);
/* The lines that the next takes in an area of that width. */
int bars_sentence_lines(const char *sentence, int width);
/* It grows upwards from `area` to show all of the sentence. */
void bars_sentence(const char *sentence, Role role, Rect area);

#endif
