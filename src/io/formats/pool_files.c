#include "io/formats/pool_files.h"

#include "io/formats/csv_vertices.h"
#include "io/formats/formats.h"
#include "io/text/workbook.h"

static bool is_pool_table(const char *text)
{
    return format_recognised(text, true) != NULL;
}

/* Checks the options against the format, and loads the table of vertices that they name. */
static const Format *settle_format(Reader *reader)
{
    const ReadOptions *options = &reader->options;
    const Source *source = &reader->source;
    const Format *format =
        options->format ? format_named(options->format, source->error) : format_of(source);
    if (format && !format->takes_vertices && (options->vertices || options->ndds)) {
        source_fail(
            source, NULL,
            "--vertices and --ndd are for CSV with transplants or a matrix, and this is %s; leave "
            "them out",
            format->name);
        return NULL;
    }
    if (format && *source->sheet && !format->is_table) {
        source_fail(source, NULL, "a sheet cannot have the format %s; leave out --format",
                    format->name);
        return NULL;
    }
    if (!format || !options->vertices)
        return format;
    reader->side = (Source){.name = options->vertices, .error = source->error};
    const char *sheet = *source->sheet ? NULL : options->sheet;
    return workbook_load_table(&reader->side, sheet, csv_is_vertex_table) ? format : NULL;
}

static bool take_sheet(Reader *reader, Source *source, Sheet *sheet)
{
    if (!workbook_take(source, sheet))
        return false;
    if (sheet->hidden_rows)
        reader_warn_about(reader, source,
                          "read %d hidden row%s like any other; delete a row that should not count",
                          sheet->hidden_rows, plural(sheet->hidden_rows));
    return true;
}

static bool take_vertices(Reader *reader, const SheetList *sheets)
{
    Sheet *found = NULL;
    for (int i = 0; i < sheets->count; i++) {
        Sheet *sheet = &sheets->items[i];
        if (sheet->hidden || !sheet->text.count || !csv_is_vertex_table(sheet->text.items))
            continue;
        if (found)
            return source_fail(&reader->source, NULL,
                               "both '%.60s' and '%.60s' are sheets of pairs; hide one, or save "
                               "the right one as CSV and give it to --vertices",
                               found->name, sheet->name);
        found = sheet;
    }
    if (!found)
        return true;
    reader_warn(reader, "took the pairs and NDDs from the sheet '%.60s'", found->name);
    reader->side = (Source){.name = reader->source.name, .error = reader->source.error};
    return take_sheet(reader, &reader->side, found);
}

/* Those that were taken have no text any more. */
static void warn_of_other_sheets(Reader *reader, const SheetList *sheets)
{
    int count = 0;
    text_clear(&reader->scratch);
    for (int i = 0; i < sheets->count; i++) {
        const Sheet *sheet = &sheets->items[i];
        if (sheet->text.count && !sheet->hidden && strcmp(sheet->name, reader->side.sheet) != 0)
            text_printf(&reader->scratch, "%s'%.60s'", count++ ? ", " : "", sheet->name);
    }
    if (count)
        reader_warn(reader, "read the sheet '%s' and ignored %.800s; --sheet chooses another",
                    reader->source.sheet, text_string(&reader->scratch));
}

static const Format *open_sheets(Reader *reader, SheetList *sheets)
{
    Source *source = &reader->source;
    if (!workbook_open(source, sheets))
        return NULL;
    Sheet *sheet = workbook_choose(source, sheets, reader->options.sheet, is_pool_table);
    const Format *format =
        sheet && take_sheet(reader, source, sheet) ? settle_format(reader) : NULL;
    if (!format ||
        (format->takes_vertices && !csv_has_vertices(reader) && !take_vertices(reader, sheets)))
        return NULL;
    if (!reader->options.sheet)
        warn_of_other_sheets(reader, sheets);
    return format;
}

const Format *pool_files_open(Reader *reader)
{
    Source *source = &reader->source;
    SheetList sheets = {0};
    source->may_be_xml = true;
    const Format *format = workbook_is(source)     ? open_sheets(reader, &sheets)
                           : source_decode(source) ? settle_format(reader)
                                                   : NULL;
    xlsx_free(&sheets);
    const char *sheet = *source->sheet ? source->sheet : reader->side.sheet;
    if (*sheet) {
        text_clear(&reader->scratch);
        text_add_printable(&reader->scratch, sheet);
        reader->report.sheet = memory_string(text_string(&reader->scratch));
    }
    return format;
}
