#include "widgets/sheet.h"

#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>

enum { LONGEST_TEXT = 2048 };

static void add_span(Sheet *sheet, Role role, Target target, bool stop, const char *text, int bytes)
{
    Span span = {.place = sheet->pen,
                 .text = sheet->bytes.count,
                 .role = role,
                 .target = target,
                 .stop = stop};
    text_add_bytes(&sheet->bytes, text, (size_t)bytes);
    text_add_bytes(&sheet->bytes, "", 1);
    span.width = draw_width(sheet->bytes.items + span.text);
    PUSH(&sheet->spans, span);
    sheet->pen.x += span.width;
    sheet->extent.x = MAX(sheet->extent.x, sheet->pen.x);
    sheet->extent.y = MAX(sheet->extent.y, sheet->pen.y + 1);
}

/* A row is one stop, however many pieces it has. */
static void add_piece(Sheet *sheet, Role role, const char *text, int bytes)
{
    const Span *last = sheet->spans.count ? &sheet->spans.items[sheet->spans.count - 1] : NULL;
    bool stop = sheet->target.kind && !(last && target_equal(last->target, sheet->target));
    add_span(sheet, role, sheet->target, stop, text, bytes);
}

void sheet_item(Sheet *sheet, Role role, Target target, bool stop, const char *text)
{
    add_span(sheet, role, target, stop, text, (int)strlen(text));
}

void sheet_put(Sheet *sheet, Role role, const char *format, ...)
{
    char text[LONGEST_TEXT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    add_piece(sheet, role, text, (int)strlen(text));
}

/* How many bytes of `text` go on this line: whole words, unless one is longer than a line. */
static int line_bytes(const Sheet *sheet, const char *text)
{
    int fit = draw_fit(text, sheet->width - sheet->pen.x), bytes = fit;
    while (bytes > 0 && text[bytes] && text[bytes] != ' ')
        bytes--;
    if (bytes > 0 || sheet->pen.x > sheet->indent)
        return bytes;
    return fit > 0 ? fit : (int)strlen(text);
}

void sheet_flow(Sheet *sheet, Role role, const char *format, ...)
{
    char words[LONGEST_TEXT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words, sizeof words, format, arguments);
    va_end(arguments);
    for (const char *text = words; *text;) {
        int bytes = line_bytes(sheet, text);
        if (bytes)
            add_piece(sheet, role, text, bytes);
        text += bytes;
        if (*text)
            sheet->pen = (Point){sheet->indent, sheet->pen.y + 1};
        text += strspn(text, " ");
    }
}

void sheet_need(Sheet *sheet, int width)
{
    if (sheet->pen.x > sheet->indent && sheet->pen.x + width > sheet->width)
        sheet->pen = (Point){sheet->indent, sheet->pen.y + 1};
}

void sheet_end_line(Sheet *sheet)
{
    sheet->pen = (Point){0, sheet->extent.y > sheet->pen.y ? sheet->extent.y : sheet->pen.y};
    sheet->indent = 0;
    sheet->target = (Target){0};
}

void sheet_gap(Sheet *sheet)
{
    sheet_end_line(sheet);
    sheet->pen.y = sheet->extent.y ? sheet->extent.y + 1 : 0;
}

void sheet_label(Sheet *sheet, Role role, const char *label, int indent)
{
    sheet_end_line(sheet);
    sheet_put(sheet, role, "%s", label);
    sheet->pen.x = MAX(indent, sheet->pen.x + 1);
    sheet->indent = MIN(indent, sheet->width / 2);
}

void sheet_free(Sheet *sheet)
{
    text_free(&sheet->bytes);
    free(sheet->spans.items);
    free(sheet->rays.items);
    *sheet = (Sheet){0};
}
