#include "cli/prose.h"

#include <string.h>

void prose_wrap(Text *out, const char *prose, int indent)
{
    int column = indent;
    while (*prose) {
        int length = (int)strcspn(prose, " ");
        if (column > indent && column + 1 + length > PROSE_WIDTH) {
            text_printf(out, "\n%*s", indent, "");
            column = indent;
        }
        text_printf(out, "%s%.*s", column > indent ? " " : "", length, prose);
        column += length + (column > indent);
        prose += length + (prose[length] == ' ');
    }
    text_add(out, "\n");
}
