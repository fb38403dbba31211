#include "io/text/encoding.h"

#include "base/memory.h"

#include <stdint.h>

#define MAGIC(bytes) .magic = (bytes), .length = sizeof(bytes) - 1

static const struct {
    const char *magic;
    size_t length;
    const char *complaint;
} strangers[] = {
    {MAGIC("PK\3\4"), .complaint = "this is an xlsx or ods workbook, or a zip archive, which is "
                                   "not read here; save the sheet as CSV, or unpack the archive"},
    {MAGIC("\xd0\xcf\x11\xe0"), .complaint = "this is an xls workbook; save it as xlsx or CSV"},
    {MAGIC("\x1f\x8b"), .complaint = "this is compressed with gzip; unpack it with gunzip"},
    {MAGIC("BZh91AY"), .complaint = "this is compressed with bzip2; unpack it with bunzip2"},
    {MAGIC("\3757zXZ"), .complaint = "this is compressed with xz; unpack it with unxz"},
    {MAGIC("\x28\xb5\x2f\xfd"), .complaint = "this is compressed with zstd; unpack it with unzstd"},
    {MAGIC("7z\xbc\xaf"), .complaint = "this is a 7-Zip archive; unpack it"},
    {MAGIC("%PDF-"), .complaint = "this is a PDF document; export the pool as CSV"},
    {MAGIC("{\\rtf"), .complaint = "this is rich text (RTF); save it as plain text"},
    {MAGIC("\xff\xfe\0\0"), .complaint = "this is UTF-32 text; save it as UTF-8"},
    {MAGIC("\0\0\xfe\xff"), .complaint = "this is UTF-32 text; save it as UTF-8"},
};

static bool starts_with(const Text *text, const char *magic, size_t length)
{
    return (size_t)text->count >= length && memcmp(text->items, magic, length) == 0;
}

void encoding_add_character(Text *text, unsigned code_point)
{
    static const unsigned char leads[] = {0, 0, 0xc0, 0xe0, 0xf0};
    char bytes[4];
    size_t size = 1U + (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
    for (size_t i = size - 1; i > 0; i--, code_point >>= 6)
        bytes[i] = (char)(0x80 | (code_point & 0x3f));
    bytes[0] = (char)(leads[size] | code_point);
    text_add_bytes(text, bytes, size);
}

/* Which byte of a UTF-16 unit is the high one, or -1 for another encoding. Without a mark, the
 * first two characters must be Latin. */
static int utf16_high_byte(const Text *text)
{
    const char *bytes = text->items;
    if (starts_with(text, "\xff\xfe", 2))
        return 1;
    if (starts_with(text, "\xfe\xff", 2))
        return 0;
    for (int high = 0; high < 2 && text->count >= 4; high++)
        if (!bytes[high] && !bytes[high + 2] && bytes[1 - high] && bytes[3 - high])
            return high;
    return -1;
}

static unsigned utf16_unit(const Text *text, int at, int high)
{
    const unsigned char *bytes = (const unsigned char *)text->items + at;
    return at + 1 < text->count ? (unsigned)bytes[high] << 8 | bytes[1 - high] : 0;
}

static bool from_utf16(Text *raw, int high)
{
    Text decoded = {0};
    bool ok = raw->count % 2 == 0;
    for (int at = 0; ok && at < raw->count; at += 2) {
        unsigned code = utf16_unit(raw, at, high);
        if (code >> 11 == 0xd800 >> 11) {
            at += 2;
            unsigned low = utf16_unit(raw, at, high);
            ok = code < 0xdc00 && low >> 10 == 0xdc00 >> 10;
            code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
        }
        encoding_add_character(&decoded, code);
    }
    text_free(raw);
    *raw = decoded;
    return ok;
}

/* The length of the longest start of `bytes` that is UTF-8. */
static size_t utf8_length(const char *bytes, size_t length)
{
    size_t at = 0;
    while (at < length) {
        uint64_t eight = UINT64_MAX;
        unsigned code;
        if (length - at >= sizeof eight)
            memcpy(&eight, bytes + at, sizeof eight);
        int size = eight & 0x8080808080808080U ? text_decode(bytes + at, length - at, &code) : 8;
        if (size == 0)
            break;
        at += (size_t)size;
    }
    return at;
}

/* Only the bytes that are not UTF-8 are converted, so that a file pasted together from both
 * encodings spells each id one way. */
static Decoding from_windows_1252(Text *raw)
{
    static const unsigned short from_0x80[] = {
        0x20ac, 0,      0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0,      0x017d, 0,      0,      0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0,      0x017e, 0x0178};
    Text decoded = {0};
    size_t length = (size_t)raw->count, first = utf8_length(raw->items, length);
    if (first == length)
        return (Decoding){0};
    bool known = true;
    for (size_t at = 0; known && at < length;) {
        size_t valid = utf8_length(raw->items + at, length - at);
        text_add_bytes(&decoded, raw->items + at, valid);
        at += valid;
        if (at < length) {
            unsigned byte = (unsigned char)raw->items[at++];
            known = byte >= 0xa0 || from_0x80[byte - 0x80];
            encoding_add_character(&decoded, byte < 0xa0 ? from_0x80[byte - 0x80] : byte);
        }
    }
    text_free(raw);
    *raw = decoded;
    if (known)
        return (Decoding){.legacy = raw->items + first};
    return (Decoding){.complaint = "the text is neither UTF-8 nor Windows-1252; save it as UTF-8",
                      .at = raw->items + raw->count};
}

/* Drops byte-order marks and the DOS end mark, and ends every line with LF alone. */
static void tidy(Text *text)
{
    char *from = text->items, *to = text->items, *end = text->items + text->count;
    while (strncmp(from, "\xef\xbb\xbf", 3) == 0)
        from += 3;
    if (end > from && end[-1] == '\x1a')
        end--;
    while (from < end) {
        char *stop = memchr(from, '\r', (size_t)(end - from));
        size_t length = (size_t)((stop ? stop : end) - from);
        if (to != from)
            memmove(to, from, length);
        to += length;
        from += length + (stop != NULL);
        if (stop && *from != '\n')
            *to++ = '\n';
    }
    *to = '\0';
    text->count = (int)(to - text->items);
}

Decoding encoding_decode(Text *text)
{
    for (int i = 0; i < COUNT_OF(strangers); i++)
        if (starts_with(text, strangers[i].magic, strangers[i].length))
            return (Decoding){.complaint = strangers[i].complaint};
    int high = utf16_high_byte(text);
    if (high >= 0 && !from_utf16(text, high))
        return (Decoding){.complaint = "the UTF-16 text is broken or cut short; save it again"};
    const char *zero = memchr(text->items, '\0', (size_t)text->count);
    if (zero)
        return (Decoding){.complaint = "a zero byte: this is not text; export the pool as CSV",
                          .at = zero};
    tidy(text);
    return from_windows_1252(text);
}
