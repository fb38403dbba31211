/* A pool and the work done on it: what a native file holds. A study owns all its parts, but
 * copies of it may share their pools. */
#ifndef MODEL_STUDY_H
#define MODEL_STUDY_H

#include "model/logbook.h"
#include "model/result.h"

typedef struct {
    char *name; /* or NULL */
    /* As it stands now: those who are done have no arcs left, and a bridge donor is an NDD. */
    Pool pool;
    Settings settings;
    bool has_plan;
    Matching plan;
    Scenario pins; /* with the failures of the accepted rounds */
    Logbook log;
    IntList required; /* the patients whom a new plan must include, in the pool's order */
    Pool source;      /* once something is done: the pool as it was read, with the same numbers */
    int *sharers;     /* or NULL: how many studies share the two pools */
} Study;

/* The pool as it was read, which is the one that is saved. */
static inline const Pool *study_source(const Study *study)
{
    return pool_size(&study->source) ? &study->source : &study->pool;
}

/* A study that can be changed and freed apart from this one. Copies of a copy share their pools
 * until one of them needs others, so they are cheap; one thread must make and free them all. */
Study study_copy(const Study *study);
/* Gives the study a new pool, which it takes over and in which all numbers mean what they did, and
 * works into it what is done. */
void study_set_source(Study *study, Pool source);

/* Whether the two have the same plan, pins, log and required patients. */
bool study_same_round(const Study *a, const Study *b);

/* Whether the patient has had their transplant, and whether the vertex's donor has given. */
bool study_has_received(const Study *study, int vertex);
bool study_has_given(const Study *study, int vertex);
/* Who gives on an arc of the study's plan. */
Giver study_giver(const Study *study, Arc arc);

/* Adds the patient of that id to the required ones, or takes them out. */
bool study_require(Study *study, const char *id, bool required, Error *error);

static inline bool repair_is_proved(const Result *repaired)
{
    return repaired->status == STATUS_OPTIMAL && !repaired->repair_unsettled;
}

/* Makes `next` the plan in place of the study's, accepts the pins, and logs the round. `proved` is
 * false if the search for `next` was stopped. A failure changes nothing. */
bool study_accept_plan(Study *study, const Matching *next, bool proved, Stamp stamp, Error *error);
/* The same, without a date, for the result's plan, pins and repair. */
bool study_accept(Study *study, const Result *repaired, Error *error);
/* Makes a plan from outside the study's. Refuses one that lacks a locked exchange. */
bool study_set_plan(Study *study, const Matching *plan, Error *error);
/* Makes the result's plan the study's. */
void study_adopt(Study *study, const Result *result);
/* What a repair changes of its plan, or a solve of the study's. False, with an empty list, for an
 * attack and for a first plan. */
bool study_changes(const Study *study, const Result *result, Changes *changes);
/* The withdrawn donors by which to name those who give in the result's plan. */
const Scenario *study_known(const Study *study, const Result *result);

void study_free(Study *study);

#endif
