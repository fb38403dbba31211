/* What can become known during a match round, and whom it is about. A fact owns its note; the other
 * types are plain values. model/record.h enters facts into a study. */
#ifndef MODEL_FACT_H
#define MODEL_FACT_H

#include "model/changes.h"

enum { DATE_BYTES = sizeof "2026-12-31", MAX_NOTE_BYTES = 1000 };

typedef enum {
    FACT_FAILED,     /* becomes a pin */
    FACT_CONFIRMED,  /* the person is committed, or the crossmatch came back negative */
    FACT_LOCKED,     /* the exchange is scheduled */
    FACT_UNLOCKED,   /* it is no longer scheduled */
    FACT_DONE,       /* the transplants have taken place */
    FACT_REINSTATED, /* a failure is lifted */
    FACT_UPDATED,    /* a fresh export of the pool was taken in; see model/update.h */
    FACT_KIND_COUNT
} FactKind;

extern const char *const fact_names[FACT_KIND_COUNT];

/* A pair or NDD, or one donor of it; with a patient, the crossmatch between the two. */
typedef struct {
    int vertex;
    int donor;   /* NO_DONOR if it is about the whole pair or NDD */
    int patient; /* NOBODY if it is about a person */
} Subject;

/* When something was entered, and what was said with it. It borrows both. */
typedef struct {
    const char *date; /* as 2026-12-31, or NULL if it is not known */
    const char *note; /* or NULL */
} Stamp;

typedef struct {
    FactKind kind;
    Subject subject; /* unless it is about an exchange or an update */
    /* What was locked, unlocked or done, and the donor of each of its transplants. */
    Exchange exchange;
    int donors[MAX_EXCHANGE];
    int rounds;            /* how many had been accepted before it */
    char date[DATE_BYTES]; /* or empty */
    char *note;            /* or NULL */
} Fact;

static inline Subject subject_vertex(int vertex)
{
    return (Subject){vertex, NO_DONOR, NOBODY};
}

static inline Subject subject_arc(Arc arc)
{
    return (Subject){arc.from, NO_DONOR, arc.to};
}

/* `patient` may be NOBODY. */
static inline Subject subject_donor(const Pool *pool, int donor, int patient)
{
    return (Subject){pool->donors.items[donor].vertex, donor, patient};
}

/* Reads "DONOR" or "DONOR:PATIENT", of a pool that names its donors. */
bool subject_parse_donor(const Pool *pool, const char *text, Subject *subject, Error *error);
/* Whether the pool has the transplant that a crossmatch is for. */
bool subject_is_offered(const Pool *pool, Subject crossmatch);
/* Whether the failures list this very subject. */
bool subject_is_in(const Scenario *failures, Subject subject);
void subject_set(Scenario *failures, const Pool *pool, Subject subject, bool fails);
/* Failure number `index`, below scenario_size: pairs and NDDs, then donors, then crossmatches. */
Subject subject_at(const Scenario *failures, const Pool *pool, int index);
/* What stands before the id of a pair, an NDD or a bridge donor. */
const char *subject_noun(const Pool *pool, int vertex);
/* Whose crossmatch it is. A pair's is that of its donor, if it has only one. */
Giver subject_giver(const Pool *pool, Subject subject);
/* Appends "pair 4", "donor 71" or "the crossmatch of donor 71 with patient 9", fit for a terminal.
 */
void subject_describe(const Pool *pool, Subject subject, Text *text);
/* Appends "cycle 4 -> 9 -> 12" or "chain 8 -> 1", likewise. */
void exchange_describe(const Pool *pool, const Exchange *exchange, Text *text);

static inline bool fact_has_exchange(FactKind kind)
{
    return kind == FACT_LOCKED || kind == FACT_UNLOCKED || kind == FACT_DONE;
}

/* Appends whom or what the fact is about, likewise. */
void fact_describe(const Pool *pool, const Fact *fact, Text *text);
bool fact_equal(const Fact *a, const Fact *b);

/* Today by the local clock. Returns `date`. */
const char *date_today(char date[DATE_BYTES]);
/* Refuses a date that is not in the calendar, and a note that is too long. */
bool stamp_check(Stamp stamp, Error *error);
/* Copies a checked stamp into a fact's or a round's fields. */
void stamp_store(Stamp stamp, char date[DATE_BYTES], char **note);
bool notes_equal(const char *a, const char *b);

#endif
