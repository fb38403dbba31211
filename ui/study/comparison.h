/* What-ifs side by side: the repair and the worst case of each, worked out one after another. A
 * comparison owns its inquiries and pins; all zero is the empty one. */
#ifndef STUDY_COMPARISON_H
#define STUDY_COMPARISON_H

#include "study/inquiry.h"

enum { CASE_AS_AGREED = -1, CASE_NOT_KEPT = -2 };

typedef struct {
    int what_if;   /* its number in the logbook, or one of the two above */
    Scenario pins; /* with the failures of the accepted rounds */
    Inquiry repair, worst;
} WhatIfCase;

typedef struct {
    WhatIfCase *items;
    int count, capacity;
} Comparison;

/* Works on the next answer. The cases are the plan with nothing pending, each kept what-if, and the
 * requests' own pins unless they are one of those. */
void comparison_advance(Comparison *comparison, Background *background, const Logbook *log,
                        const Request *repair, const Request *attack);
void comparison_free(Comparison *comparison, Background *background);

#endif
