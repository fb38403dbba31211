/* A sheet of people: a row for each donor, with the donor's own patient, their blood groups and
 * their tissue types. A pair takes the id of its patient, and the arcs are computed. */
#include "io/formats/formats.h"
#include "io/formats/people_arcs.h"
#include "io/formats/people_columns.h"
#include "io/formats/pra_column.h"
#include "io/text/spelling.h"

enum { MOST_DONORS = 4 * MAX_VERTICES, NO_PAIR = -1 };

/* Where a donor was read, and what an NDD's vertex gets from there once all pairs have theirs. */
typedef struct {
    const char *at;
    Risk risk;
} DonorRow;

typedef struct {
    Reader *reader;
    Pool *pool;
    Table table;
    AntigenColumns antigens;
    PraClues clues;
    Tissue donor, patient; /* of this row */
    struct {
        DonorRow *items;
        int count, capacity;
    } rows;
    bool screened[MAX_VERTICES]; /* some row has an entry for the patient's antibodies */
} People;

#define FAIL(people, ...) source_fail((people)->table.source, (people)->table.start, __VA_ARGS__)

static const char *cell(const People *people, PeopleColumn column)
{
    return table_cell(&people->table, (int)column);
}

/* The id in that column, or where the sheet has no such column that of the pair. */
static const char *id_in(const People *people, PeopleColumn column)
{
    return cell(people, table_has(&people->table, (int)column) ? column : PEOPLE_PAIR);
}

/* "none" and a dash say that there are no antibodies, and a failed formula says nothing safe. */
static bool is_blank(const char *value)
{
    return !*value || spelling_is_one_of(value, "|na|n/a|nan|null|");
}

/* `*entered` says whether any of the cells has an entry. */
static bool read_antigens(People *people, PeopleColumn meaning, Tissue *tissue, bool *entered)
{
    const Table *table = &people->table;
    tissue_free(tissue);
    *entered = false;
    for (int i = 0; i < people->antigens.count; i++) {
        const AntigenColumn *column = &people->antigens.items[i];
        const char *value = table_cell_at(table, column->place);
        if (column->meaning != meaning || is_blank(value))
            continue;
        *entered = true;
        if (!tissue_add_antigens(tissue, value, column->locus, table->source->error))
            return source_blame(table->source, table->start);
    }
    return true;
}

static bool read_group(People *people, PeopleColumn column, const char *id, Blood *blood)
{
    const char *value = cell(people, column);
    const char *who = column == PEOPLE_DONOR_BLOOD ? "donor" : "patient";
    if (parse_blood(value, blood))
        return true;
    if (!*value)
        return FAIL(people, "%s '%.200s' has no blood group; fill it in, or remove the row", who,
                    id);
    return FAIL(people, "the blood group of %s '%.200s' cannot be '%.60s'; use O, A, B or AB", who,
                id, value);
}

static bool refuse_difference(People *people, int vertex, const char *what)
{
    return FAIL(people,
                "an earlier row gives patient '%s' %s; make the rows agree, or if these are two "
                "patients give each an id",
                pool_id(people->pool, vertex), what);
}

/* A patient's further rows may repeat the first, or leave its cells empty. */
static bool merge_details(People *people, int vertex)
{
    Vertex *known = &people->pool->vertices.items[vertex], row = {0};
    if ((!known->patient || *cell(people, PEOPLE_PATIENT_BLOOD)) &&
        !read_group(people, PEOPLE_PATIENT_BLOOD, known->id, &row.patient))
        return false;
    if (!pra_column_read(people->reader, &people->table, PEOPLE_PRA, &row, &people->clues))
        return false;
    row.risk = read_risk(people->reader, &people->table, PEOPLE_RISK);
    if (row.patient && known->patient && row.patient != known->patient)
        return refuse_difference(people, vertex, "another blood group");
    if (row.has_pra && known->has_pra && row.pra != known->pra)
        return refuse_difference(people, vertex, "another PRA");
    if (risk_given(row.risk) && risk_given(known->risk) && row.risk.code != known->risk.code)
        return refuse_difference(people, vertex, "another risk");
    known->patient = row.patient ? row.patient : known->patient;
    known->pra = row.has_pra ? row.pra : known->pra;
    known->has_pra |= row.has_pra;
    known->risk = risk_given(row.risk) ? row.risk : known->risk;
    return true;
}

static bool merge_tissue(People *people, int vertex, bool entered)
{
    const Tissue *known = pool_patient_tissue(people->pool, vertex);
    Tissue merged = {entered ? people->patient.antigens : known->antigens,
                     people->patient.accepted ? people->patient.accepted : known->accepted};
    if (known->accepted && merged.accepted != known->accepted)
        return refuse_difference(people, vertex, "other acceptable blood groups");
    if (people->screened[vertex] &&
        !tissue_equal(&merged, &(Tissue){known->antigens, merged.accepted}))
        return refuse_difference(people, vertex, "other unacceptable antigens");
    people->screened[vertex] |= entered;
    tissues_set(&people->pool->patient_tissues, vertex, &merged);
    return true;
}

/* Sets the vertex of the row's patient, or NO_PAIR for a donor who has none. */
static bool read_patient(People *people, int *vertex)
{
    const Table *table = &people->table;
    const char *id = id_in(people, PEOPLE_PATIENT);
    bool entered, flagged;
    *vertex = NO_PAIR;
    if (!read_antigens(people, PEOPLE_UNACCEPTABLE, &people->patient, &entered) ||
        !read_ndd_flag(table, PEOPLE_NDD, &flagged))
        return false;
    if (!read_accepted_groups(cell(people, PEOPLE_ACCEPTS), &people->patient, table->source->error))
        return source_blame(table->source, table->start);
    bool described = !spelling_is_missing(cell(people, PEOPLE_PATIENT_BLOOD)) ||
                     !tissue_is_empty(&people->patient);
    bool named = table_has(table, PEOPLE_PATIENT) ? !spelling_is_missing(id) && !spelling_is_ndd(id)
                                                  : described || pool_find(people->pool, id) >= 0;
    if (spelling_is_failed_formula(id))
        return FAIL(people, "the patient's id is the spreadsheet error '%.60s'; correct it", id);
    if (described && !named)
        return FAIL(people, "the row describes a patient but gives no id; fill it in, or for a "
                            "non-directed donor empty the patient's cells");
    if (flagged ? described : !named && !spelling_is_missing(cell(people, PEOPLE_NDD)))
        return FAIL(people, "the donor is marked as %s; correct one or the other",
                    flagged ? "non-directed but has a patient" : "directed but has no patient");
    if (flagged || !named)
        return true;
    *vertex = pool_find(people->pool, id);
    if (*vertex < 0) {
        *vertex = pool_size(people->pool);
        if (!reader_add_vertex(people->reader, table->source, table->start, id))
            return false;
    }
    return merge_details(people, *vertex) && merge_tissue(people, *vertex, entered);
}

static bool read_donor(People *people, int vertex, bool first_of_pair)
{
    Reader *reader = people->reader;
    const Table *table = &people->table;
    if (people->pool->donors.count == MOST_DONORS)
        return FAIL(people, "the sheet is over the limit of %d donors; split it", MOST_DONORS);
    Donor *donor = reader_add_donor(reader, table->start, id_in(people, PEOPLE_DONOR), vertex);
    if (!donor || !read_group(people, PEOPLE_DONOR_BLOOD, donor->id, &donor->blood))
        return false;
    donor->age = read_age(reader, table->source, table->start, cell(people, PEOPLE_DONOR_AGE));
    tissues_set(&people->pool->donor_tissues, people->rows.count, &people->donor);
    DonorRow row = {.at = table->start};
    if (vertex == NO_PAIR) {
        row.risk = read_risk(reader, table, PEOPLE_RISK);
    } else {
        Blood *shared = &people->pool->vertices.items[vertex].donor;
        *shared = first_of_pair || *shared == donor->blood ? donor->blood : BLOOD_UNKNOWN;
    }
    PUSH(&people->rows, row);
    return true;
}

/* A note or a total under the table fills a cell or two, and has no blood group. */
static bool is_remark(const People *people)
{
    const Table *table = &people->table;
    const char *first = table_cell_at(table, 0);
    int filled = 0;
    for (int place = 0; place < table->width; place++)
        filled += *table_cell_at(table, place) != '\0';
    return !*cell(people, PEOPLE_DONOR_BLOOD) && (filled == 1 || spelling_is_total(first));
}

static bool read_row(People *people)
{
    const Table *table = &people->table;
    bool typed;
    if (is_remark(people)) {
        const char *words = "";
        for (int place = 0; !*words && place < table->width; place++)
            words = table_cell_at(table, place);
        reader_note_odd(people->reader, ODD_REMARK, table->source, table->start, words);
        return true;
    }
    if (!read_antigens(people, PEOPLE_DONOR_HLA, &people->donor, &typed))
        return false;
    if (!*id_in(people, PEOPLE_DONOR)) {
        if (typed || *cell(people, PEOPLE_DONOR_BLOOD))
            return FAIL(people, "the row describes a donor but gives no id; fill it in");
        if (pool_find(people->pool, id_in(people, PEOPLE_PATIENT)) >= 0 ||
            !*id_in(people, PEOPLE_PATIENT))
            return FAIL(people, "the row has no donor; put all that is said of a patient in the "
                                "rows of the patient's donors");
        reader_note_odd(people->reader, ODD_NO_DONOR, table->source, table->start,
                        id_in(people, PEOPLE_PATIENT));
        return true;
    }
    int vertex, pairs_before = pool_size(people->pool);
    return read_patient(people, &vertex) && read_donor(people, vertex, vertex == pairs_before);
}

/* Gives the NDDs their vertices, and notes the patients of whose antibodies nothing was said. */
static bool finish_people(People *people)
{
    Reader *reader = people->reader;
    Pool *pool = people->pool;
    for (int d = 0; d < people->rows.count; d++) {
        Donor *donor = &pool->donors.items[d];
        const DonorRow *row = &people->rows.items[d];
        if (donor->vertex == NO_PAIR) {
            if (!reader_add_ndd(reader, row->at, donor))
                return false;
            pool->vertices.items[donor->vertex].risk = row->risk;
        } else if (table_has(&people->table, PEOPLE_UNACCEPTABLE) &&
                   !people->screened[donor->vertex]) {
            people->screened[donor->vertex] = true;
            reader_note_odd(reader, ODD_NO_ANTIBODIES, &reader->source, row->at,
                            pool_id(pool, donor->vertex));
        }
    }
    if (!table_has(&people->table, PEOPLE_UNACCEPTABLE))
        reader_warn(reader, "the sheet has no columns for the donor's HLA and unacceptable "
                            "antigens, so blood groups alone decide who can give to whom");
    return true;
}

static bool read_rows(People *people)
{
    Table *table = &people->table;
    if (!people_open(people->reader, table, &people->antigens))
        return false;
    while (table_next(table))
        if (!table_is_rule(table) && !read_row(people))
            return false;
    return !table->failed && pra_column_settle(people->reader, table, PEOPLE_PRA, &people->clues) &&
           finish_people(people);
}

static bool read_people(Reader *reader)
{
    People people = {.reader = reader, .pool = &reader->study.pool};
    bool ok = read_rows(&people) && people_add_arcs(reader);
    table_free(&people.table);
    free(people.antigens.items);
    free(people.rows.items);
    tissue_free(&people.donor);
    tissue_free(&people.patient);
    if (ok)
        reader_finish_pool(reader);
    return ok;
}

const Format format_people = {
    .name = "people", .recognise = people_recognise, .read = read_people, .is_table = true};
