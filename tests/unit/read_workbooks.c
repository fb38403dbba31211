/* Workbooks in place of CSV. These tests are skipped in a build without expat and libzip. */
#include "io/text/archive.h"
#include "io/text/xml.h"
#include "support/reading.h"
#include "support/zipping.h"

#define ARCS "from,to\na,b\nb,a\nn,a\n"
#define VERTICES "id,type\na,pair\nb,pair\nn,ndd\n"
#define STRINGS                                                                                    \
    "<si><t>from</t></si><si><r><t>t</t></r><r><t>o</t></r><rPh><t>too</t></rPh></si>"             \
    "<si><t>risk</t></si>"
#define HEADER                                                                                     \
    "<row r='2'><c r='B2' t='s'><v>0</v></c><c t='s'><v>1</v></c><c t='s'><v>2</v></c></row>"
#define ROWS(rows) "<sheetData>" HEADER rows "</sheetData>"
#define STYLES                                                                                     \
    "<numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts>"                                 \
    "<cellXfs><xf numFmtId='0'/><xf numFmtId='9'/><xf numFmtId='164'/></cellXfs>"

static void need_libraries(void)
{
    if (!archive_is_available() || !xml_is_available())
        skip();
}

/* Frees the bytes. */
static void assert_bytes(Text bytes, Reading reading)
{
    reading.text = bytes.items;
    reading.length = (size_t)bytes.count;
    assert_reading(&reading);
    text_free(&bytes);
}

static Text with_sheet(const char *xml)
{
    return workbook_of(&(Book){.sheets = {xml}, .strings = STRINGS, .styles = STYLES});
}

static Text with_tables(const char *first, const char *second, bool first_is_hidden)
{
    Text one = sheet_of(first), two = sheet_of(second);
    Text bytes =
        workbook_of(&(Book){.sheets = {one.items, two.items}, .first_is_hidden = first_is_hidden});
    text_free(&one);
    text_free(&two);
    return bytes;
}

static Study study_at(const char *path)
{
    Study study;
    ReadReport report;
    Error error;
    if (!read_study(path, NULL, &study, &report, &error))
        fail_msg("%s", error.message);
    read_report_free(&report);
    return study;
}

/* Frees the bytes. */
static const char *saved(Text bytes)
{
    const char *path = scratch_bytes("book", bytes.items, (size_t)bytes.count);
    text_free(&bytes);
    return path;
}

static void assert_same_pool(const char *workbook, const char *csv)
{
    Study first = study_at(workbook), second = study_at(csv);
    assert_true(same_pool(&first.pool, &second.pool));
    study_free(&first);
    study_free(&second);
}

static void as_other_programs_save_them(void **state)
{
    (void)state;
    need_libraries();
    assert_same_pool(SAMPLES "people.xlsx", SAMPLES "people.csv");
    assert_same_pool(SAMPLES "people-libreoffice.xlsx", SAMPLES "people.csv");
}

static void cells_are_read_as_they_are_shown(void **state)
{
    (void)state;
    need_libraries();
    static const char sheet[] = ROWS(
        "<row><c/><c><v>12345678901234567</v></c><c><v>7.0</v></c><c s='1'><v>0.01</v></c></row>"
        "<row r='9'><c r='B9' s='2'><v>7</v></c><c><v>1.2E+11</v></c></row>"
        "<row><c/><c t='str'><f>A1</f><v>a,\"b\"</v></c><c><f>3+4</f><v>7</v></c>"
        "<c><v>0.28000000000000003</v></c></row>");
    static const char csv[] =
        "from,to,risk\n12345678901234567,7,1%\n007,120000000000,\n\"a,\"\"b\"\"\",7,0.28\n";
    assert_same_pool(saved(with_sheet(sheet)), scratch_file("csv", csv));
    assert_bytes(with_sheet(ROWS("<row><c/><c><v>1</v></c><c><v>2</v></c></row>"
                                 "<row hidden='1'><c r='C4'><v>3</v></c></row>") //
                            "<mergeCells><mergeCell ref='B3:B4'/></mergeCells>"),
                 (Reading){.outline = "1 2 3 / 1>2 1>3", .warnings = "read 1 hidden row"});
    assert_bytes(with_sheet(ROWS("<row r='7'><c r='B7'><v>1</v></c></row>")),
                 (Reading){.error = "f[One]:7: the row has no patient"});
    assert_bytes(with_sheet(ROWS("<row><c/><c><v>1</v></c><c><f>B3+1</f></c></row>")),
                 (Reading){.error = "f[One]:3: a formula in this row was saved without its value"});
}

static void the_sheet_is_chosen(void **state)
{
    (void)state;
    need_libraries();
    assert_bytes(with_tables("Read me first\n", ARCS, false),
                 (Reading){.outline = "a b n / a>b b>a n>a",
                           .warnings = "read the sheet 'Two' and ignored 'One'"});
    assert_bytes(with_tables(VERTICES, ARCS, false),
                 (Reading){.outline = "a b n! / a>b b>a n>a", .warnings = "from the sheet 'One'"});
    static const char matrix[] = "from/to,x,y\nx,,1\ny,1,\n";
    assert_bytes(with_tables(ARCS, matrix, false),
                 (Reading){.options.sheet = "two", .outline = "x y / x>y y>x"});
    assert_bytes(with_tables(ARCS, matrix, true), (Reading){.outline = "x y / x>y y>x"});
    assert_bytes(with_tables(ARCS, matrix, false),
                 (Reading){.options.sheet = "Six", .error = "name one of 'One', 'Two'"});
}

static void vertices_and_plans_may_be_workbooks(void **state)
{
    (void)state;
    need_libraries();
    assert_reading(&(Reading){.text = ARCS,
                              .options.vertices = saved(with_tables("notes\n", VERTICES, false)),
                              .outline = "a b n! / a>b b>a n>a"});
    Study study = study_from(ARCS);
    Error error;
    assert_true(read_plan(saved(with_tables("notes\n", "from,to\na,b\nb,a\n", false)), &study.pool,
                          &study.plan, &error));
    assert_int_equal(study.plan.count, 1);
    study_free(&study);
}

static void broken_ones_are_refused_with_the_cause(void **state)
{
    (void)state;
    need_libraries();
    static const char *const sheets[][2] = {
        {"<sheetData><row>", "damaged (in xl/1.xml, broken XML: mismatched tag)"},
        {ROWS("<row r='1'/>"), "a row is out of place"},
        {ROWS("<row><c r='ZZZZ3'/></row>"), "a cell is out of place"},
        {ROWS("<row><c t='s'><v>3</v></c></row>"), "a text that is not there"},
        {"", "visible sheets are all empty"}};
    for (int i = 0; i < COUNT_OF(sheets); i++)
        assert_bytes(with_sheet(sheets[i][0]), (Reading){.error = sheets[i][1]});
    static const struct {
        ZipEntry entry;
        const char *error;
    } archives[] = {{{"pool.csv", ARCS, 0, false}, "no xlsx workbook; unpack it"},
                    {{"content.xml", "", 0, false}, "OpenDocument"},
                    {{"_rels/.rels", "<a/>", 0, true}, "is encrypted"},
                    {{"_rels/.rels", "<a></a>", 2, false}, "damaged"},
                    {{"_rels/.rels", "<!DOCTYPE a><a/>", 0, false}, "(DTD)"}};
    for (int i = 0; i < COUNT_OF(archives); i++)
        assert_bytes(zip_of(&archives[i].entry, 1), (Reading){.error = archives[i].error});
    static const char locked[] = "\xd0\xcf\x11\xe0"
                                 "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e\0";
    assert_reading(&(Reading){.text = locked, .length = sizeof locked, .error = "is encrypted"});

    Text whole = with_tables(ARCS, ARCS, false);
    for (size_t length = 4; length < (size_t)whole.count; length += 97)
        assert_reading(&(Reading){.text = whole.items, .length = length, .error = "cut short"});
    *(char *)memchr(whole.items, 'b', (size_t)whole.count) = 'c';
    assert_bytes(whole, (Reading){.error = "damaged"});
}

/* Each is small, and would become more than the limit on a file. */
static void over_large_ones_are_refused(void **state)
{
    (void)state;
    need_libraries();
    const ZipEntry halves[] = {{"a", "a", 200 << 20, false}, {"b", "b", 200 << 20, false}};
    assert_bytes(zip_of(halves, 2), (Reading){.error = "unpacks to more than the limit of 256 MB"});
    Text sheet = {0}, string = {0};
    text_printf(&string, "<si><t>%0*d</t></si>", 500000, 1);
    text_add(&sheet, "<sheetData>");
    for (int row = 0; row < 600; row++)
        text_add(&sheet, "<row><c t='s'><v>0</v></c></row>");
    text_add(&sheet, "</sheetData>");
    assert_bytes(workbook_of(&(Book){.sheets = {sheet.items}, .strings = string.items}),
                 (Reading){.error = "cells come to more than the limit of 256 MB"});
    text_clear(&string);
    text_printf(&string, "<a b='%0*d'/>", 2 << 20, 1);
    assert_bytes(with_sheet(string.items), (Reading){.error = "over the limit of 1 MB"});
    assert_bytes(with_sheet(ROWS("<row r='1000000'><c r='XFD1000000'><v>1</v></c></row>") //
                            "<mergeCells><mergeCell ref='B2:B1000000'/></mergeCells>"),
                 (Reading){.error = "cells come to more than the limit"});
    text_free(&sheet);
    text_free(&string);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(as_other_programs_save_them),
                                       cmocka_unit_test(cells_are_read_as_they_are_shown),
                                       cmocka_unit_test(the_sheet_is_chosen),
                                       cmocka_unit_test(vertices_and_plans_may_be_workbooks),
                                       cmocka_unit_test(broken_ones_are_refused_with_the_cause),
                                       cmocka_unit_test(over_large_ones_are_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
