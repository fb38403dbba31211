#include "io/text/xlsx.h"

#include "io/text/source.h"
#include "io/text/xlsx_sheet.h"

enum { MOST_SHEETS = 1000 };

/* The list of sheets and the list of parts are two files, joined by ids. */
typedef struct {
    Xlsx *xlsx;
    SheetList *sheets;
    char *ids[MOST_SHEETS];
    char *main, *strings, *styles; /* the names of those parts, or NULL */
    const char *folder;            /* that a relative name starts from */
} Package;

static bool has_type(const char **attributes, const char *type)
{
    const char *slash = strrchr(xml_attribute(attributes, "Type"), '/');
    return slash && strcmp(slash + 1, type) == 0;
}

static void set_part(const Package *package, const char **attributes, char **part)
{
    const char *target = xml_attribute(attributes, "Target");
    if (*part)
        return;
    Text name = {0};
    text_add(&name, *target == '/' ? "" : package->folder);
    text_add(&name, target + (*target == '/' ? 1 : strncmp(target, "./", 2) == 0 ? 2 : 0));
    *part = name.items;
}

static bool open_relation(void *context, const char *name, const char **attributes, int depth)
{
    Package *package = context;
    (void)name, (void)depth;
    if (has_type(attributes, "officeDocument"))
        set_part(package, attributes, &package->main);
    if (has_type(attributes, "sharedStrings"))
        set_part(package, attributes, &package->strings);
    if (has_type(attributes, "styles"))
        set_part(package, attributes, &package->styles);
    const char *id = xml_attribute(attributes, "Id");
    int count = has_type(attributes, "worksheet") ? package->sheets->count : 0;
    for (int i = 0; i < count; i++)
        if (strcmp(package->ids[i], id) == 0)
            set_part(package, attributes, &package->sheets->items[i].part);
    return true;
}

static bool open_sheet(void *context, const char *name, const char **attributes, int depth)
{
    Package *package = context;
    if (depth == 0 && strcmp(name, "workbook") != 0)
        return error_set(package->xlsx->error,
                         "this is an office document but no workbook; put the table in a "
                         "spreadsheet, and save it as xlsx or CSV");
    if (depth != 2 || strcmp(name, "sheet") != 0)
        return true;
    if (package->sheets->count == MOST_SHEETS)
        return error_set(package->xlsx->error,
                         "the workbook is over the limit of %d sheets; save the pool's sheet alone",
                         MOST_SHEETS);
    const char *state = xml_attribute(attributes, "state");
    package->ids[package->sheets->count] = memory_string(xml_attribute(attributes, "id"));
    PUSH(package->sheets, (Sheet){.name = memory_string(xml_attribute(attributes, "name")),
                                  .hidden = *state && strcmp(state, "visible") != 0});
    return true;
}

static bool find_main_part(Package *package)
{
    Xlsx *xlsx = package->xlsx;
    if (archive_has(xlsx->archive, "xl/workbook.bin"))
        return error_set(xlsx->error, "this is a binary workbook (xlsb); save it as xlsx or CSV");
    if (archive_has(xlsx->archive, "content.xml"))
        return error_set(xlsx->error, "this is an OpenDocument file (ods); save it as xlsx or CSV");
    if (!archive_has(xlsx->archive, "_rels/.rels"))
        return error_set(xlsx->error, "this is a zip archive and no xlsx workbook; unpack it");
    package->folder = "";
    return xlsx_parse_part(xlsx, "_rels/.rels",
                           (XmlHandlers){.open = open_relation, .context = package}) &&
           (package->main || xlsx_damaged(xlsx, "it has no list of sheets"));
}

static bool find_parts(Package *package)
{
    Xlsx *xlsx = package->xlsx;
    if (!find_main_part(package) ||
        !xlsx_parse_part(xlsx, package->main,
                         (XmlHandlers){.open = open_sheet, .context = package}))
        return false;
    const char *slash = strrchr(package->main, '/'), *file = slash ? slash + 1 : package->main;
    Text folder = {0}, relations = {0};
    text_add_bytes(&folder, package->main, (size_t)(file - package->main));
    text_printf(&relations, "%s_rels/%s.rels", folder.items, file);
    package->folder = folder.items;
    bool ok = xlsx_parse_part(xlsx, relations.items,
                              (XmlHandlers){.open = open_relation, .context = package});
    text_free(&folder);
    text_free(&relations);
    return ok;
}

static bool read_package(Package *package)
{
    Xlsx *xlsx = package->xlsx;
    bool ok = find_parts(package) &&
              (!package->strings || !archive_has(xlsx->archive, package->strings) ||
               xlsx_read_strings(xlsx, package->strings)) &&
              (!package->styles || xlsx_read_styles(xlsx, package->styles));
    /* One without a part is a chart, and stays empty. */
    for (int i = 0; ok && i < package->sheets->count; i++)
        ok = !package->sheets->items[i].part || xlsx_read_sheet(xlsx, &package->sheets->items[i]);
    return ok;
}

bool xlsx_read(const char *bytes, size_t length, SheetList *sheets, Error *error)
{
    if (!archive_is_available() || !xml_is_available())
        return error_set(error,
                         "this is an xlsx workbook or a zip archive, and kepscope was built "
                         "without %s; save the sheet as CSV, or install libzip and expat and build "
                         "again",
                         archive_is_available() ? "expat"
                         : xml_is_available()   ? "libzip"
                                                : "libzip and expat");
    Xlsx xlsx = {
        .archive = archive_open(bytes, length, error), .error = error, .allowance = MAX_FILE_BYTES};
    Package package = {.xlsx = &xlsx, .sheets = sheets};
    bool ok = xlsx.archive && read_package(&package);
    for (int i = 0; i < sheets->count; i++)
        free(package.ids[i]);
    free(package.main);
    free(package.strings);
    free(package.styles);
    archive_close(xlsx.archive);
    text_free(&xlsx.fields);
    free(xlsx.shared.items);
    free(xlsx.styles.items);
    return ok;
}

void xlsx_free(SheetList *sheets)
{
    for (int i = 0; i < sheets->count; i++) {
        free(sheets->items[i].name);
        free(sheets->items[i].part);
        text_free(&sheets->items[i].text);
    }
    free(sheets->items);
    *sheets = (SheetList){0};
}
