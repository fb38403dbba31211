/* What the reader of each format works with. The entry points of read.h own a Reader and free all
 * that it holds, so a format may return false from anywhere. */
#ifndef IO_FORMATS_READER_H
#define IO_FORMATS_READER_H

#include "io/read_report.h"
#include "io/text/table.h"
#include "model/study.h"

/* Kinds of value that never refuse a file, and get one counted warning each. */
typedef enum {
    ODD_NEGATIVE,
    ODD_SCORE,
    ODD_MARK,
    ODD_AGE,
    ODD_BLOOD,
    ODD_RISK,
    ODD_NO_SCORE,
    ODD_NO_VERDICT,
    ODD_NO_PAIR,
    ODD_NO_DONOR,
    ODD_NO_ANTIBODIES,
    ODD_REMARK,
    ODD_KINDS
} OddKind;

typedef struct {
    int count;
    const Source *source; /* this and the rest are of the first */
    const char *at;
    char value[WORD_BYTES];
} OddValues;

typedef struct {
    Source source;
    Source side;      /* a second file that belongs to the pool */
    Text side_path;   /* its name */
    const char *path; /* NULL unless the source is a file, which others may lie beside */
    ReadOptions options;
    Study study;
    ReadReport report;
    Text scratch;
    OddValues odd[ODD_KINDS];
} Reader;

typedef struct {
    const char *name;
    bool (*recognise)(const char *text);
    /* Fills the study, and calls reader_finish_pool on the way. */
    bool (*read)(Reader *reader);
    bool takes_vertices; /* --vertices and --ndd apply */
    bool is_table;       /* it may be a sheet of a workbook */
} Format;

/* For an NDD whose number or name a pair may have too. */
#define NDD_PREFIX "ndd-"
/* For the JSON or YAML of some other program. */
#define NOT_A_POOL                                                                                 \
    "this is not a pool: it lists neither pairs and arcs, nor donors and their matches (see man "  \
    "5 kepscope)"

void reader_warn(Reader *reader, const char *format, ...) PRINTF_LIKE(2, 3);
/* The same about either file; a warning about the side file starts with its name. */
void reader_warn_about(Reader *reader, const Source *source, const char *format, ...)
    PRINTF_LIKE(3, 4);
void reader_note_odd(Reader *reader, OddKind kind, const Source *source, const char *at,
                     const char *value);
/* Call on a table's header: warns of named columns that are not wanted. */
void reader_warn_of_columns(Reader *reader, const Table *table, const Columns *wanted);
/* For PRA that was read as percent: warns if none is above 1. */
void reader_warn_of_fractions(Reader *reader, const Source *source);
/* Loads `path` as the side file. */
bool reader_load_side(Reader *reader, const char *path);
/* The same for the source's namesake with another extension. If there is none, that is no failure
 * and the side file stays empty. */
bool reader_load_beside(Reader *reader, const char *extension);

/* The new vertex, valid until the next is added, or NULL. A failure is blamed on `at`. */
Vertex *reader_add_vertex(Reader *reader, const Source *source, const char *at, const char *id);
/* Adds `count` vertices named by `prefix` and the numbers from `first`. */
bool reader_add_numbered(Reader *reader, const char *prefix, int first, int count, bool ndd);
/* The same for a donor of the main file. */
Donor *reader_add_donor(Reader *reader, const char *at, const char *id, int vertex);
/* Gives a donor who is in no pair a vertex, under the donor's id with NDD_PREFIX if that is taken.
 * Call it once all pairs have their ids. */
bool reader_add_ndd(Reader *reader, const char *at, Donor *donor);
/* Adds an arc of the main or the side file. `donor` may be NO_DONOR, and `score`, which is as the
 * file spells it, NULL. A negative score means that there is no such arc. */
bool reader_add_arc(Reader *reader, const Source *source, const char *at, Arc arc, int donor,
                    const char *score);
/* The same for an arc with a risk. */
bool reader_add_risky_arc(Reader *reader, const Source *source, const char *at, Arc arc, int donor,
                          const char *score, Risk risk);
/* Puts the pairs before the NDDs, as a saved study has them, and warns of dropped arcs and odd
 * values. */
void reader_finish_pool(Reader *reader);

/* Refuses counts that are negative or over the limits, before any work is spent on them. */
bool check_counts(const Source *source, const char *at, long vertices, long arcs);
/* Refuses a file that has not as many `things` as its header says. */
bool check_promise(const Source *source, const char *at, const char *things, int promised,
                   int found);
/* Refuses a vertex number that is not one of the `count` from `first`. */
bool check_number(const Source *source, const char *at, int number, int first, int count);

typedef enum { PRA_PERCENT, PRA_FRACTION } PraUnit;

double percent_of(double fraction);
/* Replaces `plain` by a spreadsheet's cell with a decimal point and ordinary spaces. */
void percent_in_plain(Text *plain, const char *cell);
/* Sets the PRA of a pair. An NDD has no patient, so its value is not looked at. */
bool read_pra(const Source *source, const char *at, const char *value, PraUnit unit,
              Vertex *vertex);
/* Reads past a subtype (A1, A2B) and the rhesus factor (B+, O Rh neg). */
bool parse_blood(const char *value, Blood *blood);
/* Adds a list of blood groups, such as "A, B", to those that a patient accepts. */
bool read_accepted_groups(const char *list, Tissue *tissue, Error *error);
/* Each is unknown if the value is empty, and also, with a warning, if it makes no sense. */
Blood read_blood(Reader *reader, const Source *source, const char *at, const char *value);
double read_age(Reader *reader, const Source *source, const char *at, const char *value);
/* Likewise for a cell of a table, in the unit of its heading; the report then has `bad_risk`. */
Risk read_risk(Reader *reader, const Table *table, int column);
/* Likewise, but an unknown score is DEFAULT_SCORE. */
double read_score(Reader *reader, const Source *source, const char *at, const char *value);
/* The headings of a column that marks the NDDs with yes and no. */
#define NDD_HEADINGS                                                                               \
    (" ndd isndd altruist isaltruist altruistic isaltruistic altruisticdonor nondirected "         \
     "nondirecteddonor ")
/* Reads the row's cell in such a column. An empty one means no. */
bool read_ndd_flag(const Table *table, int column, bool *ndd);
/* The score in a cell of the table, for read_score and in the scratch. Whether 12,000 is twelve
 * is settled by the other numbers in the given places of its rows. */
const char *score_in_table(Reader *reader, Table *table, const char *cell, int first_place,
                           int last_place);

#endif
