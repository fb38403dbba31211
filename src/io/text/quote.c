#include "io/text/quote.h"

#include "base/memory.h"

#include <stdio.h>

/* Beyond the controls, what YAML does not allow raw. */
static bool needs_escape(unsigned code)
{
    return text_is_control(code) || code == 0xfeff || (code >= 0xfffd && code <= 0xffff);
}

void quote_string(Text *out, const char *string)
{
    text_add(out, "\"");
    for (const char *end = string + strlen(string); string < end;) {
        unsigned code = 0xfffd; /* stands for a byte that is not UTF-8 */
        int size = text_decode(string, (size_t)(end - string), &code);
        if (code == '"' || code == '\\')
            text_add(out, "\\");
        if (needs_escape(code))
            text_printf(out, "\\u%04x", code);
        else
            text_add_bytes(out, string, (size_t)size);
        string += MAX(size, 1);
    }
    text_add(out, "\"");
}

size_t quote_leading_blank(const char *bytes, size_t length)
{
    if (length && (*bytes == ' ' || *bytes == '\t'))
        return 1;
    return length >= 2 && bytes[0] == '\xc2' && bytes[1] == '\xa0' ? 2 : 0;
}

size_t quote_trailing_blank(const char *bytes, size_t length)
{
    if (length >= 2 && quote_leading_blank(bytes + length - 2, 2) == 2)
        return 2;
    return length ? quote_leading_blank(bytes + length - 1, 1) : 0;
}

bool quote_needs_apostrophe(const char *field)
{
    field += strspn(field, "'");
    size_t length = strlen(field);
    return length && (strchr("=+-@\r\n", *field) || quote_leading_blank(field, length) ||
                      quote_trailing_blank(field, length));
}
