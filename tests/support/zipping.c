#include "support/zipping.h"

#include "base/memory.h"

static uint32_t checksum(const char *content)
{
    uint32_t crc = UINT32_MAX;
    for (; *content; content++) {
        crc ^= (unsigned char)*content;
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    }
    return ~crc;
}

static void add_number(Text *out, uint64_t number, int bytes)
{
    for (int i = 0; i < bytes; i++, number >>= 8)
        text_add_bytes(out, &(char){(char)(number & 0xff)}, 1);
}

/* The fields that an entry's own header shares with its line in the directory. */
static void add_description(Text *out, const ZipEntry *entry)
{
    size_t size = strlen(entry->content);
    add_number(out, 20, 2); /* the version of the format */
    add_number(out, entry->encrypted, 2);
    add_number(out, 0, 6); /* no compression, time or date */
    add_number(out, checksum(entry->content), 4);
    add_number(out, size, 4);
    add_number(out, entry->declared_size ? entry->declared_size : size, 4);
    add_number(out, strlen(entry->name), 4);
}

Text zip_of(const ZipEntry *entries, int count)
{
    Text zip = {0}, directory = {0};
    for (const ZipEntry *entry = entries; entry < entries + count; entry++) {
        text_add(&directory, "PK\1\2");
        add_number(&directory, 20, 2);
        add_description(&directory, entry);
        add_number(&directory, 0, 10); /* no comment, disk or attributes */
        add_number(&directory, (uint64_t)zip.count, 4);
        text_add(&directory, entry->name);
        text_add(&zip, "PK\3\4");
        add_description(&zip, entry);
        text_add(&zip, entry->name);
        text_add(&zip, entry->content);
    }
    int start = zip.count;
    text_add_bytes(&zip, directory.items, (size_t)directory.count);
    text_add(&zip, "PK\5\6");
    add_number(&zip, 0, 4);
    add_number(&zip, (uint64_t)count, 2);
    add_number(&zip, (uint64_t)count, 2);
    add_number(&zip, (uint64_t)directory.count, 4);
    add_number(&zip, (uint64_t)start, 6);
    text_free(&directory);
    return zip;
}

Text workbook_of(const Book *book)
{
    enum { SHEETS = 3, PARTS = 5 };
    static const char *const names[] = {"One", "Two", "Three"};
    static const char *const paths[] = {"xl/1.xml", "xl/2.xml", "xl/3.xml", "xl/strings.xml",
                                        "xl/styles.xml"};
    static const char *const types[] = {"worksheet", "worksheet", "worksheet", "sharedStrings",
                                        "styles"};
    const char *bodies[] = {book->sheets[0], book->sheets[1], book->sheets[2], book->strings,
                            book->styles};
    Text parts[PARTS] = {0}, list = {0}, relations = {0};
    ZipEntry entries[PARTS + 3];
    int count = 0;
    text_add(&list, "<workbook><sheets>");
    text_add(&relations, "<Relationships>");
    for (int i = 0; i < PARTS; i++) {
        if (!bodies[i])
            continue;
        if (i < SHEETS)
            text_printf(&list, "<sheet name='%s' r:id='%d' state='%s'/>", names[i], i,
                        !i && book->first_is_hidden ? "hidden" : "visible");
        text_printf(&relations, "<Relationship Id='%d' Type='/%s' Target='/%s'/>", i, types[i],
                    paths[i]);
        text_printf(&parts[i], "<%s>%s</%s>", types[i], bodies[i], types[i]);
        entries[count++] = (ZipEntry){.name = paths[i], .content = parts[i].items};
    }
    text_add(&list, "</sheets></workbook>");
    text_add(&relations, "</Relationships>");
    entries[count++] = (ZipEntry){.name = "xl/workbook.xml", .content = list.items};
    entries[count++] = (ZipEntry){.name = "xl/_rels/workbook.xml.rels", .content = relations.items};
    entries[count++] = (ZipEntry){.name = "_rels/.rels",
                                  .content = "<Relationships><Relationship Type='/officeDocument' "
                                             "Target='xl/workbook.xml'/></Relationships>"};
    Text zip = zip_of(entries, count);
    for (int i = 0; i < PARTS; i++)
        text_free(&parts[i]);
    text_free(&list);
    text_free(&relations);
    return zip;
}

Text sheet_of(const char *csv)
{
    Text xml = {0};
    text_add(&xml, "<sheetData><row>");
    for (const char *at = csv; *at;) {
        int length = (int)strcspn(at, ",\n");
        text_printf(&xml, "<c t='inlineStr'><is><t>%.*s</t></is></c>", length, at);
        at += length;
        text_add(&xml, *at == '\n' ? "</row><row>" : "");
        at += *at != '\0';
    }
    text_add(&xml, "</row></sheetData>");
    return xml;
}
