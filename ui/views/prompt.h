/* The command line and the find prompt, with completion. */
#ifndef VIEWS_PROMPT_H
#define VIEWS_PROMPT_H

#include "tui/app.h"

/* `start` is ':' or '/' and then any text to begin with. */
void prompt_open(App *app, const char *start);
void prompt_key(App *app, int key);

#endif
