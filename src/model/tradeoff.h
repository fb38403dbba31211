/* Plans side by side, to show what safety costs. A tradeoff owns its results; all zero is the
 * empty one. */
#ifndef MODEL_TRADEOFF_H
#define MODEL_TRADEOFF_H

#include "model/result.h"

typedef enum {
    RIVAL_MAXIMUM, /* most transplants, with no thought of failures */
    RIVAL_ROBUST,  /* the best guarantee; the settings' criteria break ties unless they lead with it
                    */
    RIVAL_CRITERIA, /* by the settings' criteria, unless those are the default */
    RIVAL_OWN,      /* the plan that was given, if any */
    RIVAL_KIND_COUNT
} RivalKind;

extern const char *const rival_names[RIVAL_KIND_COUNT];  /* for scripts */
extern const char *const rival_titles[RIVAL_KIND_COUNT]; /* for people */

typedef struct {
    RivalKind kind;
    Result result; /* of a solve under its own criteria, or of an attack on the given plan */
    double values[CRITERION_COUNT]; /* by CriterionId; UNKNOWN where the data are missing */
} Rival;

typedef struct {
    Criteria criteria; /* of the settings */
    Rival rivals[RIVAL_KIND_COUNT];
    int count, wanted; /* those that are there, and those that a whole run gives */
    Status status;     /* OPTIMAL if all are there and proved */
} Tradeoff;

/* Takes over the result. The plans stay in the order of their kinds. */
void tradeoff_add(Tradeoff *tradeoff, const Pool *pool, RivalKind kind, Result *result);
/* Or NULL. */
const Rival *tradeoff_find(const Tradeoff *tradeoff, RivalKind kind);
/* Is its guarantee exact, and each of its criteria proved? */
bool rival_is_proved(const Rival *rival);
/* The columns of a table of the plans: transplants, guarantee, expected, sensitized, score, and
 * then the other criteria of the settings. Returns how many. */
int tradeoff_columns(const Tradeoff *tradeoff, CriterionId columns[CRITERION_COUNT]);
/* Appends one sentence on what the robust plan costs and buys. */
void tradeoff_describe(const Tradeoff *tradeoff, Text *text);
Tradeoff tradeoff_copy(const Tradeoff *tradeoff);
void tradeoff_free(Tradeoff *tradeoff);

#endif
