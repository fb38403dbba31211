/* Several lines of text that the user edits, each a field. An editor owns them, and has at least
 * one from editor_open on. */
#ifndef WIDGETS_EDITOR_H
#define WIDGETS_EDITOR_H

#include "base/text.h"
#include "widgets/field.h"

/* The terminal cuts a long paste short, but never to less than this. */
enum { EDITOR_BYTES = 60000, EDITOR_LINES = 6000 };

typedef struct {
    Field *items;
    int count, capacity;
    int at; /* the line with the caret */
} Editor;

void editor_open(Editor *editor);
/* Moves to a new line below the present one, unless there are too many. */
void editor_break(Editor *editor);
/* As field_key, and also Up, Down and erasing an empty line. */
bool editor_key(Editor *editor, int key);
/* Inserts text with its line breaks and tabs. Returns false, and changes nothing, if it does not
 * fit. */
bool editor_paste(Editor *editor, const char *text);
/* Appends all lines, each with a line feed. */
void editor_text(const Editor *editor, Text *text);
void editor_free(Editor *editor);

#endif
