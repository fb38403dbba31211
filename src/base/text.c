#include "base/text.h"

#include "base/guard.h"
#include "base/memory.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

/* Makes room for `length` more bytes and returns where they go. */
static char *extend(Text *text, size_t length)
{
    if (length >= (size_t)(INT_MAX - text->count))
        guard_raise("a text of over 2 GB does not fit in memory; use a smaller pool");
    RESERVE(text, text->count + (int)length + 1);
    char *room = text->items + text->count;
    text->count += (int)length;
    text->items[text->count] = '\0';
    return room;
}

void text_add_bytes(Text *text, const char *bytes, size_t length)
{
    memory_copy(extend(text, length), bytes, length);
}

void text_add(Text *text, const char *string)
{
    text_add_bytes(text, string, strlen(string));
}

void text_printf(Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length <= 0)
        return;
    char *room = extend(text, (size_t)length);
    va_start(arguments, format);
    vsnprintf(room, (size_t)length + 1, format, arguments);
    va_end(arguments);
}

void text_add_real(Text *text, double number)
{
    char digits[40];
    snprintf(digits, sizeof digits, "%.15g", number);
    if (strtod(digits, NULL) != number)
        snprintf(digits, sizeof digits, "%.17g", number);
    text_add(text, digits);
}

void text_add_choices(Text *text, const char *const *words, int count)
{
    for (int i = 0; i < count; i++)
        text_printf(text, "%s%s", i == 0 ? "" : i + 1 < count ? ", " : " or ", words[i]);
}

int text_decode(const char *bytes, size_t length, unsigned *code_point)
{
    static const unsigned least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (length == 0)
        return 0;
    unsigned code = (unsigned char)bytes[0];
    int size = code < 0x80 ? 1 : code < 0xc0 ? 0 : code < 0xe0 ? 2 : code < 0xf0 ? 3 : 4;
    if (size == 0 || code >= 0xf8 || (size_t)size > length)
        return 0;
    if (size > 1)
        code &= 0x7fU >> size;
    for (int i = 1; i < size; i++) {
        if (((unsigned char)bytes[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | ((unsigned char)bytes[i] & 0x3fU);
    }
    if (code < least[size] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
        return 0;
    *code_point = code;
    return size;
}

bool text_is_control(unsigned code_point)
{
    return code_point < 0x20 || (code_point >= 0x7f && code_point < 0xa0) ||
           (code_point >= 0x2028 && code_point <= 0x202e) ||
           (code_point >= 0x2066 && code_point <= 0x2069);
}

void text_add_printable(Text *text, const char *string)
{
    for (const char *end = string + strlen(string); string < end;) {
        unsigned code = 0;
        int size = text_decode(string, (size_t)(end - string), &code);
        if (text_is_control(code))
            text_add(text, "?");
        else
            text_add_bytes(text, string, (size_t)size);
        string += MAX(size, 1);
    }
}

const char *text_string(const Text *text)
{
    return text->items ? text->items : "";
}

void text_clear(Text *text)
{
    text->count = 0;
    if (text->items)
        text->items[0] = '\0';
}

void text_free(Text *text)
{
    free(text->items);
    *text = (Text){0};
}

bool text_to_int(const char *string, int *number)
{
    if (!isdigit((unsigned char)string[*string == '-' || *string == '+']))
        return false;
    char *end;
    errno = 0;
    long value = strtol(string, &end, 10);
    if (*end || errno || value < INT_MIN || value > INT_MAX)
        return false;
    *number = (int)value;
    return true;
}

bool text_to_double(const char *string, double *number)
{
    if (string[strspn(string, "0123456789+-.eE")])
        return false;
    char *end;
    double value = strtod(string, &end);
    if (end == string || *end || !isfinite(value))
        return false;
    *number = value;
    return true;
}

unsigned text_hash(const char *string)
{
    unsigned hash = 2166136261U;
    for (; *string; string++)
        hash = (hash ^ (unsigned char)*string) * 16777619U;
    return hash ^ hash >> 15;
}

enum { LONGEST_WORD = 40 };

static int edit_distance(const char *a, const char *b)
{
    int row[LONGEST_WORD + 1];
    int length = (int)strnlen(b, LONGEST_WORD);
    for (int j = 0; j <= LONGEST_WORD; j++)
        row[j] = j;
    for (int i = 0; a[i]; i++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= length; j++) {
            bool same = tolower((unsigned char)a[i]) == tolower((unsigned char)b[j - 1]);
            int best = MIN(diagonal + !same, MIN(row[j], row[j - 1]) + 1);
            diagonal = row[j];
            row[j] = best;
        }
    }
    return row[length];
}

const char *text_nearest(const char *typed, const char *const *words, int count)
{
    int length = (int)strnlen(typed, LONGEST_WORD);
    if (length == LONGEST_WORD)
        return NULL;
    const char *nearest = NULL;
    int least = MAX(2, length / 3) + 1;
    for (int i = 0; i < count; i++) {
        int distance = edit_distance(typed, words[i]);
        if (distance < least && distance < length) {
            least = distance;
            nearest = words[i];
        }
    }
    return nearest;
}
