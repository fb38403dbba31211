/* One line of text that the user edits, with the usual keys of a shell. A plain value. */
#ifndef WIDGETS_FIELD_H
#define WIDGETS_FIELD_H

#include "widgets/draw.h"

enum { FIELD_BYTES = 1024 };

typedef struct {
    char text[FIELD_BYTES];
    int caret; /* in bytes */
} Field;

void field_set(Field *field, const char *text);
/* Takes a curses key code or one byte of UTF-8. Returns false if that is no editing key. */
bool field_key(Field *field, int key);
/* Inserts text as one line: breaks, tabs and other controls become single spaces, and none is left
 * at the end. Returns false, and changes nothing, if it does not fit. */
bool field_paste(Field *field, const char *text);
/* Is it one of the keys that erase backwards? */
bool field_erases(int key);
/* On the first line of `area`, scrolled so that the caret shows. */
void field_draw(const Field *field, Rect area);

#endif
