/* Tables as spreadsheets save them, and the text layer under every format. */
#include "support/reading.h"

#define LOOP "a b / a>b b>a"

static void assert_vertices(const char *table, Reading reading)
{
    reading.text = "from,to\na,b\nb,a\n";
    reading.options.vertices = scratch_file("v.csv", table);
    assert_reading(&reading);
}

static void ways_of_saving_make_no_difference(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = "Target;SOURCE\nb;a\na;b", .outline = LOOP},
        {.text = "\ufeffDonor ID\tpatient_id\tscore\r\na\tb\t0\r\nb\ta\t1,5\r\n\032",
         .outline = LOOP},
        {.text = "sep=;\rSpring run, \"final\r\r\"from\";\"to\";\r;;\r \"a\" ; b\u00a0;\r\"b "
                 "\";=\"a\"\r",
         .outline = LOOP},
        {.text = "from|to\n-|-\na|b\nfrom|to\nb|a\nfrom|to", .outline = LOOP},
        {.text = "from,to,note\na,b,\"two\nlines\"\n,,alone\nb,a\n",
         .outline = LOOP,
         .warnings = "ignored the column 'note'"},
        {.text = "from,to\n\"a,\"\"1\"\"\",b\nb,\"a,\"\"1\"\"\"\n",
         .outline = "a,\"1\" b / a,\"1\">b b>a,\"1\""},
        {.text = "from,to\n\"plan: a\",b\nb,\"plan: a\"\n",
         .outline = "plan: a b / plan: a>b b>plan: a"},
        {.text = "from,to\ndata:,schema:\nschema:,data:\n",
         .outline = "data: schema: / data:>schema: schema:>data:"},
        {.text = "from,to\n'=a,'b\n'b,'=a\n", .outline = "=a 'b / =a>'b 'b>=a"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void doubtful_tables_get_a_word(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = "from,to\na,b\nb,a\na,a\na,b\na,b\n",
         .outline = LOOP,
         .warnings =
             "dropped 1 transplant from a pair to itself\ndropped 2 repeated transplants\n"},
        {.text = "from,to\n7,7.0\n7.0,7\n",
         .outline = "7 7.0 / 7>7.0 7.0>7",
         .warnings = "'7' and '7.0' are read as two"},
        {.text = "from,to\na,A\nP 1,p\u00a01\n",
         .outline = "a A P 1 p\u00a01 / a>A P 1>p\u00a01",
         .warnings = "'P 1' and 'p\u00a01' are read as two"},
        {.text = "from,to\na,b\nb,\n", .error = "f:3: the row has no patient"},
        {.text = "from,to\na;b\n", .error = "f:2: the row has no patient"},
        {.text = "from,to\nDoe, J,b\n", .error = "f:2: the row has more cells"},
        {.text = "from,to\n\"a,b\nb,a\n", .error = "f:2: a quote is not closed"},
        {.text = "from,to\n\"a,b\nb\",a\n", .error = "f:2: an id holds a line break"},
        {.text = "from,to,donor\n", .error = "f:1: the columns 'from' and 'donor' mean the same"},
        {.text = "a,b\nb,a\n", .error = "needs a header row"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void ndds_by_name(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = "from,to\nn,a\n\"m,1\",a\na,n\n",
         .outline = "a n! m,1! / n>a m,1>a",
         .options.ndds = "m,1, n",
         .warnings = "1 transplant to a non-directed donor"},
        {.text = "from,to\nn,a\n", .error = "--ndd names 'x'", .options.ndds = "n,x,a"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void a_table_of_vertices(void **state)
{
    (void)state;
    assert_vertices(
        "Type;ID;PRA (%);patient;donor\nNDD;n;n/a;;0\npair;a;95,5;ab+;a\n;b;5\u00a0%;;\n",
        (Reading){.outline = "a(95.5 AB A) b(5) n!(- - O) / a>b b>a"});
    assert_vertices("id,pra\na,0.28\nb,1\n", (Reading){.outline = "a(28) b(100) / a>b b>a"});
    assert_vertices("id,pra\na,0.5\nb,2\n", (Reading){.outline = "a(0.5) b(2) / a>b b>a"});
    assert_vertices("id,pra\na,0.5%\nb,NA\n", (Reading){.outline = "a(0.5) b / a>b b>a"});
    assert_vertices("id,pra\na,0\nb,1\n",
                    (Reading){.outline = "a(0) b(1) / a>b b>a", .warnings = "every PRA is 0 or 1"});
    assert_vertices("id\na\nb\nTotal\n",
                    (Reading){.outline = "a b Total / a>b b>a",
                              .warnings = "1 pair can neither give nor receive ('Total')"});
    assert_vertices("id,centre\na,0\nb,0\n",
                    (Reading){.outline = LOOP, .warnings = "ignored the column 'centre'"});
    assert_vertices("id,pra\na,95%\nb,0.5\n",
                    (Reading){.error = "v.csv:3: this PRA may be a fraction"});
    assert_vertices("id,pra\na,101\n", (Reading){.error = "v.csv:2: the PRA cannot be '101'"});
    assert_vertices("id,type\na,donor\n",
                    (Reading){.error = "v.csv:2: the type cannot be 'donor'"});
    assert_vertices(
        "id,donor\na,C\nb,\n",
        (Reading){.outline = LOOP,
                  .warnings =
                      "v.csv: ignored 1 blood group other than O, A, B or AB ('C', line 2)"});
    assert_vertices("id\na\na\n", (Reading){.error = "v.csv:3: the id 'a' is used twice"});
    assert_vertices("id\na\n", (Reading){.error = "f:2: 'b' is not in "});
    assert_vertices("name\na\n", (Reading){.error = "needs the column id"});
}

static void utf16_with_and_without_a_mark(void **state)
{
    (void)state;
    static const uint_least16_t units[] = u"\ufefffrom,to\r\né,😀\r\n😀,é\r\n";
    char bytes[sizeof units];
    for (int high = 0; high < 2; high++) {
        for (int i = 0; i < COUNT_OF(units); i++) {
            bytes[2 * i + high] = (char)(units[i] >> 8);
            bytes[2 * i + 1 - high] = (char)(units[i] & 0xff);
        }
        for (size_t skipped = 0; skipped <= 2; skipped += 2)
            assert_reading(&(Reading){.text = bytes + skipped,
                                      .length = sizeof bytes - 2 - skipped,
                                      .outline = "é 😀 / é>😀 😀>é"});
        assert_reading(&(Reading){.text = bytes, .length = sizeof bytes - 3, .error = "cut short"});
    }
}

static void other_bytes_are_read_or_named(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = "from,to\n\351,\200\n\342\202\254,\303\251\n",
         .outline = "é € / é>€ €>é",
         .warnings = "line 2 is not UTF-8"},
        {.text = "from,to\n\201@,b", .error = "f:2: the text is neither UTF-8 nor Windows-1252"},
        {.text = "PK\003\004", .error = "workbook"},
        {.text = "\037\213", .error = "gzip"},
        {.text = "\ufeff<?xml version=\"1.0\"?>", .error = "XML"},
        {.text = "```csv\nfrom,to\n```\n", .error = "f:1: this is a Markdown"},
        {.text = "from,to\na\0,b", .error = "f:2: a zero byte", .length = 12},
        {.text = "", .error = "empty"},
        {.text = "\ufeff \r\n", .error = "empty"},
        {.text = "pairs: []\narcs: {\"\\e[2J\": []}", .error = "'?[2J' is not among"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ways_of_saving_make_no_difference),
        cmocka_unit_test(doubtful_tables_get_a_word),
        cmocka_unit_test(ndds_by_name),
        cmocka_unit_test(a_table_of_vertices),
        cmocka_unit_test(utf16_with_and_without_a_mark),
        cmocka_unit_test(other_bytes_are_read_or_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
