/* A pool and the work done on it: what a native file holds. A study owns all its parts. */
#ifndef MODEL_STUDY_H
#define MODEL_STUDY_H

#include "model/logbook.h"
#include "model/result.h"

typedef struct {
    char *name; /* or NULL */
    Pool pool;
    Settings settings;
    bool has_plan;
    Matching plan;
    Scenario pins; /* with the failures of the accepted rounds */
    Logbook log;
    IntList required; /* the patients whom a new plan must include, in the pool's order */
} Study;

/* Adds the patient of that id to the required ones, or takes them out. */
bool study_require(Study *study, const char *id, bool required, Error *error);

/* Makes the result's repair the plan, and logs the round. A failure changes nothing. */
bool study_accept(Study *study, const Result *repaired, Error *error);
/* Makes the result's plan the study's. */
void study_adopt(Study *study, const Result *result);
/* What a repair changes of its plan, or a solve of the study's. False, with an empty list, for an
 * attack and for a first plan. */
bool study_changes(const Study *study, const Result *result, Changes *changes);
/* The withdrawn donors by which to name those who give in the result's plan. */
const Scenario *study_known(const Study *study, const Result *result);

void study_free(Study *study);

#endif
