/* Donors, ages and scores: in the pool, from every reader, and in what is written. */
#include "support/reading.h"

#define TWO "pairs: [a, b]\ndonors: [{id: d, vertex: a}, {id: e, vertex: a}, {id: f, vertex: b}]\n"
#define NEGATIVE "dropped 1 transplant with a negative score"

static Study study_in(const char *path)
{
    Text text = file_contents(path);
    Study study = study_from(text.items);
    text_free(&text);
    return study;
}

static void the_best_donor_gives_until_withdrawn(void **state)
{
    (void)state;
    Study study = study_in(SAMPLES "two-donors.json");
    const Pool *pool = &study.pool;
    int older = pool_find_donor(pool, "71"), younger = pool_find_donor(pool, "72");
    int arc = pool_arc(pool, 0, 1);
    bool withdrawn[4] = {false};
    assert_int_equal(pool_find_donor(pool, "3"), NO_DONOR);
    assert_int_equal(pool_donor_count(pool, 0), 2);
    assert_int_equal(pool_donor(pool, 0, 1), younger);
    assert_true(pool_donor_age(pool, 0, younger) == 31 && pool_donor_age(pool, 0, NO_DONOR) == 0);
    assert_true(pool_donor_age(pool, 1, NO_DONOR) == 44 && pool_score(pool, arc) == 40);
    assert_int_equal(pool_giver(pool, arc, withdrawn), older);
    withdrawn[older] = true;
    assert_int_equal(pool_giver(pool, arc, withdrawn), younger);
    Pool rest = pool_without_donors(pool, withdrawn);
    assert_true(rest.arcs.count == 4 && pool_score(&rest, arc) == 25);
    assert_string_equal(pool_giver_id(&rest, (Arc){0, 1}), "72");
    pool_free(&rest);
    withdrawn[younger] = true;
    assert_int_equal(pool_giver(pool, arc, withdrawn), NO_DONOR);
    rest = pool_without_donors(pool, withdrawn);
    assert_true(rest.arcs.count == 2 && pool_arc(&rest, 0, 1) < 0);
    assert_string_equal(pool_giver_id(&rest, (Arc){0, 1}), "");
    pool_free(&rest);
    study_free(&study);
}

static void a_copy_keeps_donors_and_scores(void **state)
{
    (void)state;
    Study study = study_in(SAMPLES "study-v2.yaml");
    Pool copy = pool_copy(&study.pool, NULL);
    assert_true(same_pool(&copy, &study.pool));
    pool_free(&copy);
    copy = pool_copy(&study.pool, (const bool[6]){[2] = true});
    assert_true(copy.arcs.count == 1 && pool_score(&copy, 0) == 33.5);
    assert_int_equal(pool_giver(&copy, 0, NULL), pool_find_donor(&copy, "3"));
    pool_free(&copy);
    study_free(&study);
}

static void many_donors_are_found_by_id(void **state)
{
    (void)state;
    enum { DONORS = 1000 };
    Pool pool = {0};
    Error error;
    Text id = {0};
    pool_add_vertex(&pool, "a", false, &error);
    for (int turn = 0; turn < 2 * DONORS; turn++) {
        text_clear(&id);
        text_printf(&id, "d%d", turn % DONORS);
        assert_int_equal(pool_add_donor(&pool, id.items, 0, &error),
                         turn < DONORS ? turn : NO_DONOR);
        assert_int_equal(pool_find_donor(&pool, id.items), turn % DONORS);
    }
    text_free(&id);
    pool_free(&pool);
}

static void every_reader_keeps_them(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.path = SAMPLES "study-v2.yaml",
         .outline = "R1(95 O -) R2(- A B) 3(- - A) N1!(- - O) / R1>R2 R1>3 R2>R1 3>R1 3>R2 N1>3",
         .offers = "71@R1(58 A) 72@R1(31 O) 3@R2(0 B) N1@N1(62 O) @3(47.5) / R1>R2:71=40 "
                   "R1>R2:72=25 R1>3:72=1 R2>R1:3=33.5 3>R2=0 N1>3:N1=1"},
        {.path = SAMPLES "two-donors.json",
         .outline = "1 2 3 / 1>2 1>3 2>1 3>1",
         .offers = "71@1(58 -) 72@1(31 -) 1@2(44 -) 2@3(50 -) / 1>2:71=40 1>2:72=25 1>3:72=10 "
                   "2>1:1=33 3>1:2=5",
         .warnings = "several donors"},
        {.text =
             "{\"data\": {\"1\": {\"dage\": \"old\", \"matches\": [{\"recipient\": 1, \"score\": "
             "2.50}]}, \"2\": {\"sources\": [1], \"age\": 40}}}",
         .outline = "1 ndd-1! / ndd-1>1",
         .offers = "1@ndd-1(0 -) 2@1(40 -) / ndd-1>1:1=2.5",
         .warnings = "ignored 1 age that cannot be read as years ('old', line 1)"},
        {.text = "weight;from;to;score\n9;a;b;2\n9;a;b;1.234,5\n9;b;a;\n",
         .outline = "a b / a>b b>a",
         .offers = "/ a>b=1234.5",
         .warnings = "1 repeated transplant"},
        {.text = "Nr_Pairs = 2\nNr_NDD = 0\nNr_Arcs = 2\n0 0\n1 0\n(1,0), 7, 2.5\n(0,1), 7, -1\n",
         .outline = "0(0) 1(0) / 1>0",
         .offers = "/ 1>0=2.5",
         .warnings = NEGATIVE},
        {.text = "2,2\n1,Pair 1\n2,Pair 2\n1,0,4\n0,1,-1\n",
         .outline = "1 2 / 2>1",
         .offers = "/ 2>1=4",
         .warnings = NEGATIVE},
        {.text = "2 2\n1 0 4\n0 1 -1\n-1 -1 -1\n",
         .outline = "0 1 / 1>0",
         .offers = "/ 1>0=4",
         .warnings = NEGATIVE},
        {.text = "3 0 3 3\n[[3,2],[],[1]]\n[[5,6],[],[-1]]",
         .outline = "1 2 3 / 1>2 1>3",
         .offers = "/ 1>2=6 1>3=5",
         .warnings = NEGATIVE},
        {.text = "3 0 3 3\n[[3,2],[],[1]]\n[[5],[],[7]]",
         .outline = "1 2 3 / 1>2 1>3 3>1",
         .offers = "/ 3>1=7",
         .warnings = "ignored 1 list of weights"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void a_negative_score_is_no_arc(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.path = SAMPLES "negative-score.csv",
         .outline = "A B C D / A>B B>C C>B C>D",
         .offers = "/ A>B=12 B>C=0 C>B=7 C>D=5",
         .warnings =
             "dropped 2 transplants with a negative score, which means impossible ('-1', line 3)"},
        {.path = SAMPLES "negative-score.json", .outline = "1 2 / 1>2", .warnings = NEGATIVE},
        {.text = "from;to;weight\na;b;-0\nb;a;-0,5\nb;a;\u22121\nb;a;(2)\nb;a;-Inf\nb;a;-1e400\nb;"
                 "a;3-\n",
         .outline = "a b / a>b",
         .offers = "/ a>b=0",
         .warnings = "dropped 6 transplants with a negative"},
        {.text = TWO "arcs: {a: [{to: b, donor: d, score: -1}, {to: b, donor: e}]}",
         .outline = "a b / a>b",
         .offers = "d@a(0 -) e@a(0 -) f@b(0 -) / a>b:e=1",
         .warnings = NEGATIVE},
        {.text = "{\"data\": {\"1\": {\"sources\": [1]},\n\"2\": {\"matches\": [{\"recipient\": 1, "
                 "\"score\": 1e400}]}}}",
         .outline = "1 2! / 2>1",
         .offers = "1@1(0 -) 2@2(0 -) / 2>1:2=1",
         .warnings = "ignored 1 score that cannot be read as a finite number ('1e400', line 2)"},
        {.text = "from,to,score\na,b,high\nb,a,1.2.3\n",
         .outline = "a b / a>b b>a",
         .offers = "/",
         .warnings = "ignored 2 scores"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void the_column_tells_thousands_from_decimals(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"from,to,score\na,b,\"12,000\"\nb,a,0.5\n", "/ a>b=12000 b>a=0.5"},
        {"from;to;score\na;b;12.000\nb;a;0,5\n", "/ a>b=12000 b>a=0.5"},
        {"from;to;score\na;b;12,125\nb;a;0,5\n", "/ a>b=12.125 b>a=0.5"},
        {"from,to,score\na,b,12.125\nb,a,2\n", "/ a>b=12.125 b>a=2"},
        {"from;to;score\na;b;12,125\nb;a;1.000\n", "/ a>b=12.125", "took the mark in 2 scores"},
        {"2;2\n0;1;1,125\n1;0;1\n", "/ 0>1=1.125", "took the mark in 1 score"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_reading(
            &(Reading){.text = cases[i][0],
                       .outline = *cases[i][0] == 'f' ? "a b / a>b b>a" : "0 1 / 0>1 1>0",
                       .offers = cases[i][1],
                       .warnings = cases[i][2]});
}

static void faults_in_native_donors_name_their_line(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = TWO "arcs: {a: [b]}", .error = "f:3: 'a' has several donors"},
        {.text = TWO "arcs: {a: [{to: b, donor: f}]}", .error = "f:3: 'f' is no donor of 'a'"},
        {.text = TWO "arcs: {a: [{to: b, donor: x}]}", .error = "f:3: 'x' is no donor of 'a'"},
        {.text = TWO "arcs: {b: [{score: 1}]}", .error = "f:3: this arc has no patient"},
        {.text = "pairs: [a]\narcs:\ndonors: [{id: d}]", .error = "f:3: this donor has no vertex"},
        {.text = "pairs: [a]\narcs:\ndonors: [{id: d, vertex: x}]",
         .error = "f:3: 'x' is not among"},
        {.text = "pairs: [a]\narcs:\ndonors:\n- {id: d, vertex: a}\n- {id: d, vertex: a}",
         .error = "f:5: donor 'd' is listed twice"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void only_what_is_needed_is_written(void **state)
{
    (void)state;
    static const struct {
        const char *pool, *version, *arcs, *vertices;
    } cases[] = {
        {"from,to,score\na,b,1\n", "kepscope: 1\n", "from,to\n\"a\",\"b\"\n", "donor\n"},
        {"from,to,score\na,b,2.5\n", "kepscope: 2\n", "from,to,score\n\"a\",\"b\",2.5\n",
         "donor\n"},
        {"pairs: [{id: a, donor-age: 40}]\narcs:", "kepscope: 2\n", "from,to\n",
         "donor,donor_age\n\"a\",pair,,,,40\n"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Study study = study_from(cases[i].pool);
        Text text = {0};
        write_arcs_csv(&text, &study.pool);
        assert_string_equal(text.items, cases[i].arcs);
        write_vertices_csv(&text, &study.pool);
        assert_contains(text.items, cases[i].vertices);
        write_study_yaml(&text, &study);
        assert_contains(text.items, cases[i].version);
        write_info_json(&text, &study, &(ReadReport){0});
        assert_contains(text.items, "\"kepscope\": 1,");
        text_free(&text);
        study_free(&study);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_best_donor_gives_until_withdrawn),
        cmocka_unit_test(a_copy_keeps_donors_and_scores),
        cmocka_unit_test(many_donors_are_found_by_id),
        cmocka_unit_test(every_reader_keeps_them),
        cmocka_unit_test(a_negative_score_is_no_arc),
        cmocka_unit_test(the_column_tells_thousands_from_decimals),
        cmocka_unit_test(faults_in_native_donors_name_their_line),
        cmocka_unit_test(only_what_is_needed_is_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
