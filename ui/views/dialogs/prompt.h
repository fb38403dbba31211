/* The line at the bottom, while the user types a command or a name to find, with completion. A
 * prompt is a plain value. */
#ifndef VIEWS_DIALOGS_PROMPT_H
#define VIEWS_DIALOGS_PROMPT_H

#include "views/shared/view.h"
#include "widgets/names.h"

typedef struct {
    char lead; /* ':' or '/', or 0 if it is closed */
    Field field;
    int selected;             /* in the menu, or -1 for its best entry */
    char last[FIELD_BYTES];   /* the command before, which Up brings back */
    char sought[FIELD_BYTES]; /* the search before, which an empty one repeats */
    void (*list_themes)(Names *names);
} Prompt;

/* `start` is ':' or '/' and then any text to begin with. */
void prompt_open(Prompt *prompt, const char *start);
ViewRequest prompt_key(Prompt *prompt, const Context *context, int key);
void prompt_draw(const Prompt *prompt, Rect line);
void prompt_draw_menu(const Prompt *prompt, Rect room);
/* Appends what can be typed here. */
void prompt_explain(const Prompt *prompt, const Context *context, Text *text);

#endif
