/* The best guarantee for each budget and policy, solved one after another. A curve owns its
 * question and its query; all zero is the empty one. */
#ifndef STUDY_CURVE_H
#define STUDY_CURVE_H

#include "study/query.h"

enum { CURVE_BUDGETS = 12 };

typedef struct {
    bool known;
    Bounds guarantee; /* apart if the time ran out, and UNKNOWN after an error */
} CurvePoint;

typedef struct {
    bool by_arcs; /* which budget varies; the other stays as it is set */
    int budgets;  /* 0 up to, not including, this */
    Question question;
    CurvePoint points[CURVE_BUDGETS][POLICY_COUNT];
    Error error; /* the last, or empty */
    Query query;
} Curve;

/* Works on the next point. Starts afresh if the job differs from the last one. */
void curve_advance(Curve *curve, Background *background, WorkerJob job, bool by_arcs);
/* Stops the work. The points stay only if they are about that job. */
void curve_rest(Curve *curve, Background *background, WorkerJob job);
/* `settings` with the varied budget at `budget`. */
Settings curve_settings(const Curve *curve, Settings settings, int budget);
void curve_free(Curve *curve, Background *background);

#endif
