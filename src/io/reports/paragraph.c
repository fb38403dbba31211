#include "io/reports/paragraph.h"

#include <string.h>

void paragraph_add(Text *out, Text *prose, int indent)
{
    int column = 0;
    for (const char *word = text_string(prose); *word;) {
        int length = (int)strcspn(word, " ");
        bool wraps = column && indent + column + 1 + length > LINE_WIDTH;
        if (wraps)
            text_printf(out, "\n%*s", indent, "");
        text_printf(out, "%s%.*s", column && !wraps ? " " : "", length, word);
        column = !column || wraps ? length : column + 1 + length;
        word += length + (word[length] == ' ');
    }
    text_add(out, column ? "\n" : "");
    text_clear(prose);
}
