/* How likely it is that a vertex drops out or a crossmatch fails. These are plain values, and all
 * zero means that nothing was said. */
#ifndef MODEL_RISK_H
#define MODEL_RISK_H

#include "base/text.h"

typedef struct {
    int code; /* 1 plus the chance in billionths, so that it is saved and compared exactly */
} Risk;

/* For the vertices and arcs that have no risk of their own. */
typedef struct {
    Risk vertex, arc;
    bool by_pra; /* the patient's PRA decides in place of `arc` */
} Risks;

#define RISK_ADVICE "use 0% to 100%, or a fraction from 0 to 1"

static inline bool risk_given(Risk risk)
{
    return risk.code != 0;
}

/* `chance` is from 0 to 1. */
Risk risk_of(double chance);
/* The default of 10 % if it is not given. */
double risk_chance(Risk risk);
Risk risk_for_pra(double pra);
/* Reads "10%" or "0.1". */
bool risk_parse(const char *value, Risk *risk);
void risk_format(Risk risk, Text *text);

/* Both leave the risks as they were if the value is bad. An arc's may be "pra". */
bool risks_set_vertex(Risks *risks, const char *value, Error *error);
bool risks_set_arc(Risks *risks, const char *value, Error *error);
void risks_format_arc(const Risks *risks, Text *text);
bool risks_given(const Risks *risks);
bool risks_equal(const Risks *a, const Risks *b);

#endif
