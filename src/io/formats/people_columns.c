#include "io/formats/people_columns.h"

#include "io/formats/ignored_columns.h"
#include "io/text/spelling.h"

#define BLOOD_WORDS "*blood abo bg"
#define PATIENT_WORDS "*patient *recip *candidate"
#define TYPING_WORDS "*hla *typiz *typis typing *tissue *antigen *haplotype"

static const char *const meanings[] = {[PEOPLE_DONOR] = "donor",
                                       [PEOPLE_DONOR_BLOOD] = "donor's blood group",
                                       [PEOPLE_DONOR_HLA] = "donor's HLA",
                                       [PEOPLE_DONOR_AGE] = "donor's age",
                                       [PEOPLE_PATIENT] = "patient",
                                       [PEOPLE_PATIENT_BLOOD] = "patient's blood group",
                                       [PEOPLE_UNACCEPTABLE] = "unacceptable antigens",
                                       [PEOPLE_ACCEPTS] = "acceptable blood groups",
                                       [PEOPLE_PRA] = "PRA",
                                       [PEOPLE_RISK] = "risk of dropping out",
                                       [PEOPLE_NDD] = "non-directed donor",
                                       [PEOPLE_PAIR] = "pair"};

/* The one locus that the heading names, as "HLA-A", "Donor B2" and "DRB1" do; or LOCUS_NONE. */
static Locus locus_of(const Heading *heading)
{
    Locus found = LOCUS_NONE;
    for (const char *word = heading->words + 1; *word; word += strcspn(word, " ") + 1) {
        size_t length = strcspn(word, " 0123456789");
        bool beta_chain = length == 3 && word[0] == 'd' && word[2] == 'b';
        /* DRB3 to DRB5 are the genes of DR51 to DR53, and their numbers are not those of DR. */
        if (beta_chain && word[length] > '1')
            return LOCUS_NONE;
        Locus locus = length ? locus_named(word, length - beta_chain) : LOCUS_NONE;
        if (locus && found && locus != found)
            return LOCUS_NONE;
        found = locus ? locus : found;
    }
    return found;
}

static int classify_donor(const Heading *heading)
{
    if (heading_is(heading, " donor donors donorno donornr donornumber donorcode iddonor "))
        return PEOPLE_DONOR;
    if (heading_has(heading, "*match max maximum min minimum"))
        return -1;
    if (heading_has(heading, BLOOD_WORDS) || heading_is(heading, " donorgroup "))
        return PEOPLE_DONOR_BLOOD;
    if (heading_has(heading, TYPING_WORDS))
        return PEOPLE_DONOR_HLA;
    /* "Donor DR", but not "Donor hepatitis B". */
    if (locus_of(heading) && strlen(heading->joined) <= strlen("donordrb11"))
        return PEOPLE_DONOR_HLA;
    return heading_has(heading, "age donorage") ? PEOPLE_DONOR_AGE : -1;
}

static int classify_patient(const Heading *heading)
{
    if (heading_is(heading, " patient patients patientno patientnr patientnumber patientcode "
                            "idpatient recipient recipients recipientno recipientnr "
                            "recipientnumber recipientcode idrecipient recip candidate "))
        return PEOPLE_PATIENT;
    bool blood =
        heading_has(heading, BLOOD_WORDS) || heading_is(heading, " patientgroup recipientgroup ");
    return blood ? PEOPLE_PATIENT_BLOOD : -1;
}

static int classify(const Heading *heading)
{
    bool donor = heading_has(heading, "*donor"), blood = heading_has(heading, BLOOD_WORDS);
    bool patient = heading_has(heading, PATIENT_WORDS);
    if (heading_has(heading, REMARK_WORDS " *titre *titer"))
        return -1;
    if (heading_is(heading, " from to source target score totalweight compatible donorpair "))
        return PEOPLE_OF_AN_ARC;
    if (heading_is(heading, NDD_HEADINGS))
        return PEOPLE_NDD;
    if (heading_has(heading, "pra cpra vpra crf"))
        return PEOPLE_PRA;
    if (heading_has(heading, "*unaccept *forbidden avoid ua uas") ||
        (!donor && heading_has(heading, "*antibod *luminex *antihla")))
        return blood ? -1 : PEOPLE_UNACCEPTABLE;
    if (heading_has(heading, "*accept"))
        return blood || heading_has(heading, "group groups") ? PEOPLE_ACCEPTS : -1;
    if (heading_has(heading, "*compatib *antibod"))
        return -1;
    if (donor != patient)
        return donor ? classify_donor(heading) : classify_patient(heading);
    return heading_is(heading, " risk ")                        ? PEOPLE_RISK
           : heading_is(heading, " pair id pairno pairnumber ") ? PEOPLE_PAIR
                                                                : -1;
}

static bool has_tissue(const int *places)
{
    return places[PEOPLE_DONOR_HLA] >= 0 || places[PEOPLE_UNACCEPTABLE] >= 0;
}

/* Enough to tell what the sheet is meant to be. What else it lacks is named later. */
static bool suffice(const int *places)
{
    bool blood = places[PEOPLE_DONOR_BLOOD] >= 0 && places[PEOPLE_PATIENT_BLOOD] >= 0;
    bool ids = places[PEOPLE_DONOR] >= 0 && places[PEOPLE_PATIENT] >= 0;
    return blood + ids + has_tissue(places) >= 2;
}

static const Columns columns = {
    .classify = classify,
    .suffice = suffice,
    .repeatable = 1U << PEOPLE_DONOR_HLA | 1U << PEOPLE_UNACCEPTABLE | 1U << PEOPLE_OF_AN_ARC |
                  1U << PEOPLE_PAIR,
    .advice = "a sheet of people needs the columns donor, donor blood group, donor HLA, patient, "
              "patient blood group and unacceptable antigens"};

/* Whether the rows are like arcs: some id gives in one row, and gives or receives in another. */
static bool rows_are_linked(Table *table)
{
    enum { ROWS_SEARCHED = 2000 };
    DonorList donors = {0}, patients = {0};
    bool linked = false;
    for (int rows = 0; !linked && rows < ROWS_SEARCHED && table_next(table); rows++) {
        const char *donor = table_cell(table, PEOPLE_DONOR);
        const char *patient = table_cell(table, PEOPLE_PATIENT);
        linked = donors_find(&donors, donor) != NO_DONOR ||
                 donors_find(&donors, patient) != NO_DONOR ||
                 donors_find(&patients, donor) != NO_DONOR;
        if (*donor && !linked)
            donors_add(&donors, (Donor){0}, donor);
        if (*patient && donors_find(&patients, patient) == NO_DONOR)
            donors_add(&patients, (Donor){0}, patient);
    }
    donors_free(&donors);
    donors_free(&patients);
    return linked;
}

/* A table of arcs may show blood groups and tissue types too, and one of vertices blood groups. */
bool people_recognise(const char *text)
{
    Error ignored;
    Source source = source_borrow(text, &ignored);
    Table table;
    bool opened = table_open(&table, &source, &columns), found = table.header != NULL;
    if (opened)
        found = !table_has(&table, PEOPLE_OF_AN_ARC) &&
                (table_has(&table, PEOPLE_UNACCEPTABLE) || !rows_are_linked(&table));
    table_free(&table);
    return found;
}

static bool check_complete(const Table *table)
{
    bool tissue = has_tissue(table->columns);
    bool by_pair = table_has(table, PEOPLE_PAIR) && !table_has(table, PEOPLE_PATIENT);
    const bool needed[] = {
        [PEOPLE_DONOR] = !by_pair,   [PEOPLE_DONOR_BLOOD] = true,   [PEOPLE_DONOR_HLA] = tissue,
        [PEOPLE_PATIENT] = !by_pair, [PEOPLE_PATIENT_BLOOD] = true, [PEOPLE_UNACCEPTABLE] = tissue};
    for (int column = 0; column < COUNT_OF(needed); column++)
        if (needed[column] && !table_has(table, column))
            return source_fail(table->source, table->header,
                               "this sheet of people has no column headed \"%s\"; add it, or give "
                               "that heading to the column that holds it",
                               meanings[column]);
    return true;
}

/* A column with no heading, or with only a locus, goes on with the antigens on its left. */
static void find_antigen_columns(const Table *table, AntigenColumns *antigens)
{
    int meaning = -1;
    for (int place = 0; place < table->width; place++) {
        const char *text = table_cell_at(table, place);
        Heading heading = heading_parse(text);
        Locus locus = locus_of(&heading);
        bool bare = !*text || (locus && strlen(heading.joined) <= strlen("drb11"));
        meaning = bare ? meaning : classify(&heading);
        if (meaning != PEOPLE_DONOR_HLA && meaning != PEOPLE_UNACCEPTABLE)
            continue;
        if (!*text)
            locus = antigens->items[antigens->count - 1].locus;
        PUSH(antigens, (AntigenColumn){place, (PeopleColumn)meaning, locus});
    }
}

static void list_choice(Reader *reader, const Table *table, const AntigenColumns *antigens)
{
    for (int column = 0; column < COUNT_OF(meanings); column++) {
        if (!table_has(table, column) ||
            (column == PEOPLE_PAIR && table_has(table, PEOPLE_PATIENT)))
            continue;
        Text *line = &reader->scratch, printable = {0};
        text_clear(line);
        text_printf(line, "%s: '%.60s'", meanings[column], table_cell(table, column));
        for (int i = 0; i < antigens->count; i++) {
            int place = antigens->items[i].place;
            if ((int)antigens->items[i].meaning == column && place != table->columns[column] &&
                *table_cell_at(table, place))
                text_printf(line, ", '%.60s'", table_cell_at(table, place));
        }
        text_add_printable(&printable, line->items);
        PUSH(&reader->report.columns, printable.items);
    }
}

/* Antigens are safe to ignore only if they are the patient's own. */
static bool holds_unexplained_antigens(const Heading *heading, const char *cell)
{
    if (locus_of(heading) ||
        (heading_has(heading, PATIENT_WORDS) && heading_has(heading, TYPING_WORDS)))
        return false;
    Tissue tissue = {0};
    Error ignored;
    bool holds = tissue_add_antigens(&tissue, cell, LOCUS_NONE, &ignored) && tissue.antigens.count;
    tissue_free(&tissue);
    return holds;
}

bool people_open(Reader *reader, Table *table, AntigenColumns *antigens)
{
    if (!table_open(table, &reader->source, &columns) || !check_complete(table))
        return false;
    find_antigen_columns(table, antigens);
    list_choice(reader, table, antigens);
    for (int i = 0; i < antigens->count; i++)
        table_claim(table, antigens->items[i].place);
    const Suspects suspects = {
        .words = "*accept *antibod *crossmatch xm dsa max maximum min minimum",
        .cell = holds_unexplained_antigens,
        .advice = "name it unacceptable antigens, acceptable blood groups or ndd if it is one of "
                  "those"};
    return ignored_columns_check(reader, table, &columns, &suspects);
}
