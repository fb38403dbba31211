/* A dialog that offers a few answers, each a request: a question before work is lost, or the list
 * of what can be done to a person. The dialog owns copies of all that it is given. */
#ifndef VIEWS_DIALOGS_QUESTION_H
#define VIEWS_DIALOGS_QUESTION_H

#include "views/shared/dialog.h"

/* `words` go above the answers. */
void question_open(Dialog *dialog, const Context *context, const char *title, const char *words);
/* Adds an answer, which `key` chooses unless that is 0. The first is selected. */
void question_offer(Dialog *dialog, int key, ViewRequest request, const char *format, ...)
    PRINTF_LIKE(4, 5);
/* A heading above the answers that follow. */
void question_group(Dialog *dialog, const char *heading);
/* Opens one that y answers with the request, and n with nothing. */
void question_yes_or_no(Dialog *dialog, const Context *context, const char *words,
                        ViewRequest request);

#endif
