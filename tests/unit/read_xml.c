/* UK XML. These tests are skipped in a build without expat. */
#include "io/text/xml.h"
#include "support/reading.h"

#define ENTRY "<entry donor_id='d'><sources><source>1</source></sources></entry>"

static void pools(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.path = SAMPLES "uk.xml",
         .format = "uk-xml",
         .outline = "1(97 B A) 2(- - B) 3 13!(- - O) / 1>2 2>1 13>3",
         .offers = "11@1(40 A) 12@2(0 B) 13@13(0 O) 14@3(0 -) / 1>2:11=6 2>1:12=0 13>3:13=2"},
        {.text = "\n<data><recipients><recipient recip_id='1' cPRA='0.5'/></recipients>" ENTRY
                 "<entry donor_id='a&amp;b'><matches><match><score>2</score><recipient>\n1\n"
                 "</recipient></match></matches><sources/></entry></data>",
         .outline = "1(50) a&b! / a&b>1"},
    };
    if (!xml_is_available())
        skip();
    assert_readings(readings, COUNT_OF(readings));
}

static void refusals(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = "<data><output/></data>", .error = "a result of kep_solver, which holds no pool"},
        {.text = "<!DOCTYPE data [<!ENTITY a 'b'>]><data/>",
         .error = "f:1: the XML has a document"},
        {.text = "<html><body/></html>", .error = "this is XML or HTML, but not a pool"},
        {.text = "<data>\n" ENTRY, .error = "f:2: the XML is cut short"},
        {.text = "<data>\n<entry></data>", .error = "f:2: broken XML: mismatched tag"},
        {.text = "<data>" ENTRY "\n<entri/></data>", .error = "f:2: unknown element <entri>"},
        {.text = "<data>\n\n<entry donor_id='d'><source>1</source><matches/></entry></data>",
         .error = "f:3: unknown key 'source'; did you mean 'sources'?"},
    };
    if (!xml_is_available())
        skip();
    assert_readings(readings, COUNT_OF(readings));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(pools), cmocka_unit_test(refusals)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
