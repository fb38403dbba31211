/* What a study remembers of a match round besides its plan and pins: the repairs that were
 * accepted, the facts that were recorded, and the what-ifs that were kept. A logbook owns all its
 * parts, and all zero is the empty one.
 *
 * The failures of accepted rounds stay among the study's pins, so whatever takes pins keeps them
 * out. Only the fact that they are reinstated unpins them. */
#ifndef MODEL_LOGBOOK_H
#define MODEL_LOGBOOK_H

#include "model/fact.h"

typedef struct {
    Scenario failed;   /* since the round before */
    int before, after; /* transplants in the plan */
    Changes changes;
    char date[DATE_BYTES]; /* or empty */
    char *note;            /* or NULL */
    bool unproved;         /* its search was stopped, so a better repair may have existed */
} Round;

typedef struct {
    char *name;
    Scenario pins; /* on top of the failures of all rounds, later ones too */
} WhatIf;

typedef struct {
    struct {
        Round *items;
        int count, capacity;
    } rounds;
    struct {
        WhatIf *items;
        int count, capacity;
    } what_ifs;
    Scenario known; /* with scenario_giver, it names the donors of the plan */
    struct {
        Fact *items;
        int count, capacity;
    } facts; /* in the order in which they were recorded */
    /* These two hold until a round accepts a pin that beats them. A Situation has those that no pin
     * beats now. */
    Scenario confirmed; /* with the donor of each confirmed crossmatch as the chosen one */
    Matching locked;
} Logbook;

/* The failures of all rounds, but for those that were reinstated since. The caller frees them. */
Scenario logbook_failures(const Logbook *log, const Pool *pool);
/* The pins that no round has accepted. The caller frees them. */
Scenario logbook_pending(const Logbook *log, const Pool *pool, const Scenario *pins);

/* Logs a copy of the round. Fails, and changes nothing, if it has no failure and no change. */
bool logbook_add_round(Logbook *log, Round round, Stamp stamp, Error *error);
/* Logs the round in which `repair` replaces `plan` after `pins`. It knows nothing of
 * confirmations and locks, which study_accept_plan does. */
bool logbook_accept(Logbook *log, const Pool *pool, const Matching *plan, const Matching *repair,
                    const Scenario *pins, Error *error);
/* Notes that the plan was replaced by one made under `pins`. For a plan from outside they are NULL,
 * and it is taken to know of the accepted rounds only. */
void logbook_note_plan(Logbook *log, const Pool *pool, const Scenario *pins);

/* Appends the fact, as of now and with its own copy of the stamp. */
void logbook_add_fact(Logbook *log, Fact fact, Stamp stamp);
/* The latest date of a round or a fact, or empty. */
const char *logbook_last_date(const Logbook *log);
/* The transplants that are done. */
int logbook_done(const Logbook *log);

/* The number of the what-if of that name, or -1. */
int logbook_find(const Logbook *log, const char *name);
/* Keeps the pending pins under `name`, in place of any what-if of that name. Fails for an empty or
 * long name. */
bool logbook_keep(Logbook *log, const Pool *pool, const char *name, const Scenario *pins,
                  Error *error);
void logbook_forget(Logbook *log, int what_if);
/* All the pins under which to repair a what-if. The caller frees them. */
Scenario logbook_recall(const Logbook *log, const Pool *pool, int what_if);

Logbook logbook_copy(const Logbook *log);
bool logbook_equal(const Logbook *a, const Logbook *b);
void logbook_free(Logbook *log);

#endif
