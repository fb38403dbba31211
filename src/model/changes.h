/* Who is affected when a repair or a new plan replaces a plan. A list owns its items, and all zero
 * is the empty one. */
#ifndef MODEL_CHANGES_H
#define MODEL_CHANGES_H

#include "base/text.h"
#include "model/matching.h"

typedef struct {
    int vertex; /* NOBODY if the patient has no transplant */
    int donor;  /* NO_DONOR if the vertex names none */
} Giver;

typedef enum {
    CAUSE_PAIR_FAILED,       /* the patient's own */
    CAUSE_CROSSMATCH_FAILED, /* with the planned donor */
    CAUSE_DONOR_WITHDREW,    /* the planned donor alone */
    CAUSE_PARTNER_FAILED,    /* any other failure that stops the planned transplant */
    CAUSE_MOVED,             /* it could have gone ahead */
    CAUSE_BROUGHT_IN,
    CAUSE_COUNT
} Cause;

extern const char *const cause_names[CAUSE_COUNT];

typedef struct {
    int patient;
    Giver was, now;
    Cause cause;
    bool confirmed; /* the crossmatch with the new donor has already come back negative */
} Change;

typedef struct {
    Change *items;
    int count, capacity;
} Changes;

/* A change for each patient whose donor differs, in the order of the pool. `known` holds the donors
 * that had withdrawn when `before` was made, and `failures` all that has failed by now. */
Changes changes_between(const Pool *pool, const Matching *before, const Scenario *known,
                        const Matching *after, const Scenario *failures);
void changes_free(Changes *changes);

/* Marks the changes whose new transplant is among the confirmed arcs. */
void changes_confirm(Changes *changes, const Scenario *confirmed);
bool changes_equal(const Changes *a, const Changes *b);

/* A new donor must be crossmatched with the patient, unless that has been done. */
static inline bool change_needs_crossmatch(const Change *change)
{
    return change->now.vertex != NOBODY && !change->confirmed;
}

int changes_crossmatches(const Changes *changes);
/* For scripts: "failed", "partner-failed", "moved" or "brought-in". */
const char *change_reason(const Change *change);
/* For people: "crossmatch failed", "moved to help" and so on. */
const char *change_words(const Change *change);

/* A new array with the giver to each vertex. */
Giver *givers_in(const Matching *matching, const Pool *pool, const Scenario *withdrawn);

static inline bool giver_equal(Giver a, Giver b)
{
    return a.vertex == b.vertex && a.donor == b.donor;
}

/* Whether a failure hits the giver, the patient or the crossmatch between them. */
bool giver_is_stopped(Giver giver, int patient, const Scenario *failures);
/* The donor's id, or the vertex's if it names none; NULL for nobody. */
const char *giver_id(const Pool *pool, Giver giver);
/* False if that id is a patient's. */
bool giver_has_own_id(const Pool *pool, Giver giver);
/* Appends "donor 71", "the donor of 4" or "nobody", fit for a terminal. */
void giver_describe(const Pool *pool, Giver giver, Text *text);
/* Appends "Patient 9 loses their transplant from donor 71, as that donor withdrew.", likewise. */
void change_describe(const Pool *pool, const Change *change, Text *text);

#endif
