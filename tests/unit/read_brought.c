/* Files as people bring them, from spreadsheets, simulators and other programs. */
#include "support/reading.h"

#define MATRIX "P1 P2 P3 P4 N1! / P1>P2 P2>P3 P3>P1 P3>P4 P4>P3 N1>P4"
#define GRID ",a,b\na,,1\nb,,\n"
#define FOREIGN "f: this is not a pool"

static void numbered_lists(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.path = SAMPLES "one-based.input", .format = "input", .outline = "1 2 3 / 1>3 3>1"},
        {.text = "3 1\n1 2 1\n", .outline = "0 1 2 / 1>2"},
        {.text = "3 2\n1 3 1\n0 1 1\n", .error = "f:2: there is no vertex 3"},
        {.text = "2 1\n1 2 1\n-1 -1 -1\n1 1\n1 2 1\n", .outline = "1 2 ndd-1! / 1>2 ndd-1>2"},
        {.text = "2 1\n1 2 1\n-1 -1 -1\n1 1\n0 1 1\n", .outline = "1 2 ndd-0! / 1>2 ndd-0>1"},
        {.path = SAMPLES "counted-arcs.txt",
         .format = "counted-arcs",
         .outline = "0 1 2 3 / 0>1 1>2 2>0 2>3 3>2"},
        {.text = "2;1;\n\"1\";2;1,5\n", .outline = "1 2 / 1>2", .offers = "/ 1>2=1.5"},
        {.text = "4, 2\n0, 1, 1\n", .error = "truncated"},
        {.text = "1,2\n2,1\n", .error = "f:1: a list of transplants needs a header row"},
        {.text = "1,2,1\n2,1,1\n", .error = "the line from,to,score"},
        {.text = "a b;c;1,5\nc;a b;2\n", .error = "the line from;to;score"},
        {.text = "1\t2\n2\t1\n", .error = "the line from to, with tabs"},
        {.text = "1 0\n0 1\n", .error = "put commas between its columns"},
        {.text = "dear reader\n", .error = "this is no pool"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void matrices(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.path = SAMPLES "matrix.csv", .format = "matrix", .outline = MATRIX, .offers = "/"},
        {.text =
             "Spring run, final, really\n\nDonor,1,2,3,\n1,-,X,no\n,,,\n2,2.5,self,-1\n3,yes,0,\n",
         .outline = "1 2 3 / 1>2 2>1 3>1",
         .offers = "/ 2>1=2.5",
         .warnings = "1 transplant with a negative score"},
        {.text = GRID, .outline = "a b / a>b", .warnings = "assumed that donors go down"},
        {.text = "Patient \\ Donor" GRID, .outline = "a b / b>a"},
        {.text = "Recipients" GRID, .outline = "a b / b>a"},
        {.text = "donor \u2192 patient" GRID, .outline = "a b / a>b"},
        {.text = "patients \u2192 donors \u2193" GRID, .outline = "a b / a>b"},
        {.text = "donors across" GRID, .outline = "a b / b>a"},
        {.text = "to/from,n,a,b\na,1,,1\nb,,,\n", .outline = "a b n! / b>a n>a"},
        {.text = "from/to,a,b,Total\na,,1,1\nb,,,0\nTotal,0,1,1\n",
         .outline = "a b / a>b",
         .warnings = "ignored the column 'Total'\nignored totals or remarks, first on line 4"},
        {.text = "Notes,B,A,from/to\nok,1,,a\n,,,b\n",
         .outline = "a b / a>b",
         .warnings = "ignored the column 'Notes'"},
        {.text = "from" GRID "Checked,,\n",
         .outline = "a b Checked! / a>b",
         .warnings = "give to nobody"},
        {.text = "from;a;b\na;;1.000\nb;0,5;\n",
         .outline = "a b / a>b b>a",
         .offers = "/ a>b=1000 b>a=0.5"},
        {.text = "from" GRID "Checked by the lab\n",
         .outline = "a b / a>b",
         .warnings = "first on line 4"},
        {.text = "from" GRID, .options.ndds = "a", .outline = "b a! / a>b"},
        {.text = ",a,b,c\na,,1,\nb,,,\n", .error = "f:1: 'c' is a patient without a donor's row"},
        {.text = GRID "a,,\n", .error = "f:4: 'a' has two rows"},
        {.text = GRID "n,maybe,\n", .error = "f:4: the cell under 'a' cannot be 'maybe'"},
        {.text = ",a,b,\na,,1,1\n", .error = "f:2: '1' is in a column without an id"},
        {.text = "a,b\n", .options.format = "matrix", .error = "f:1: no matrix was found"},
    };
    assert_readings(readings, COUNT_OF(readings));
    assert_reading(&(Reading){.text = "from" GRID,
                              .options.vertices = scratch_file("v.csv", "id,pra\nb,95\na,5\n"),
                              .outline = "b(95) a(5) / a>b"});
}

static void files_of_kep_solver(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.path = SAMPLES "kep-solver.yaml",
         .format = "uk-yaml",
         .outline = "r1(95 B A) r2(10 A B) r3(50 O A) n1!(- - O) / r1>r2 r2>r1 n1>r3",
         .offers =
             "d1@r1(41 A) d2@r2(55 B) d3@r3(37 A) n1@n1(62 O) / r1>r2:d1=3 r2>r1:d2=8 n1>r3:n1=1"},
        {.text = "{schema: 1, donors: {d: {altruistic: true, recipients: [r]}}}",
         .error = "is altruistic but has a recipient"},
        {.path = SAMPLES "dynamic.json",
         .outline = "r1(20) r2(80) / r1>r2 r2>r1",
         .warnings = "ignored arrivals, departures"},
        {.text = "{\"schema\": 3, \"donors\": [{\"id\": 1, \"departure\": 4, \"matches\": []}]}",
         .outline = "1! /",
         .warnings = "ignored arrivals"},
        {.text = "{\"schema\": 3, \"donors\": [], \"failing_transplants\": [{}]}",
         .outline = "/",
         .warnings = "failing transplants"},
        {.text = "{\"schema\": 3, \"donors\": [], \"failing_transplants\": []}", .outline = "/"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void yaml_of_other_writers(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.path = SAMPLES "subtypes.yaml", .outline = "1(- O A) 2(- B AB) 3(- A B) / 1>2 2>3 3>1"},
        {.text =
             "pairs: [{id: 1, patient: 0 Rh neg, donor: a1b RhD+}, {id: 2, donor: Bombay}]\narcs:",
         .outline = "1(- O AB) 2 /",
         .warnings = "ignored 1 blood group"},
        {.text = "%YAML 1.1\n--- {pairs: [1, 2], arcs: {1: [2]}}\n", .outline = "1 2 / 1>2"},
        {.text = "pairs: [1, Null]\nndds: Null\narcs: {1: NULL, Null: [1]}\n",
         .outline = "1 Null / Null>1"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void other_programs_files_are_no_pools(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = "{\"name\": \"app\", \"version\": \"1.0\"}", .error = FOREIGN},
        {.text = "{\"data\": {\"user\": {\"name\": \"x\"}}}", .error = FOREIGN},
        {.text = "{\"schema\": \"v1\", \"data\": [1, 2]}", .error = FOREIGN},
        {.text = "{\"reply\": {\"data\": 5}}", .error = FOREIGN},
        {.text = "{\n  // mine\n  \"data\": {}}", .error = "f:2: this is a comment"},
        {.text = "[{\"id\": 1}]", .error = FOREIGN},
        {.text = "settings:\n  colour: red\n", .error = FOREIGN},
        {.text = "{\"pair\": [], \"arcs\": {}}", .error = "did you mean 'pairs'?"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void a_warning_names_the_file_that_it_is_about(void **state)
{
    (void)state;
    const char *arcs = "from,to,note\na,b\nb,a\n";
    const ReadOptions options = {.vertices = scratch_file("v.csv", "id,ward\na\nb\n")};
    Study study;
    ReadReport report;
    Error error;
    Text line = {0}, expected = {0};
    assert_true(read_study_bytes("f", arcs, strlen(arcs), &options, &study, &report, &error));
    for (int i = 0; i < report.warnings.count; i++)
        read_report_describe(&report, i, "f", &line);
    text_printf(&expected, "%s: warning: ignored the column 'ward'", options.vertices);
    text_add(&expected, "f: warning: ignored the column 'note'");
    assert_string_equal(text_string(&line), expected.items);
    text_free(&line);
    text_free(&expected);
    study_free(&study);
    read_report_free(&report);
}

static void what_is_written_means_the_same_to_other_readers(void **state)
{
    (void)state;
    Study study =
        study_from("pairs: [{id: a, pra: 1e-05}, 12]\narcs: {a: [{to: 12, score: 1e20}]}\n"
                   "settings: {time-limit: 2e-05}");
    Text text = {0};
    write_study_yaml(&text, &study);
    assert_contains(text.items, "pra: 1.0e-05}");
    assert_contains(text.items, "  - \"12\"\n");
    assert_contains(text.items, "{to: \"12\", score: 1.0e+20}");
    assert_contains(text.items, "time-limit: 2.0e-05\n");
    text_free(&text);
    study_free(&study);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbered_lists),
        cmocka_unit_test(matrices),
        cmocka_unit_test(files_of_kep_solver),
        cmocka_unit_test(yaml_of_other_writers),
        cmocka_unit_test(other_programs_files_are_no_pools),
        cmocka_unit_test(a_warning_names_the_file_that_it_is_about),
        cmocka_unit_test(what_is_written_means_the_same_to_other_readers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
