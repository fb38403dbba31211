#include "io/text/escape.h"

#include "base/memory.h"

enum { ESCAPE_BYTES = sizeof "\\u0000" - 1 };

/* The character that the escape at `at` stands for, or 0 if it is none of ours. */
static unsigned escaped(const char *at)
{
    char digits[ESCAPE_BYTES - 1] = "";
    if (at[0] != '\\' || at[1] != 'u' || strspn(at + 2, "0123456789abcdef") < sizeof digits - 1)
        return 0;
    memcpy(digits, at + 2, sizeof digits - 1);
    unsigned code = (unsigned)strtoul(digits, NULL, 16);
    return code == '\\' || text_is_control(code) ? code : 0;
}

void escape_add(Text *out, const char *field)
{
    for (const char *end = field + strlen(field); field < end;) {
        unsigned code = 0;
        int size = text_decode(field, (size_t)(end - field), &code);
        if (!size)
            text_add(out, "?");
        else if (text_is_control(code) || escaped(field))
            text_printf(out, "\\u%04x", code);
        else
            text_add_bytes(out, field, (size_t)size);
        field += MAX(size, 1);
    }
}

/* As UTF-8, of a code point below 0x10000. Returns the end. */
static char *put_character(char *to, unsigned code)
{
    static const unsigned leads[] = {0, 0xc0, 0xe0};
    int more = (code >= 0x80) + (code >= 0x800);
    *to++ = (char)(leads[more] | code >> 6 * more);
    while (more--)
        *to++ = (char)(0x80 | (code >> 6 * more & 0x3f));
    return to;
}

void escape_undo(char *field)
{
    char *to = strchr(field, '\\');
    if (!to)
        return;
    for (const char *from = to; *from;) {
        unsigned code = escaped(from);
        if (code) {
            to = put_character(to, code);
            from += ESCAPE_BYTES;
        } else {
            *to++ = *from++;
        }
    }
    *to = '\0';
}
