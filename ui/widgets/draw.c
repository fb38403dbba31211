#include "widgets/draw.h"

#include "base/memory.h"
#include "base/text.h"

#include <ctype.h>
#include <curses.h>
#include <wchar.h>

/* Every glyph that the interface uses, by the ASCII character that stands in for it. */
static const struct {
    char plain;
    const wchar_t *glyphs;
} fallbacks[] = {
    {'-', L"─━–"},  {'|', L"│┃"},         {'+', L"┌┐└┘├┤┬┴┼┏┓┗┛"},
    {'=', L"═"},    {'#', L"║╔╗╚╝█▐▅▆▇"}, {'.', L"┄╭╮·░"},
    {':', L"┆"},    {'\'', L"╰╯"},        {'>', L"→▶▸"},
    {'<', L"←◀"},   {'^', L"↑▲"},         {'v', L"↓▼"},
    {'x', L"✗"},    {'*', L"◆"},          {'@', L"↺"},
    {'~', L"…"},    {'!', L"★"},          {'o', L"•●"},
    {'_', L"▁▂▃▄"}, {'%', L"↯"},          {'v', L"✓"},
};

static struct {
    bool unicode, ascii;
    attr_t attributes[ROLE_COUNT];
    short pairs[ROLE_COUNT];
} pen;

Rect rect_inset(Rect rect, int across, int down)
{
    return (Rect){.x = rect.x + across,
                  .y = rect.y + down,
                  .width = MAX(0, rect.width - 2 * across),
                  .height = MAX(0, rect.height - 2 * down)};
}

Rect rect_take_top(Rect *rect, int height)
{
    Rect part = {rect->x, rect->y, rect->width, MAX(0, MIN(height, rect->height))};
    rect->y += part.height;
    rect->height -= part.height;
    return part;
}

Rect rect_take_left(Rect *rect, int width)
{
    Rect part = {rect->x, rect->y, MAX(0, MIN(width, rect->width)), rect->height};
    rect->x += part.width;
    rect->width -= part.width;
    return part;
}

void draw_set_charset(bool unicode, bool ascii)
{
    pen.unicode = unicode;
    pen.ascii = ascii || !unicode;
}

bool draw_is_ascii(void)
{
    return pen.ascii;
}

void draw_set_style(Role role, unsigned attributes, bool coloured)
{
    pen.attributes[role] = attributes;
    pen.pairs[role] = (short)(coloured ? role + 1 : 0);
}

typedef struct {
    wchar_t code;
    int bytes, width;
} Glyph;

static Glyph next_glyph(const char *text)
{
    if (*text >= ' ' && *text <= '~')
        return (Glyph){.code = *text, .bytes = 1, .width = 1};
    unsigned code = 0;
    int bytes = text_decode(text, strnlen(text, 4), &code);
    Glyph glyph = {.code = '?', .bytes = MAX(bytes, 1), .width = 1};
    if (code < 0xa0)
        return glyph;
    for (int i = 0; pen.ascii && i < COUNT_OF(fallbacks); i++)
        if (wcschr(fallbacks[i].glyphs, (wchar_t)code)) {
            glyph.code = (unsigned char)fallbacks[i].plain;
            return glyph;
        }
    /* Of the characters with no width only accents pass; others can reorder the line. */
    int width = pen.unicode ? wcwidth((wchar_t)code) : -1;
    if (width > 0 || (width == 0 && code >= 0x300 && code < 0x2000 && code != 0x61c))
        return (Glyph){.code = (wchar_t)code, .bytes = bytes, .width = width};
    return glyph;
}

int draw_width(const char *text)
{
    int width = 0;
    while (*text) {
        Glyph glyph = next_glyph(text);
        width += glyph.width;
        text += glyph.bytes;
    }
    return width;
}

int draw_fit(const char *text, int width)
{
    int bytes = 0;
    while (text[bytes]) {
        Glyph glyph = next_glyph(text + bytes);
        width -= glyph.width;
        if (width < 0)
            break;
        bytes += glyph.bytes;
    }
    return bytes;
}

const char *draw_tail(const char *text, int width)
{
    for (int excess = draw_width(text) - width; *text && excess > 0;) {
        Glyph glyph = next_glyph(text);
        excess -= glyph.width;
        text += glyph.bytes;
    }
    return text;
}

int draw_text(Rect area, int x, int y, Role role, const char *text)
{
    if (y < 0 || y >= area.height)
        return x + draw_width(text);
    attr_set(pen.attributes[role], pen.pairs[role], NULL);
    while (*text) {
        Glyph glyph = next_glyph(text);
        if (x >= !glyph.width && x + glyph.width <= area.width &&
            move(area.y + y, area.x + x) == OK)
            addnwstr(&glyph.code, 1);
        x += glyph.width;
        text += glyph.bytes;
    }
    return x;
}

int draw_cut(Rect area, int x, int y, int width, Role role, const char *text)
{
    if (draw_width(text) <= width)
        return draw_text(area, x, y, role, text);
    if (width < 1)
        return x;
    int bytes = draw_fit(text, width - 1);
    while (bytes > 0 && isdigit((unsigned char)text[bytes]) &&
           isdigit((unsigned char)text[bytes - 1]))
        bytes--;
    int ellipsis = (int)strlen("…");
    if (bytes >= ellipsis && strncmp(text + bytes - ellipsis, "…", (size_t)ellipsis) == 0)
        bytes -= ellipsis;
    int end = x + draw_width(text) - draw_width(text + bytes);
    Rect clipped = area;
    clipped.width = MIN(area.width, end);
    draw_text(clipped, x, y, role, text);
    return draw_text(area, end, y, role, "…");
}

void draw_fill(Rect area, Role role)
{
    attr_set(A_NORMAL, 0, NULL);
    for (int y = 0; y < area.height; y++)
        mvhline(area.y + y, area.x, ' ' | pen.attributes[role] | COLOR_PAIR(pen.pairs[role]),
                area.width);
}

void draw_box(Rect area, bool focused, const char *title)
{
    Role role = focused ? ROLE_FOCUS : ROLE_BORDER;
    int right = area.width - 1, bottom = area.height - 1;
    draw_fill(area, ROLE_TEXT);
    for (int x = 1; x < right; x++) {
        draw_text(area, x, 0, role, "─");
        draw_text(area, x, bottom, role, "─");
    }
    for (int y = 0; y <= bottom; y++) {
        draw_text(area, 0, y, role, y == 0 ? "┌" : y == bottom ? "└" : "│");
        draw_text(area, right, y, role, y == 0 ? "┐" : y == bottom ? "┘" : "│");
    }
    /* The brackets tell the focus where there is no colour. */
    int x = draw_text(area, 1, 0, role, focused ? "[" : " ");
    x = draw_cut(area, x, 0, area.width - 4, focused ? ROLE_FOCUS : ROLE_TITLE, title);
    draw_text(area, x, 0, role, focused ? "]" : " ");
}

void draw_scrollbar(Rect area, int top, int shown, int total)
{
    int track = area.height - 2;
    if (total <= shown || track < 1)
        return;
    int size = MAX(1, track * shown / total);
    int start = (int)((long)(track - size) * top / (total - shown));
    for (int y = start; y < start + size; y++)
        draw_text(area, area.width - 1, y + 1, ROLE_DIM, "▐");
}
