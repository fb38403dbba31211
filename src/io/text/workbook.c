#include "io/text/workbook.h"

#include <stdio.h>
#include <strings.h>

static bool starts_with(const Text *bytes, const char *magic)
{
    return strncmp(text_string(bytes), magic, strlen(magic)) == 0;
}

/* With a password, a workbook is wrapped in the container that xls files have, under this name. */
static bool is_encrypted(const Text *bytes)
{
    static const char name[] = "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e";
    if (!starts_with(bytes, "\xd0\xcf\x11\xe0"))
        return false;
    for (size_t at = 0; at + sizeof name <= (size_t)bytes->count; at += 2)
        if (bytes->items[at] == *name && memcmp(bytes->items + at, name, sizeof name) == 0)
            return true;
    return false;
}

bool workbook_is(const Source *source)
{
    return starts_with(&source->text, "PK\3\4") || is_encrypted(&source->text);
}

bool workbook_open(const Source *source, SheetList *sheets)
{
    if (is_encrypted(&source->text))
        return source_fail(source, NULL,
                           "the workbook is encrypted; save a copy without a password");
    return xlsx_read(source->text.items, (size_t)source->text.count, sheets, source->error) ||
           source_blame(source, NULL);
}

static Sheet *sheet_named(const Source *source, const SheetList *sheets, const char *name)
{
    for (int i = 0; i < sheets->count; i++)
        if (strcasecmp(sheets->items[i].name, name) == 0)
            return &sheets->items[i];
    Text names = {0};
    for (int i = 0; i < sheets->count; i++)
        text_printf(&names, "%s'%s'", i ? ", " : "", sheets->items[i].name);
    source_fail(source, NULL, "there is no sheet '%.60s'; name one of %s", name,
                text_string(&names));
    text_free(&names);
    return NULL;
}

Sheet *workbook_choose(const Source *source, const SheetList *sheets, const char *name,
                       SheetTest *fits)
{
    if (name)
        return sheet_named(source, sheets, name);
    Sheet *first = NULL;
    for (int i = 0; i < sheets->count; i++) {
        Sheet *sheet = &sheets->items[i];
        if (sheet->hidden || (!sheet->text.count && !sheet->unsaved_row))
            continue;
        if (!fits || fits(text_string(&sheet->text)))
            return sheet;
        first = first ? first : sheet;
    }
    if (!first)
        source_fail(source, NULL,
                    "the workbook's visible sheets are all empty; check how it was made");
    return first;
}

bool workbook_take(Source *source, Sheet *sheet)
{
    text_free(&source->text);
    source->text = sheet->text;
    sheet->text = (Text){0};
    snprintf(source->sheet, sizeof source->sheet, "%s", *sheet->name ? sheet->name : "?");
    if (sheet->unsaved_row) {
        error_set(source->error, "a formula in this row was saved without its value; open the "
                                 "workbook in a spreadsheet program and save it again");
        return error_locate(source->error, source_label(source).message, sheet->unsaved_row);
    }
    return source->text.count || source_fail(source, NULL, "the sheet is empty; name another");
}

bool workbook_decode_table(Source *source, const char *sheet, SheetTest *fits)
{
    if (!workbook_is(source))
        return source_decode(source);
    SheetList sheets = {0};
    Sheet *chosen =
        workbook_open(source, &sheets) ? workbook_choose(source, &sheets, sheet, fits) : NULL;
    bool ok = chosen && workbook_take(source, chosen);
    xlsx_free(&sheets);
    return ok;
}

bool workbook_load_table(Source *source, const char *sheet, SheetTest *fits)
{
    return source_fetch(source, NULL, 0) && workbook_decode_table(source, sheet, fits);
}
