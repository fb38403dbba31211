/* What-ifs side by side: the repair and the worst case of each, worked out one after another. The
 * cases own their queries and pins; all zero is none. */
#ifndef STUDY_WHAT_IFS_H
#define STUDY_WHAT_IFS_H

#include "study/query.h"

enum { CASE_AS_AGREED = -1, CASE_NOT_KEPT = -2 };

typedef struct {
    int what_if;   /* its number in the logbook, or one of the two above */
    Scenario pins; /* with the failures of the accepted rounds */
    Query repair, worst;
} WhatIfCase;

typedef struct {
    WhatIfCase *items;
    int count, capacity;
} WhatIfCases;

/* Works on the next answer. The cases are the study's plan with nothing pending, each kept what-if,
 * and the study's own pins unless they are one of those. */
void what_ifs_advance(WhatIfCases *cases, Background *background, const Study *study,
                      WorkerJob repair, WorkerJob attack);
void what_ifs_free(WhatIfCases *cases, Background *background);

#endif
