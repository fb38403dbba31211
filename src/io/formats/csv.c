/* A table with a row per arc. Its ids are those of vertices, unless further columns name the pairs
 * that donors and patients belong to. PRA comes from a table of vertices. */
#include "io/formats/csv_grid.h"
#include "io/formats/csv_vertices.h"
#include "io/formats/csv_warnings.h"
#include "io/formats/formats.h"
#include "io/formats/ignored_columns.h"
#include "io/formats/matrix_layout.h"
#include "io/text/spelling.h"

enum { FROM, TO, DONOR_PAIR, PATIENT_PAIR, SCORE, WEIGHT, RISK, COMPATIBLE, NDD };

/* The vertex of a donor who is in no pair, until all pairs have their ids. */
enum { UNPLACED = -1 };

typedef struct {
    Reader *reader;
    Table table;
    Grid grid;
} ArcTable;

static bool names_both_ends(const int *places)
{
    return (places[FROM] >= 0 || places[DONOR_PAIR] >= 0) &&
           (places[TO] >= 0 || places[PATIENT_PAIR] >= 0);
}

static const Columns columns = {
    .headers = {[FROM] = " from donor source ",
                [TO] = " to patient recipient candidate target ",
                [DONOR_PAIR] = (" donorpair donorspair frompair pairedpatient pairedrecipient "
                                "intendedpatient intendedrecipient donorpatient donorrecipient "),
                [PATIENT_PAIR] = " patientpair patientspair recipientpair candidatepair topair ",
                [SCORE] = " score ",
                [WEIGHT] = " weight totalweight ",
                [RISK] = " risk ",
                [COMPATIBLE] = (" compatible iscompatible compatibility feasible possible allowed "
                                "suitable "),
                [NDD] = NDD_HEADINGS},
    .suffice = names_both_ends,
    .advice = "name one column from, donor or source, and one to, patient, recipient or target"};

static bool recognise(const char *text)
{
    return table_has_header(text, &columns);
}

/* Beside a column that says who is compatible, any others only give the reasons. */
static bool check_other_columns(Reader *reader, const Table *table)
{
    bool decided = table_has(table, COMPATIBLE);
    const Suspects suspects = {
        .words = decided ? "pair" : "pair *compatib *crossmatch xm dsa *feasib *accept",
        .flags = !decided,
        .digits = !table_has(table, SCORE) && !table_has(table, WEIGHT),
        .advice = "name it compatible (yes or no), score, ndd, donor pair or patient pair if it is "
                  "one of those"};
    return ignored_columns_check(reader, table, &columns, &suspects);
}

static bool refuse_gap(const Table *table, const char *who)
{
    return source_fail(table->source, table->start,
                       "the row has no %s; fill it in, check its delimiter, or remove the row",
                       who);
}

static bool read_vertex(ArcTable *arcs, int column, int *vertex)
{
    const Table *table = &arcs->table;
    const char *id = table_cell(table, column);
    if (!*id)
        return refuse_gap(table, column == FROM || column == DONOR_PAIR ? "donor" : "patient");
    if ((column == DONOR_PAIR || column == PATIENT_PAIR) && spelling_is_failed_formula(id))
        return source_fail(table->source, table->start,
                           "the pair's id is the spreadsheet error '%s'; correct it", id);
    *vertex = csv_vertex(arcs->reader, table->start, id);
    return *vertex >= 0;
}

/* For a table that has both the donor's id and the donor's pair. */
static bool read_named_donor(ArcTable *arcs, int *vertex, int *donor)
{
    const Table *table = &arcs->table;
    const Pool *pool = &arcs->reader->study.pool;
    const char *id = table_cell(table, FROM), *pair = table_cell(table, DONOR_PAIR);
    *vertex = UNPLACED;
    if (!*id)
        return refuse_gap(table, "donor");
    if (!spelling_is_missing(pair) && !spelling_is_ndd(pair) &&
        !read_vertex(arcs, DONOR_PAIR, vertex))
        return false;
    *donor = pool_find_donor(pool, id);
    if (*donor != NO_DONOR)
        return pool->donors.items[*donor].vertex == *vertex ||
               source_fail(table->source, table->start,
                           "donor '%s' has another pair in an earlier row; give the same in each",
                           id);
    *donor = pool->donors.count;
    return reader_add_donor(arcs->reader, table->start, id, *vertex) != NULL;
}

static bool read_giver(ArcTable *arcs, int *vertex, int *donor)
{
    const Table *table = &arcs->table;
    bool ndd;
    bool ok = table_has(table, FROM) && table_has(table, DONOR_PAIR)
                  ? read_named_donor(arcs, vertex, donor)
                  : read_vertex(arcs, table_has(table, FROM) ? FROM : DONOR_PAIR, vertex);
    if (!ok || !read_ndd_flag(table, NDD, &ndd))
        return false;
    if (ndd && *vertex != UNPLACED)
        arcs->reader->study.pool.vertices.items[*vertex].ndd = true;
    return true;
}

/* Reads the cell that says whether the transplant is possible. */
static bool read_verdict(ArcTable *arcs, bool *possible)
{
    const Table *table = &arcs->table;
    const char *cell = table_cell(table, COMPATIBLE);
    *possible = spelling_is_one_of(cell, "|compatible|");
    if (*possible || spelling_is_one_of(cell, "|incompatible|") || spelling_to_flag(cell, possible))
        return true;
    if (!spelling_is_missing(cell))
        return source_fail(table->source, table->start,
                           "'%.60s' does not say whether the two are compatible; write yes or no",
                           cell);
    reader_note_odd(arcs->reader, ODD_NO_VERDICT, table->source, table->start, cell);
    return true;
}

/* A formula that failed, such as #VALUE!, gives no reason to think that the two are compatible. */
static bool denies_arc(const char *score)
{
    return *score == '#' ||
           spelling_is_one_of(score, "|incompatible|impossible|infeasible|rejected|"
                                     "declined|excluded|blocked|");
}

static bool add_arc(ArcTable *arcs, Arc arc, int donor)
{
    Reader *reader = arcs->reader;
    Table *table = &arcs->table;
    int place = table->columns[table_has(table, SCORE) ? SCORE : WEIGHT];
    const char *score = table_cell_at(table, place);
    bool worded = *score && (*score < '0' || *score > '9'), possible = true;
    if (worded && spelling_to_flag(score, &possible))
        score = NULL;
    else if (worded && !table_has(table, COMPATIBLE))
        possible = !spelling_is_missing(score) && !denies_arc(score);
    if (worded && score && !table_has(table, COMPATIBLE) && matrix_cell(score) == CELL_AMBIGUOUS)
        return matrix_refuse_ambiguous(table, score);
    if (!possible) {
        reader_note_odd(reader, ODD_NO_SCORE, table->source, table->start,
                        table_cell_at(table, place));
        return true;
    }
    if (place >= 0 && score && !*score)
        PUSH(&arcs->grid.unscored, reader->study.pool.arcs.count);
    int negatives = reader->odd[ODD_NEGATIVE].count;
    Risk risk = read_risk(reader, table, RISK);
    bool ok = reader_add_risky_arc(
        reader, table->source, table->start, arc, donor,
        score ? score_in_table(reader, table, score, place, place) : NULL, risk);
    arcs->grid.own_negatives += arc.from == arc.to && reader->odd[ODD_NEGATIVE].count > negatives;
    return ok;
}

/* "Donor" and "Patient" may each head several columns, whose own headings are in the next row. */
static bool check_single_header(const Table *header)
{
    Table row = table_again(header);
    bool second = false;
    bool has_rows = table_next(&row);
    for (int place = 0; has_rows && place < header->width; place++)
        second |= !*table_cell_at(header, place) && *table_cell_at(&row, place);
    for (int column = FROM; column <= TO; column++) {
        Heading heading = heading_parse(table_cell_at(&row, header->columns[column]));
        second &= heading_is(&heading, " id no nr number code name donor patient recipient ");
    }
    table_free(&row);
    return !second || source_fail(header->source, row.start,
                                  "the header seems to have two rows; join them into one, with "
                                  "headings such as 'Donor ID' and 'Donor blood group'");
}

static bool read_row(ArcTable *arcs)
{
    const Table *table = &arcs->table;
    int donor = NO_DONOR, patients = table_has(table, PATIENT_PAIR) ? PATIENT_PAIR : TO;
    Arc arc = {0};
    if (table_has(table, DONOR_PAIR) && spelling_is_total(table_cell_at(table, 0))) {
        reader_note_odd(arcs->reader, ODD_REMARK, table->source, table->start,
                        table_cell_at(table, 0));
        return true;
    }
    if (!read_giver(arcs, &arc.from, &donor))
        return false;
    /* An export by pairs also lists gifts to the waiting list, and donors who suit nobody. */
    if (table_has(table, DONOR_PAIR) && spelling_is_missing(table_cell(table, patients))) {
        if (!spelling_is_missing(table_cell(table, TO)))
            reader_note_odd(arcs->reader, ODD_NO_PAIR, table->source, table->start,
                            table_cell(table, TO));
        return true;
    }
    bool possible = true;
    if (!read_vertex(arcs, patients, &arc.to) ||
        (table_has(table, COMPATIBLE) && !read_verdict(arcs, &possible)))
        return false;
    grid_count(&arcs->grid, arc);
    return !possible || add_arc(arcs, arc, donor);
}

/* With the pairs of only one side, the other side's ids may be of another kind altogether. */
static bool check_ids_meet(const ArcTable *arcs)
{
    const Table *table = &arcs->table;
    if (table_has(table, DONOR_PAIR) == table_has(table, PATIENT_PAIR))
        return true;
    const Pool *pool = &arcs->reader->study.pool;
    bool pair_gives = false;
    for (int v = 0; v < pool_size(pool); v++) {
        if (arcs->grid.roles[v] == (ROLE_GIVES | ROLE_RECEIVES))
            return true;
        pair_gives |= arcs->grid.roles[v] == ROLE_GIVES && !pool_is_ndd(pool, v);
    }
    return !pair_gives || source_fail(table->source, table->header,
                                      "no pair both gives and receives, so the two sides seem to "
                                      "have different ids; add a column '%s pair'",
                                      table_has(table, DONOR_PAIR) ? "patient" : "donor");
}

/* A table of vertices may have listed the NDD already. */
static bool place_ndds(Reader *reader)
{
    Pool *pool = &reader->study.pool;
    int listed = csv_has_vertices(reader) ? pool_size(pool) : 0;
    for (int d = 0; d < pool->donors.count; d++) {
        Donor *donor = &pool->donors.items[d];
        int vertex = donor->vertex == UNPLACED ? pool_find(pool, donor->id) : -1;
        if (vertex >= 0 && vertex < listed && pool_is_ndd(pool, vertex))
            donor->vertex = vertex;
        else if (donor->vertex == UNPLACED && !reader_add_ndd(reader, NULL, donor))
            return false;
    }
    for (int a = 0; pool->donors.count && a < pool->arcs.count; a++)
        pool->arcs.items[a].from = pool->donors.items[pool->offers.items[a].donor].vertex;
    return true;
}

static bool read_arcs(ArcTable *arcs)
{
    Reader *reader = arcs->reader;
    Table *table = &arcs->table;
    if (!table_open(table, &reader->source, &columns) || !check_single_header(table) ||
        !check_other_columns(reader, table))
        return false;
    bool scored = reader->report.had_scores = table_has(table, SCORE) || table_has(table, WEIGHT);
    while (table_next(table))
        if (!table_is_rule(table) && !read_row(arcs))
            return false;
    if (table->failed || !check_ids_meet(arcs) || !place_ndds(reader))
        return false;
    if (scored && !table_has(table, COMPATIBLE))
        grid_settle(&arcs->grid, reader);
    return true;
}

static bool read_csv(Reader *reader)
{
    ArcTable arcs = {.reader = reader};
    bool ok = csv_read_vertices(reader) && read_arcs(&arcs) && csv_mark_ndds(reader);
    table_free(&arcs.table);
    free(arcs.grid.unscored.items);
    if (!ok)
        return false;
    reader_finish_pool(reader);
    csv_warn_of_ids(reader);
    return true;
}

const Format format_csv = {.name = "csv",
                           .recognise = recognise,
                           .read = read_csv,
                           .takes_vertices = true,
                           .is_table = true};
