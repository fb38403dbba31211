/* A sheet of people, and the arcs that are computed from it. */
#include "model/suitability.h"
#include "support/reading.h"

#define HEADER "donor,donor blood,donor HLA,patient,patient blood,unacceptable,acceptable blood\n"

static Study study_at(const char *path)
{
    Text text = file_contents(path);
    Study study = study_from(text.items);
    text_free(&text);
    return study;
}

static void the_samples(void **state)
{
    (void)state;
    Study study = study_at(SAMPLES "people.csv");
    Error error;
    assert_int_equal(study.pool.pairs, 26);
    assert_int_equal(study.pool.ndds, 2);
    assert_int_equal(study.pool.arcs.count, 130);
    assert_true(survives_yaml(&study, &error));
    study_free(&study);
    assert_reading(&(Reading){.path = SAMPLES "people-tx.csv",
                              .format = "people",
                              .outline = "R1(- B A) R2(- O B) D3!(- - O) / R1>R2 R2>R1 D3>R2",
                              .warnings = "ignored the column 'TYPIZATION RECIPIENT'"});
}

static void who_suits_whom(void **state)
{
    (void)state;
    static const struct {
        const char *donor, *patient; /* their cells */
        bool suits;
    } cases[] = {
        {"0,A1", "O,neg,", true},
        {"A,A1", "O,none,", false},
        {"A,A1", "O,/,\"A, B\"", true},
        {"AB,A1", "O,/,A B", false},
        {"B,A1", "AB,-,", true},
        {"A2,A1", "A+,neg,", true},
        {"O,A1 B8", "O,B8,", false},
        {"O,A1 B8", "O,A2 B7,", true},
        {"O,A23", "O,A9,", false},
        {"O,A9", "O,A24,", false},
        {"O,A23", "O,A24,", true},
        {"O,Cw9", "O,c9,", false},
        {"O,C10", "O,Cw3,", false},
        {"O,DQ7", "O,DR7 DQ8,", true},
        {"O,B7.DR15", "O,B8;dr2,", false},
        {"O,A1", "O,A2 (was A1),", true},
        {"O,B44 Bw4", "O,Bw4 (3000),", false},
        {"O,A3", "O,\"A1, 3\",", false},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Text text = {0};
        text_printf(&text, HEADER "n,%s,,,,\nd,AB,A80,p,%s\n", cases[i].donor, cases[i].patient);
        Study study = study_from(text.items);
        if (study.pool.arcs.count != cases[i].suits)
            fail_msg("wrong for donor %s and patient %s", cases[i].donor, cases[i].patient);
        study_free(&study);
        text_free(&text);
    }
}

static void layouts(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = HEADER "d,A,A1,p,O,neg,\ne,B,A2,p,,,\nf,AB,A3,q,A,neg,\n",
         .outline = "p(- O -) q(- A AB) / p>q",
         .offers = "d@p(0 A) e@p(0 B) f@q(0 AB) / p>q:d=1"},
        {.text = "Pair,Donor ABO,Donor HLA-A,,B,Recipient ABO,Antibodies,cPRA\n"
                 "1,A,1,2,7,B,A3,95\n2,B,11,3,8,A,B8,0\n",
         .outline = "1(95 B A) 2(0 A B) / 1>2"},
        {.text = "donor,donor blood,patient,patient blood\nd,A,p,B\ne,B,q,A\n",
         .outline = "p(- B A) q(- A B) / p>q q>p",
         .warnings = "blood groups alone decide"},
        /* The same headings over rows that are arcs. */
        {.text = "donor,donor blood,patient,patient blood\n1,A,2,A\n2,B,1,B\n",
         .format = "csv",
         .outline = "1 2 / 1>2 2>1",
         .warnings = "ignored the columns"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void what_is_assumed_is_reported(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = HEADER "d,A,A1,p,O,DQ2 Bw4,\nn,O,A1 B7,,,,\n",
         .outline = "p(- O A) n!(- - O) / n>p",
         .warnings = "at Bw4/Bw6 or DQ, for which the donor has no typing (first: donor 'n'"},
        {.text = HEADER "d,A,A1,p,O,,\n",
         .outline = "p(- O A) /",
         .warnings = "assumed no antibodies for 1 patient"},
        {.text = HEADER "d,O,A1,p,O,neg,\n", .outline = "p(- O O) /", .warnings = "their own"},
        {.text = HEADER "d,A,A1,p,O,neg,\n,,,q,A,neg,\n",
         .outline = "p(- O A) /",
         .warnings = "left out 1 row with a patient but no donor ('q', line 3)"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void faults_name_their_line(void **state)
{
    (void)state;
    static const Reading readings[] = {
        {.text = HEADER "d,A,A*02:01,p,O,,\n", .error = "f:2: 'A*02:01' is an allele-level code"},
        {.text = HEADER "d,A,A1,p,O,pending,\n", .error = "f:2: 'pending' is not an HLA antigen"},
        {.text = HEADER "d,A,A1,p,O,#N/A,\n", .error = "f:2: '#N' is not an HLA antigen"},
        {.text = HEADER "d,,A1,p,O,,\n", .error = "f:2: donor 'd' has no blood group"},
        {.text = HEADER "d,A,A1,p,Q,,\n", .error = "patient 'p' cannot be 'Q'"},
        {.text = HEADER "d,A,A1,,O,A2,\n", .error = "f:2: the row describes a patient but"},
        {.text = HEADER "d,A,A1,p,O,A2,\ne,A,A1,p,O,A3,\n", .error = "f:3: an earlier row gives"},
        {.text = HEADER "d,A,A1,p,O,,\nd,A,A1,q,O,,\n", .error = "f:3: "},
        {.text = "donor,donor blood,patient,patient blood,unacceptable\nd,A,p,O,A2\n",
         .error = "f:1: this sheet of people has no column headed \"donor's HLA\""},
        {.text = "Class II," HEADER "DR7,d,A,A1,p,O,neg,\n", .error = "the column 'Class II' may"},
        {.text = "Refused donors," HEADER "e,d,A,A1,p,O,neg,\n,e,O,A1,,,,\n",
         .error = "the column 'Refused donors' may"},
        {.text = "Donor,,Recipient,\nID,ABO,ID,ABO\nd,A,p,B\n",
         .error = "f:2: the header seems to have two"},
        {.text = "donor,donor blood,patient,patient blood,active\nd,A,p,O,yes\ne,A,q,O,no\n",
         .error = "f:1: the column 'active' may change who can give to whom"},
    };
    assert_readings(readings, COUNT_OF(readings));
}

static void why_a_donor_does_not_suit(void **state)
{
    (void)state;
    Study study = study_at(SAMPLES "people-tx.csv");
    const Pool *pool = &study.pool;
    int ndd = pool_find(pool, "D3"), donor = pool_find_donor(pool, "D3");
    Text text = {0};
    assert_false(suitability_add_reason(&text, pool, ndd, donor, pool_find(pool, "R2")));
    assert_true(suitability_add_reason(&text, pool, ndd, donor, pool_find(pool, "R1")));
    assert_string_equal(text.items, "donor D3 has the antigen A23, a split of A9, which is "
                                    "unacceptable to patient R1");
    text_free(&text);
    study_free(&study);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_samples),
                                       cmocka_unit_test(who_suits_whom),
                                       cmocka_unit_test(layouts),
                                       cmocka_unit_test(what_is_assumed_is_reported),
                                       cmocka_unit_test(faults_name_their_line),
                                       cmocka_unit_test(why_a_donor_does_not_suit)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
