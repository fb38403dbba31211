/* A pool and the work done on it: what a native file holds. A study owns all its parts. */
#ifndef MODEL_STUDY_H
#define MODEL_STUDY_H

#include "model/matching.h"
#include "model/settings.h"

typedef struct {
    char *name; /* or NULL */
    Pool pool;
    Settings settings;
    bool has_plan;
    Matching plan;
    Scenario pins;
} Study;

void study_free(Study *study);

#endif
