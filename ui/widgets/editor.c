#include "widgets/editor.h"

#include "base/memory.h"

#include <curses.h>

void editor_open(Editor *editor)
{
    *editor = (Editor){0};
    PUSH(editor, (Field){0});
}

void editor_break(Editor *editor)
{
    if (editor->count == EDITOR_LINES)
        return;
    PUSH(editor, (Field){0});
    Field *line = &editor->items[++editor->at];
    COPY(line + 1, line, editor->count - 1 - editor->at);
    *line = (Field){0};
}

bool editor_key(Editor *editor, int key)
{
    Field *line = &editor->items[editor->at];
    if (key == KEY_UP || key == KEY_DOWN) {
        editor->at = MAX(0, MIN(editor->at + (key == KEY_UP ? -1 : 1), editor->count - 1));
    } else if (field_erases(key) && !line->text[0] && editor->count > 1) {
        COPY(line, line + 1, --editor->count - editor->at);
        editor->at = MAX(0, editor->at - 1);
    } else {
        return field_key(line, key);
    }
    return true;
}

/* The line after the one that `text` starts, or NULL. */
static const char *next_line(const char *text)
{
    text += strcspn(text, "\r\n");
    return !*text ? NULL : text + 1 + (text[0] == '\r' && text[1] == '\n');
}

static bool fits(const Editor *editor, const char *text)
{
    if (strlen(text) > EDITOR_BYTES)
        return false;
    size_t before = strlen(editor->items[editor->at].text);
    int count = editor->count;
    for (const char *line = text; line; line = next_line(line), before = 0)
        if (count++ > EDITOR_LINES || before + strcspn(line, "\r\n") >= FIELD_BYTES)
            return false;
    return true;
}

bool editor_paste(Editor *editor, const char *text)
{
    if (!fits(editor, text))
        return false;
    for (const char *line = text; line; line = next_line(line)) {
        if (line != text)
            editor_break(editor);
        Field *field = &editor->items[editor->at];
        size_t length = strcspn(line, "\r\n");
        char *caret = field->text + field->caret;
        COPY(caret + length, caret, strlen(caret) + 1);
        COPY(caret, line, length);
        field->caret += (int)length;
    }
    return true;
}

void editor_text(const Editor *editor, Text *text)
{
    for (int i = 0; i < editor->count; i++)
        text_printf(text, "%s\n", editor->items[i].text);
}

void editor_free(Editor *editor)
{
    free(editor->items);
    *editor = (Editor){0};
}
