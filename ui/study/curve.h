/* The best guarantee for each budget and policy, solved one after another. A curve owns its
 * inquiry and lists; all zero is the empty one. */
#ifndef STUDY_CURVE_H
#define STUDY_CURVE_H

#include "study/inquiry.h"

enum { CURVE_BUDGETS = 12 };

typedef struct {
    bool known;
    Bounds guarantee; /* apart if the time ran out, and UNKNOWN after an error */
} CurvePoint;

typedef struct {
    bool by_arcs; /* which budget varies; the other stays as it is set */
    int budgets;  /* 0 up to, not including, this */
    Settings settings;
    Scenario pins;
    IntList required;
    CurvePoint points[CURVE_BUDGETS][POLICY_COUNT];
    Error error; /* the last, or empty */
    Inquiry inquiry;
} Curve;

/* Works on the next point. Starts afresh if the request differs from the last one. */
void curve_advance(Curve *curve, Background *background, const Request *request, bool by_arcs);
/* `settings` with the varied budget at `budget`. */
Settings curve_settings(const Curve *curve, Settings settings, int budget);
void curve_free(Curve *curve, Background *background);

#endif
