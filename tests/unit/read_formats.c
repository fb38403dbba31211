/* The formats of other tools. */
#include "support/reading.h"

#define ARCS "/ 1>2 2>1 2>3 3>4 4>2 5>3"
#define NR "Nr_Pairs = 2\nNr_NDD = 1\nNr_Arcs = 1\n"
#define WMD                                                                                        \
    "# NUMBER ALTERNATIVES: 2\n# NUMBER EDGES: 2\n# ALTERNATIVE NAME 1: Altruist 1\n# "            \
    "ALTERNATIVE NAME 2: Pair 2\n"

static void samples_are_recognised_by_content(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.outline = "1(95 O A) 2(28.75) 3 4 5!(- - O) " ARCS,
         .path = SAMPLES "pool.yaml",
         .format = "yaml"},
        {.outline = "0(95) 1(28) 2(50) 3(5) 4! / 0>1 1>0 1>2 2>3 3>1 4>2",
         .path = SAMPLES "pool.nr-pairs",
         .format = "nr-pairs"},
        {.outline = "1(95 O A) 2(28.75 AB B) 3(45 A O) 4(5 B AB) 5!(- - O) " ARCS,
         .path = SAMPLES "pool.wmd",
         .format = "preflib"},
        {.outline = "1(95 O A) 2(28.75 AB B) 3(45 A O) 4(5 B AB) 5!(- - O) " ARCS,
         .path = SAMPLES "pool.old-wmd",
         .format = "preflib-old"},
        {.outline = "1(95) 2(28.75) 3(45) 4(5) 5! " ARCS,
         .path = SAMPLES "pool.bracket",
         .format = "bracket"},
        {.outline = "0 1 2 3 ndd-0! / 0>1 1>0 1>2 2>3 3>1 ndd-0>2",
         .path = SAMPLES "pool.input",
         .format = "input"},
        {.outline = "1(95 O A) 2(28.75) 3 4 5! " ARCS,
         .path = SAMPLES "pool.json",
         .format = "uk-json"},
        {.outline = "R1(0.5 B -) R2(95) N!(- - O) / R1>R2 R2>R1 N>R1",
         .path = SAMPLES "schema-3.json"},
        {.outline = "1 2 3 4 5 " ARCS,
         .path = SAMPLES "pool.csv",
         .format = "csv",
         .warnings = "1 pair can receive from nobody ('5')"},
        {.error = "this is a result", .path = SAMPLES "result.json"},
        {.error = "pool.csv:1: a count is missing",
         .path = SAMPLES "pool.csv",
         .options.format = "nr-pairs"},
        {.error = "unknown format 'xls'; use nr-pairs, ",
         .path = SAMPLES "pool.csv",
         .options.format = "xls"},
        {.error = "are for CSV", .path = SAMPLES "pool.yaml", .options.ndds = "1"},
        {.error = "absent: cannot read it (No such file", .path = SAMPLES "absent"},
        {.error = "this is a directory", .path = SAMPLES},
        {.text = "\nhello\n", .error = "f:2: this is no pool"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void nr_pairs(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = NR "0,1,1,0,0\n1,0,3,2,2\n2,0,0,0,1\n(0,2),1,1\n",
         .outline = "1(- B AB) 2(- O O) 0!(- - A) / 0>2"},
        {.text = NR "0 1\n1 0\n2 x\n(0,2), 0, 1\n",
         .outline = "0(100) 1(0) 2! /",
         .warnings = "dropped 1 transplant to a non-directed donor"},
        {.text = NR "0 1\n1 0\n2 0\n",
         .error = "f:6: the header promises 1 arcs, but the file has 0; it is truncated"},
        {.text = NR "0 1\n1 0\n2 0\n(0,1)\n(1,0)\n", .error = "but the file has 2"},
        {.text = NR "0 1\n1 0\n2 0\n(0,1", .error = "f:7: this is no arc"},
        {.text = NR "0 1\n1 0\n2 0\n(0,3), 0, 1", .error = "f:7: there is no vertex 3"},
        {.text = NR "0 1\n1 0\n(0,1)", .error = "promises 3 vertices"},
        {.text = NR "0 1\n0 1\n", .error = "f:5: vertex 0 is listed twice"},
        {.text = NR "0 95\n", .error = "f:4: the PRA cannot be '95'"},
        {.text = NR "0\t0,5\n", .error = "f:4: this is no vertex"},
        {.text = NR "0,0,4,0,0\n", .error = "f:4: a value is out of range"},
        {.text = NR "0,0,0,0,0\n1,0,0,0,0\n2,0,0,0,0\n", .error = "promises 1 NDDs"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void preflib(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = WMD "1,2,0.0\n2,1,1.0\n", .outline = "2 1! / 1>2"},
        {.text = WMD "1,2,0.0\n", .error = "truncated"},
        {.text = WMD "1,2,0.0\n2,1", .error = "f:6: this is no arc"},
        {.text = WMD "0,1,1\n", .error = "f:5: there is no vertex 0"},
        {.text = "# NUMBER ALTERNATIVES: 1\n# ALTERNATIVE NAME 1: Pair 1\n",
         .error = "lacks # NUMBER EDGES"},
        {.text = "2,1\n1,Pair 1\n2,Pair 2\n1,0,1\n", .outline = "1 2 / 2>1"},
        {.text = "2,1\n1,Pair 1\n2,Pair 2\n1,2,1\n", .error = "f:4: there is no vertex 2"},
        {.text = "2,1\n1,Pair 1\n2,0,1\n", .error = "f:3: the name of vertex 2 is missing"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void a_dat_file_must_fit_its_pool(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"Pair,%Pra,Altruist\n1,0,0\n2,0.5,0\n", "p.dat:2: the row of '1' does not fit"},
        {"Pair,%Pra,Altruist\n3,0,0\n", "p.dat:2: the row of '3' does not fit"},
        {"Pair,%Pra,Altruist\n1,0,1\n2,50,0\n", "p.dat:3: the PRA cannot be '50'"},
        {"Pair,%Pra,Altruist\n1,0,1\n", "truncated"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        scratch_file("p.dat", cases[i][0]);
        assert_reading(
            &(Reading){.path = scratch_file("p.wmd", WMD "1,2,1\n2,1,0\n"), .error = cases[i][1]});
    }
}

static void input(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = "2 1\n0 1 1\n-1 -1 -1\n2 1\n1 0 1\n-1 -1 -1\n",
         .outline = "0 1 ndd-0! ndd-1! / 0>1 ndd-1>0"},
        {.text = "2 1\n0 1 1\n0.25\n0.5 0.75\n",
         .outline = "0 1 / 0>1",
         .warnings = "from line 3 on"},
        {.text = "2 2\n0 1 1\n-1 -1 -1\n", .error = "f:3: the header promises 2 arcs"},
        {.text = "2 1\n0 1 1\n1 0 1\n", .error = "but the file has 2"},
        {.text = "2 1\n0 1 1 0 0\n", .error = "f:2: five columns"},
        {.text = "2 0\n-1 -1 -1\n1 1\n0 2 1\n", .error = "f:4: there is no vertex 2"},
        {.text = "2 0\n-1 -1 -1\n1 1\n1 0 1\n", .error = "f:4: there is no vertex 1"},
        {.text = "2 0\n-1 -1 -1\n1 0\n-1 -1 -1\n1 0\n", .error = "f:5: a block follows"},
        {.error = "open the .input file", .path = SAMPLES "pool.ndds"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void bracket(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = "3 1 2 2\n[[2],[],[1]]\n[[1],[],[1]]", .outline = "1 2 3! / 1>2 3>1"},
        {.text = "3 1 2 4\n[[2],[],[1]]\n[[1],[],[1]]\n[1,0]",
         .outline = "1(100) 2(0) 3! / 1>2 3>1",
         .warnings = "flags sensitized"},
        {.text = "3 1 2 2\n[[2],[],[1]]\n[[1],[],[1]]\n[1,90,0]",
         .outline = "1(1) 2(90) 3! / 1>2 3>1"},
        {.text = "3 1 2 3\n[[2],[],[1]]\n[[1],[],[1]]", .error = "promises 3 arcs"},
        {.text = "3 1 2 2\n[[2],[],[1]]\n[[1],[],[1]]\n[5]",
         .error = "f:4: the header promises 2 PRA values"},
        {.text = "3 1 2 2\n[[2],[],[1]]\n[[1],", .error = "truncated"},
        {.text = "3 1 2 2\n[[2],[1]]\n", .error = "promises 3 lists"},
        {.text = "3 1 2 2\n[[0],[],[1]]", .error = "f:2: there is no vertex 0"},
        {.text = "3 1 2 2\n[[2 1],[],[]]", .error = "write a comma"},
        {.text = "4 1 2 2\n[[2],[],[1]]", .error = "f:1: the header is broken"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void uk_json(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text =
             "{\"data\": {\"1\": {\"matches\": [{\"recipient\": 1}]}, \"2\": {\"sources\": [1]}}}",
         .outline = "1 ndd-1! / ndd-1>1"},
        {.text = "{\"data\": {\"a\": {\"sources\": [1], \"matches\": [{\"recipient\": 2}]}, \"b\": "
                 "{\"sources\": [2]}, \"c\": {\"sources\": [1], \"matches\": [{\"recipient\": 2}, "
                 "{\"recipient\": 3}]}, \"d\": {\"sources\": [3]}}}",
         .outline = "1 2 3 / 1>2 1>3",
         .warnings = "1 recipient has several donors"},
        {.text = "{\"data\": {\"9\": {}, \"1\": {\"sources\": [1], \"matches\": [{\"recipient\": "
                 "9}]}}}",
         .outline = "1 9! /",
         .warnings = "skipped 1 match whose recipient is in no pair ('9', line 1)"},
        {.text = "{\"data\": {\"9\": {\"matches\": [{\"recipient\": 1.0, \"score\": Infinity}]}, "
                 "\"1\": {\"sources\": [\"1\"]}}, \"recipients\": {\"1\": {\"pra\": NaN}}}",
         .outline = "1 9! / 9>1",
         .warnings = "ignored 1 score"},
        {.text = "\t{\"data\"\n:{\"\\ud83d\\ude00\\/\":{}}}\t", .outline = "😀/! /"},
        {.text = "{\"schema\": 2.0, \"donors\": {\"d\": {\"paired_recipients\": [\"r\"]}}, "
                 "\"recipients\": [{\"id\": \"r\", \"cPRA\": 1}, {\"id\": \"w\"}]}",
         .outline = "r(1) /",
         .warnings = "left out 1 recipient without a donor"},
        {.text = "{\"data\": {\"5\": {\"sources\": [5, 6]}}}",
         .error = "donor '5' has several recipients"},
        {.text = "{\"data\": {\"5\": {\"sources\": [5]},\n\"5\": {\"sources\": [6]}}}",
         .error = "f:2: donor '5' is listed twice"},
        {.text = "{\"data\": {\"5\": {\"sources\": [5], \"altruistic\": true}}}",
         .error = "is altruistic but has a recipient"},
        {.text = "{\"data\": {\"5\": {\"altruistic\": false}}}",
         .error = "is not altruistic but has no recipient"},
        {.text = "{\"data\": {\"5\": {\"sources\": [null]}}}", .error = "an id is missing"},
        {.text = "{\"data\": {\"5\": {\"matches\": [{\"score\": 1}]}}}",
         .error = "an id is missing"},
        {.text = "{\"data\": {\"5\": {\"sources\": [5]}}, \"recipients\": {\"5\": {\"cPRA\": 95}}}",
         .error = "use a fraction"},
        {.text = "{\"schema\": 4, \"donors\": []}", .error = "schema '4' is not known"},
        {.text = "{\"donors\": []}", .error = "the donors are missing"},
        {.text = "{\"data\": {\"5\": {\"sources\": [5 6]}}}", .error = "broken JSON at '6]"},
        {.text = "{\"data\": {\"5\": {},\n}}", .error = "f:2: broken JSON"},
        {.text = "{\"data\": {\"\\u0000\": {}}}", .error = "other than NUL"},
        {.text = "{\"data\": {\"\\ud83d\": {}}}", .error = "broken JSON"},
        {.text = "{\"data\": {\"5\": {", .error = "truncated"},
        {.text = "{\"data\": {}} {}", .error = "nothing more"},
        {.text = "// run 4\n{\"data\": {}}", .error = "JSON has none"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(samples_are_recognised_by_content),
        cmocka_unit_test(nr_pairs),
        cmocka_unit_test(preflib),
        cmocka_unit_test(a_dat_file_must_fit_its_pool),
        cmocka_unit_test(input),
        cmocka_unit_test(bracket),
        cmocka_unit_test(uk_json),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
