#include "io/reports/html_text.h"

#include <string.h>

void html_text(Text *out, const char *string)
{
    Text printable = {0};
    text_add_printable(&printable, string);
    for (const char *at = text_string(&printable); *at; at++) {
        if (strchr("<>&\"'", *at))
            text_printf(out, "&#%d;", *at);
        else
            text_add_bytes(out, at, 1);
    }
    text_free(&printable);
}

void html_id(Text *out, const char *id)
{
    text_add(out, "<bdi>");
    html_text(out, id);
    text_add(out, "</bdi>");
}
