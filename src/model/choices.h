/* The ways to repair a plan: each Pareto-optimal pair of most planned patients kept and fewest new
 * crossmatches, with a repair that reaches it. Choices own their lists; all zero is none. */
#ifndef MODEL_CHOICES_H
#define MODEL_CHOICES_H

#include "model/result.h"

#include <limits.h>

enum { ANY_CROSSMATCHES = INT_MAX };

typedef struct {
    Matching repair;      /* with the locked exchanges */
    int recovered;        /* planned patients who keep a transplant */
    int transplants;      /* those, and the patients who are brought in */
    int new_crossmatches; /* transplants that are neither in the plan nor confirmed */
    int moved;            /* planned patients who receive from another donor */
    int bystanders_lost;  /* patients left out although no failure stops their exchange */
    IntList missing;      /* required patients left out; no repair leaves out fewer */
    /* No repair is better by one of the two counts and as good by the other, or wins the tie. */
    bool proved;
    /* The repair's value at each level of `Choices.criteria`; UNKNOWN for the guarantee. */
    double values[CRITERION_COUNT];
    double seconds; /* from the start of the search until it was found */
} Choice;

typedef struct {
    Choice *items; /* from the fewest new crossmatches up, so each keeps more than the last */
    int count, capacity;
    bool complete; /* all are there and proved */
    Status status; /* OPTIMAL unless the search was stopped */
    int planned;
    int most_new;     /* the limit on new crossmatches that was asked for, or ANY_CROSSMATCHES */
    IntList required; /* those of the request who have not dropped out */
    Criteria criteria;
    double plan_values[CRITERION_COUNT]; /* like a choice's, of the plan before the failures */
    double seconds;
} Choices;

/* The choice that keeps the most with so many new crossmatches at most, or NULL. */
const Choice *choices_within(const Choices *choices, int most_new);
/* Makes the choice the repair of `result`, which is that of a repair of the same plan and pins. */
void choice_apply(const Choice *choice, const Pool *pool, Result *result);
Choices choices_copy(const Choices *choices);
void choices_free(Choices *choices);

#endif
