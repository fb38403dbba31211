/* Tables and keys that are easy to misread: each gives the right pool, or is refused with its
 * cause. */
#include "support/reading.h"

#define SUSPECT "may change who can give to whom"

static void zero_is_an_arc_where_negative_marks_the_impossible(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.path = SAMPLES "zero-score-matrix.csv",
         .outline = "P1 P2 P3 / P1>P2 P2>P3 P3>P1",
         .offers = "/ P1>P2=0 P2>P3=4 P3>P1=7",
         .warnings = "a cell of 0 is read as a possible transplant"},
        /* A negative diagonal says nothing of the other cells. */
        {.text = "from/to,a,b\na,-1,0\nb,3,-1\n", .outline = "a b / b>a", .warnings = "negative"},
        {.text = "from,to,score\na,a,-1\na,b,0\nb,a,-1\nb,b,-1\n",
         .outline = "a b / a>b",
         .warnings = "3 transplants with a negative score"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void a_row_may_say_that_there_is_no_arc(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.path = SAMPLES "compatible-column.csv",
         .outline = "A B / A>B",
         .warnings = "can receive from nobody"},
        {.text = "from,to,Feasible?\na,b,WAHR\nb,a,0\n", .outline = "a b / a>b", .warnings = "'a'"},
        {.text = "from,to,compatible\na,b,1\nb,a,\n",
         .outline = "a b / a>b",
         .warnings = "1 transplant not known to be compatible"},
        {.text = "from,to,compatible\na,b,maybe\n", .error = "f:2: 'maybe' does not say whether"},
        {.path = SAMPLES "score-na.csv",
         .outline = "A B / A>B",
         .warnings = "dropped 1 transplant whose score says that there is none ('NA', line 3)"},
        {.text = "from,to,score\na,b,2\nb,a,#VALUE!\nb,c,Rejected\n",
         .outline = "a b c / a>b",
         .warnings = "dropped 2 transplants whose score says"},
        {.text = "from,to,score\na,b,2\nb,a,positive\n",
         .error = "f:3: 'positive' may mean either"},
        {.text = "from,to,score\na,a,0\na,b,1\nb,a,0\nb,b,0\n",
         .outline = "a b / a>b",
         .warnings = "lists every combination"},
        {.text = "from,to,score\na,b,1\na,c,0\nb,a,1\nb,c,1\nc,a,0\nc,b,1\n",
         .outline = "a b c / a>b b>a b>c c>b",
         .warnings = "2 rows with a zero or empty score"},
        {.text = "from,to,score\na,b,0\nb,a,1\n", .outline = "a b / a>b b>a"},
        {.text = "{\"data\":{\"a\":{\"sources\":[1],\"matches\":[{\"recipient\":2,"
                 "\"compatible\":false}]},\"b\":{\"sources\":[2]}}}",
         .outline = "1 2 /"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void an_unknown_column_that_may_matter_is_refused(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = "from,to,crossmatch\na,b,pos\nb,a,neg\n", .error = "'crossmatch' " SUSPECT},
        {.text = "from,to,ok\na,b,yes\nb,a,no\n", .error = "f:1: the column 'ok' " SUSPECT},
        {.text = "from,to,status\na,b,fine\nb,a,withdrawn\n", .error = "'status' " SUSPECT},
        {.text = "from,to,ok note\na,b,yes\nb,a,no\n",
         .outline = "a b / a>b b>a",
         .warnings = "ignored the column 'ok note'"},
        {.text = "from,to,centre\na,b,North\nb,a,South\n",
         .outline = "a b / a>b b>a",
         .warnings = "ignored the column 'centre'"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void a_column_of_pairs_gives_the_vertices(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.path = SAMPLES "donor-ids.csv",
         .outline = "1 2 3 / 1>2 1>3 2>1",
         .offers = "1@1(0 -) 2@1(0 -) 3@2(0 -) / 1>2:1=10 1>3:2=10 2>1:3=10"},
        {.path = SAMPLES "pair-columns.csv",
         .outline = "102 101 103 D9! / 102>101 101>102 D9>103",
         .warnings = "ignored the column 'KPD Match Run ID'"},
        {.text = "donor,patient,donor pair\nd,2,1\ne,1,2\nTotal,3,3\n",
         .outline = "1 2 / 1>2 2>1",
         .warnings = "left out 1 row with a remark or a total ('Total', line 4)"},
        {.text = "donor,patient,donor pair\nd,2,#REF!\n", .error = "f:2: the pair's id is the spr"},
        {.text = "donor,patient,donor pair\nd,b,a\nd,a,b\n", .error = "f:3: donor 'd' has another"},
        {.text = "donor,patient,donor pair\nd,x,1\ne,y,2\n",
         .error = "add a column 'patient pair'"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void the_heading_gives_the_unit(void **state)
{
    (void)state;
    Text text = file_contents(SAMPLES "risk-percent.csv");
    Study read = study_from(text.items),
          with_signs = study_from("from,to,risk\nA,B,1%\nB,A,0.5%\n");
    assert_true(same_pool(&read.pool, &with_signs.pool));
    study_free(&read);
    study_free(&with_signs);
    text_free(&text);
    assert_reading(&(Reading){.text = "from,to\na,b\nb,a\n",
                              .options.vertices = scratch_file("v", "id,PRA (%)\na,0.5\nb,1\n"),
                              .outline = "a(0.5) b(1) / a>b b>a",
                              .warnings = "no PRA is above 1 %"});
}

static void keys_in_any_case_and_near_misses(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.path = SAMPLES "cpra-key.yaml", .outline = "x(95) y(10) / x>y y>x"},
        {.path = SAMPLES "cpra-fractions.json",
         .outline = "R1(0.94999999999999996) R2(0.5) / R1>R2 R2>R1",
         .warnings = "if these are fractions, write 95 for 0.95"},
        {.path = SAMPLES "misspelt-matches.json",
         .error = ":1: unknown key 'match'; did you mean 'matches'?"},
        {.text = "{\"data\":{\"a\":{\"source\":[1],\"matches\":[]}}}",
         .error = "did you mean 'sources'?"},
        {.text = "{\"data\":{\"a\":{\"sources\":[1],\"edges\":[{\"recipient\":1}]}}}",
         .error = "unknown key 'edges'; did you mean 'matches'?"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void tables_of_vertices(void **state)
{
    (void)state;
    const Reading readings[] = {
        {.path = SAMPLES "vertices-as-pool.csv", .error = "give this one to --vertices"},
        {.text = "from,to\nA,B\nB,A\nN,A\n",
         .options.vertices = SAMPLES "altruistic-column.csv",
         .outline = "A B N! / A>B B>A N>A"},
        {.text = "from,to\nA,B\n",
         .options.vertices = scratch_file("v", "id,kind\nA,altruist\nB,pair\n"),
         .error = "'kind' " SUSPECT},
        {.text = "from,to,altruist\nN,A,yes\nA,B,no\n", .outline = "A B N! / A>B N>A"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void matrices_whose_rows_and_columns_are_spelt_differently(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.path = SAMPLES "matrix-d-p.csv",
         .outline = "P1 P2 / P1>P2 P2>P1",
         .offers = "D1@P1(0 -) D2@P2(0 -) / P1>P2:D1=1 P2>P1:D2=1",
         .warnings = "the row 'D1' and the column 'P1' for one pair"},
        {.text = ",D1,D2,D3\nP1,0,1,1\nP2,0,0,0\n",
         .outline = "P1 P2 D3! / P2>P1 D3>P1",
         .warnings = "the row 'P1' and the column 'D1'"},
        {.text = ",P1,P2\nD1,0,1\nD1b,0,1\nD2,1,0\n", .error = "f:3: 'D1b' may be a second donor"},
        {.text = "to/from,D1,D2,N\nP1,0,1,1\nP2,1,0,0\n,1,0,0\n", .error = "f:4: an id is empty"},
        {.path = SAMPLES "matrix-r.csv", .outline = "1 2 / 1>2 2>1", .warnings = "column 'X1'"},
        {.path = SAMPLES "matrix-wahr.csv", .outline = "A B / A>B B>A"},
        {.text = "from/to;a;b\na;FAUX;VRAI\nb;FAUX;FAUX\n", .outline = "a b / a>b"},
        {.path = SAMPLES "matrix-words.csv", .error = ":2: 'negative' may mean either"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void a_result_of_kep_solver_is_a_plan(void **state)
{
    (void)state;
    static const char chain[] =
        "{\"exchange_data\":[{\"exchanges\":[7]}],\"output\":{\"all_cycles\":{\"0\":{},\"7\":"
        "{\"cycle\":[{\"d\":\"d\",\"p\":\"x\"},{\"d\":\"n\",\"a\":true}]}}}}";
    Text text = file_contents(SAMPLES "uk-result-pool.json");
    Study cycle = study_from(text.items);
    Study other = study_from("{\"data\":{\"d\":{\"sources\":[\"x\"]},"
                             "\"n\":{\"matches\":[{\"recipient\":\"x\"}]}}}");
    Matching plan;
    Error error;
    assert_true(read_plan(SAMPLES "uk-result.json", &cycle.pool, &cycle.plan, &error));
    assert_int_equal(cycle.plan.count, 1);
    assert_int_equal(cycle.plan.items[0].size, 2);
    assert_true(read_plan_bytes("f", chain, strlen(chain), &other.pool, &other.plan, &error));
    assert_string_equal(pool_id(&other.pool, other.plan.items[0].vertices[0]), "n");
    assert_string_equal(pool_id(&other.pool, other.plan.items[0].vertices[1]), "x");
    assert_false(read_plan(SAMPLES "uk-result.json", &other.pool, &plan, &error));
    assert_contains(error.message, ":2: the pool has no donor 'a'");
    assert_reading(&(Reading){.path = SAMPLES "uk-result.json", .error = "this file to --plan"});
    study_free(&cycle);
    study_free(&other);
    text_free(&text);
}

static void only_line_ends_count_as_lines(void **state)
{
    (void)state;
    assert_reading(&(Reading){.text = "name: \"a\u2028b\u2029c\"\npairs: [1]\narcs: {1: [2]}\n",
                              .error = "f:3: "});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(zero_is_an_arc_where_negative_marks_the_impossible),
        cmocka_unit_test(a_row_may_say_that_there_is_no_arc),
        cmocka_unit_test(an_unknown_column_that_may_matter_is_refused),
        cmocka_unit_test(a_column_of_pairs_gives_the_vertices),
        cmocka_unit_test(the_heading_gives_the_unit),
        cmocka_unit_test(keys_in_any_case_and_near_misses),
        cmocka_unit_test(tables_of_vertices),
        cmocka_unit_test(matrices_whose_rows_and_columns_are_spelt_differently),
        cmocka_unit_test(a_result_of_kep_solver_is_a_plan),
        cmocka_unit_test(only_line_ends_count_as_lines)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
