#include "widgets/field.h"

#include <curses.h>
#include <stdio.h>
#include <string.h>

enum { CTRL_A = 1, CTRL_E = 5, CTRL_H = 8, CTRL_K = 11, CTRL_U = 21, CTRL_W = 23, DELETE = 127 };

void field_set(Field *field, const char *text)
{
    snprintf(field->text, sizeof field->text, "%s", text);
    field->caret = (int)strlen(field->text);
}

/* The start of the character before the caret (-1) or after it (+1). */
static int neighbour(const Field *field, int direction)
{
    int at = field->caret;
    while (direction < 0 ? at > 0 : field->text[at] != '\0') {
        at += direction;
        if ((field->text[at] & 0xc0) != 0x80)
            break;
    }
    return at;
}

static int word_start(const Field *field)
{
    int at = field->caret;
    while (at > 0 && field->text[at - 1] == ' ')
        at--;
    while (at > 0 && field->text[at - 1] != ' ')
        at--;
    return at;
}

static void cut(Field *field, int from, int to)
{
    memmove(field->text + from, field->text + to, strlen(field->text + to) + 1);
    field->caret = from;
}

bool field_erases(int key)
{
    return key == KEY_BACKSPACE || key == DELETE || key == CTRL_H;
}

bool field_key(Field *field, int key)
{
    int length = (int)strlen(field->text);
    char *caret = field->text + field->caret;
    if (key == KEY_LEFT || key == KEY_RIGHT)
        field->caret = neighbour(field, key == KEY_LEFT ? -1 : 1);
    else if (key == KEY_HOME || key == CTRL_A)
        field->caret = 0;
    else if (key == KEY_END || key == CTRL_E)
        field->caret = length;
    else if (field_erases(key))
        cut(field, neighbour(field, -1), field->caret);
    else if (key == KEY_DC)
        cut(field, field->caret, neighbour(field, 1));
    else if (key == CTRL_U || key == CTRL_W)
        cut(field, key == CTRL_U ? 0 : word_start(field), field->caret);
    else if (key == CTRL_K)
        *caret = '\0';
    else if (key < ' ' || key > 0xff)
        return false;
    else if (length + 1 < FIELD_BYTES) {
        memmove(caret + 1, caret, strlen(caret) + 1);
        field->text[field->caret++] = (char)key;
    }
    return true;
}

bool field_paste(Field *field, const char *text)
{
    if (strlen(field->text) + strlen(text) >= FIELD_BYTES)
        return false;
    for (bool gap = false; *text; text++) {
        unsigned char byte = (unsigned char)*text;
        bool control = byte < ' ' || byte == DELETE;
        if (gap && !control)
            field_key(field, ' ');
        if (!control)
            field_key(field, byte);
        gap = control;
    }
    return true;
}

void field_draw(const Field *field, Rect area)
{
    char part[FIELD_BYTES];
    int after = neighbour(field, 1);
    snprintf(part, sizeof part, "%.*s", field->caret, field->text);
    int x = draw_text(area, 0, 0, ROLE_TEXT, draw_tail(part, area.width - 2));
    snprintf(part, sizeof part, "%.*s", after - field->caret, field->text + field->caret);
    x = draw_text(area, x, 0, ROLE_CURSOR, *part ? part : " ");
    draw_text(area, x, 0, ROLE_TEXT, field->text + after);
}
